// A trace file is a first line and then frames: length, checksum of the length, MessagePack, checksum. All numbers are
// little-endian 32-bit words. Each closing checksum goes on from the one before, so a lost or swapped frame shows too.
import { encode } from '../../shared/protocol/codec.js';
import { storedHeader, type Entry, type Header } from '../../shared/run/trace-entries.js';
import { zlib } from '../../shared/util/node-builtins.js';

export const firstLineOf = (format: Header['format']): string => `${format}\n`;
export const HEAD_BYTES = 8;
export const TAIL_BYTES = 4;

/** Where the next frame of a file goes, and the checksum that it continues. */
export interface Position {
  offset: number;
  checksum: number;
}

export const START: Position = { offset: firstLineOf('gnd-trace/1').length, checksum: 0 };

const REMAINDERS = Uint32Array.from({ length: 256 }, (_, remainder) => {
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** zlib's CRC-32, for a browser. */
export function plainCrc32(bytes: Uint8Array, before = 0): number {
  return ~bytes.reduce((sum, byte) => REMAINDERS[(sum ^ byte) & 0xff] ^ (sum >>> 8), ~before) >>> 0;
}

const crc32 = zlib?.crc32 ?? plainCrc32;
const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

export function toFrame(value: object, checksumBefore: number): { bytes: Uint8Array<ArrayBuffer>; checksum: number } {
  const body = encode(value);
  const bytes = new Uint8Array(HEAD_BYTES + body.length + TAIL_BYTES);
  const [words, checksum] = [wordsOf(bytes), crc32(body, checksumBefore)];
  words.setUint32(0, body.length, true);
  words.setUint32(4, crc32(bytes.subarray(0, 4)), true);
  bytes.set(body, HEAD_BYTES);
  words.setUint32(HEAD_BYTES + body.length, checksum, true);
  return { bytes, checksum };
}

/** A whole trace, for a caller that has no file to append to. */
export function traceOf(header: Header, entries: readonly Entry[]): Uint8Array<ArrayBuffer>[] {
  let { checksum } = START;
  const frames = [storedHeader(header), ...entries].map((value) => {
    const frame = toFrame(value, checksum);
    checksum = frame.checksum;
    return frame.bytes;
  });
  return [new TextEncoder().encode(firstLineOf(header.format)), ...frames];
}

/** The length of the body that follows a frame's head, or undefined if the head is damaged. */
export function bodyLength(head: Uint8Array): number | undefined {
  const words = wordsOf(head);
  return crc32(head.subarray(0, 4)) === words.getUint32(4, true) ? words.getUint32(0, true) : undefined;
}

/** Splits a frame's body from its tail. Undefined if either is damaged. */
export function openBody(rest: Uint8Array, checksumBefore: number): { body: Uint8Array; checksum: number } | undefined {
  const body = rest.subarray(0, rest.length - TAIL_BYTES);
  const checksum = crc32(body, checksumBefore);
  return checksum === wordsOf(rest).getUint32(body.length, true) ? { body, checksum } : undefined;
}
