// These entry points leave out the optional native add-on, which would slow an agent's start.
import { Packr } from 'msgpackr/pack';
import { Unpackr } from 'msgpackr/unpack';
import { ProtocolError } from './protocol-error.js';

const packr = new Packr({ useRecords: false, variableMapSize: true });
const unpackr = new Unpackr({ useRecords: false, int64AsType: 'number' });

/** The bytes that follow each MessagePack marker from 0xc0 on; -1 for binary data and extensions. */
// prettier-ignore
const HEADER_BYTES = [
  0, -1, 0, 0, -1, -1, -1, -1, -1, -1, 4, 8, 1, 2, 4, 8,
  1, 2, 4, 8, -1, -1, -1, -1, -1, 1, 2, 4, 2, 4, 2, 4,
];
/** From these markers on, the bytes that follow give a length. */
const [STR_8, ARRAY_16, MAP_16] = [0xd9, 0xdc, 0xde];

/**
 * Whether the bytes are exactly one value, with no extension in it. msgpackr decodes its extensions whatever it is told,
 * and some change how it reads later messages. It also allocates whatever length an array claims to have.
 */
function isPlain(bytes: Uint8Array): boolean {
  let [at, valuesDue] = [0, 1];
  for (; valuesDue > 0 && at < bytes.length; valuesDue--) {
    const marker = bytes[at++];
    if (marker < 0x80 || marker >= 0xe0) continue;
    if (marker < 0x90) valuesDue += 2 * (marker - 0x80);
    else if (marker < 0xa0) valuesDue += marker - 0x90;
    else if (marker < 0xc0) at += marker - 0xa0;
    else {
      const header = HEADER_BYTES[marker - 0xc0];
      if (header < 0) return false;
      let length = 0;
      if (marker >= STR_8) for (let byte = 0; byte < header; byte++) length = 256 * length + bytes[at + byte];
      at += header;
      if (marker >= MAP_16) valuesDue += 2 * length;
      else if (marker >= ARRAY_16) valuesDue += length;
      else at += length;
    }
  }
  return valuesDue === 0 && at === bytes.length;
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
