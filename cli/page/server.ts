import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import { MESSAGES_PATH } from '../../shared/page/messages.js';
import { messageOf, RunError } from '../../shared/util/errors.js';
import { lineOf, type PageFeed } from '../../study/play/page-feed.js';
import { pageHtml } from './page.js';

const MOST_CONNECTIONS = 64;
const BATCH_CHARACTERS = 1 << 16;
const TELL_EVERY_MS = 100;
const GOODBYE_MS = 500;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  connection: 'close',
};

interface ViewServer {
  url: string;
  close(): Promise<void>;
}

export async function serveView(feed: PageFeed): Promise<ViewServer> {
  return servePage(await pageHtml(), feed);
}

/** Serves a page, and its feed if it has one, on a free port of the loopback address. */
export async function servePage(html: string, feed?: PageFeed): Promise<ViewServer> {
  const page = Buffer.from(html);
  const server = createServer((request, response) => answer(request, response, page, feed));
  server.maxConnections = MOST_CONNECTIONS;
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new RunError(`Cannot serve the page on 127.0.0.1: ${messageOf(error)}.`);
  }
  // A connection that cannot be accepted must not end the run.
  server.on('error', () => undefined);
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      const impatience = setTimeout(() => server.closeAllConnections(), GOODBYE_MS);
      await once(server.close(), 'close');
      clearTimeout(impatience);
    },
  };
}

function answer(request: IncomingMessage, response: ServerResponse, page: Buffer, feed?: PageFeed): void {
  const begin = (status: number, type: string): ServerResponse =>
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` });
  if (!isOwn(request)) {
    begin(403, 'text/plain').end('Open the address that gnd printed.\n');
  } else if (request.method !== 'GET') {
    response.setHeader('allow', 'GET');
    begin(405, 'text/plain').end('This page is read-only.\n');
  } else if (request.url === '/') {
    begin(200, 'text/html').end(page);
  } else if (feed && request.url === MESSAGES_PATH) {
    // It fails only when the browser leaves, which is no concern of the run's.
    pipeline(tell(feed, response), begin(200, 'application/x-ndjson')).catch(() => undefined);
  } else {
    begin(404, 'text/plain').end('There is no such page.\n');
  }
}

/** The host's name shuts out DNS rebinding, and the origin shuts out other pages. */
function isOwn({ headers: { host, origin }, socket: { localPort } }: IncomingMessage): boolean {
  const isLocal = host === `127.0.0.1:${localPort}` || host === `localhost:${localPort}`;
  return isLocal && (origin === undefined || origin === `http://${host}`);
}

/** The messages from the start, a batch at a time as the browser takes it. One that stops reading costs one batch. */
async function* tell(feed: PageFeed, response: ServerResponse): AsyncGenerator<string> {
  const { messages } = feed;
  for (let told = 0, progressTold = '', isEndTold = false; !response.destroyed;) {
    let batch = '';
    while (told < messages.length && batch.length < BATCH_CHARACTERS) batch += lineOf(messages[told++]);
    const hasCaughtUp = told === messages.length;
    if (!hasCaughtUp && !isEndTold && messages.at(-1)?.type === 'summary') {
      batch += lineOf({ type: 'ended' });
      isEndTold = true;
    }
    const progress = hasCaughtUp && told > 0 ? lineOf(feed.progress()) : progressTold;
    if (progress !== progressTold) batch += progressTold = progress;
    if (batch) yield batch;
    if (messages[told - 1]?.type === 'summary') return;
    await (hasCaughtUp ? sleep(TELL_EVERY_MS) : breathe());
  }
}
