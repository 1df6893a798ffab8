import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import type { News } from '../../shared/results/page-messages.js';
import { lineOf } from './page-feed.js';
import { pageHtml } from './page.js';

/** A page that holds all that it shows. */
export async function reportHtml(news: readonly News[]): Promise<string> {
  return pageHtml(await buffer(Readable.from(linesOf(news)).pipe(createGzip())));
}

function* linesOf(news: readonly News[]): Generator<string> {
  for (const item of news) yield lineOf(item);
}
