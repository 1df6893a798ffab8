import { open, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import type { News } from '../../shared/view.js';
import { lineOf } from './chronicle.js';
import { pageHtml } from './page.js';

const TRACE_OPENING = 'gnd-trace/';

/** A page that holds all that it shows. */
export async function reportHtml(news: readonly News[]): Promise<string> {
  return pageHtml(await buffer(Readable.from(linesOf(news)).pipe(createGzip())));
}

function* linesOf(news: readonly News[]): Generator<string> {
  for (const item of news) yield lineOf(item);
}

/** A pipe is no trace, and is left unread. Whatever cannot be read is left for its reader to explain. */
export async function isTrace(path: string): Promise<boolean> {
  try {
    if (!(await stat(path)).isFile()) return false;
    const file = await open(path);
    const { buffer: opening } = await file.read(Buffer.alloc(TRACE_OPENING.length)).finally(() => file.close());
    return opening.toString('latin1') === TRACE_OPENING;
  } catch {
    return false;
  }
}

export async function isSameFile(onePath: string, otherPath: string): Promise<boolean> {
  const [one, other] = await Promise.all([onePath, otherPath].map((path) => stat(path).catch(() => undefined)));
  return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}
