// These entry points leave out the optional native add-on, which would slow an agent's start.
import { Packr } from 'msgpackr/pack';
import { Unpackr } from 'msgpackr/unpack';
import { ProtocolError } from './protocol.js';

const packr = new Packr({ useRecords: false, variableMapSize: true });
const unpackr = new Unpackr({ useRecords: false, int64AsType: 'number' });

/** The bytes that follow each MessagePack marker from 0xc0 on; -1 for binary data and extensions. */
// prettier-ignore
const HEADER_BYTES = [
  0, -1, 0, 0, -1, -1, -1, -1, -1, -1, 4, 8, 1, 2, 4, 8,
  1, 2, 4, 8, -1, -1, -1, -1, -1, 1, 2, 4, 2, 4, 2, 4,
];

/** msgpackr decodes its extensions whatever it is told, and some of them change how it reads later messages. */
function isPlain(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length;) {
    const marker = bytes[at++];
    if (marker < 0xa0 || marker >= 0xe0) continue;
    if (marker < 0xc0) {
      at += marker - 0xa0;
      continue;
    }
    const header = HEADER_BYTES[marker - 0xc0];
    if (header < 0) return false;
    let textLength = 0;
    if (marker >= 0xd9 && marker <= 0xdb)
      for (let byte = 0; byte < header; byte++) textLength = 256 * textLength + bytes[at + byte];
    at += header + textLength;
  }
  return true;
}

export function encode(message: object): Uint8Array {
  return packr.pack(message);
}

/** Gives nothing but what JSON could hold. */
export function decode(bytes: Uint8Array): unknown {
  try {
    if (isPlain(bytes)) return unpackr.unpack(bytes);
  } catch {
    // Refused below.
  }
  throw new ProtocolError('it is not one plain MessagePack value');
}
