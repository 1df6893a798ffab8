import { MESSAGES_ELEMENT, MESSAGES_PATH, type PageMessage } from '../shared/page/messages.js';

export function isLive(): boolean {
  return document.getElementById(MESSAGES_ELEMENT) === null;
}

/** What the report holds, or what the server tells as it comes. */
export async function* readMessages(): AsyncGenerator<PageMessage> {
  const reader = (await openBytes()).pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line);
  }
}

async function openBytes(): Promise<ReadableStream<Uint8Array<ArrayBuffer>>> {
  const packed = document.getElementById(MESSAGES_ELEMENT)?.textContent;
  if (packed) return new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream('gzip'));
  const { ok, body, status } = await fetch(MESSAGES_PATH);
  if (!ok || !body) throw new Error(`the server answered ${status}`);
  return body;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}
