import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import type { PageMessage } from '../../shared/page/messages.js';
import { lineOf } from '../../study/play/page-feed.js';
import { pageHtml } from './page.js';

/** A page that holds all that it shows. */
export async function reportHtml(messages: readonly PageMessage[]): Promise<string> {
  return pageHtml(await buffer(Readable.from(linesOf(messages)).pipe(createGzip())));
}

function* linesOf(messages: readonly PageMessage[]): Generator<string> {
  for (const item of messages) yield lineOf(item);
}
