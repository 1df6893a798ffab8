// A trace file is a first line and then frames: length, checksum of the length, MessagePack, checksum. All numbers are
// little-endian 32-bit words. Each closing checksum goes on from the one before, so a lost or swapped frame shows too.
import { crc32 } from 'node:zlib';
import { encode } from '../../shared/protocol/codec.js';
import type { Header } from '../../shared/run/trace-entries.js';

export const firstLineOf = (format: Header['format']): string => `${format}\n`;
export const HEAD_BYTES = 8;
export const TAIL_BYTES = 4;

/** Where the next frame of a file goes, and the checksum that it continues. */
export interface Position {
  offset: number;
  checksum: number;
}

export const START: Position = { offset: firstLineOf('gnd-trace/1').length, checksum: 0 };

export function toFrame(value: object, checksumBefore: number): { bytes: Buffer; checksum: number } {
  const body = encode(value);
  const bytes = Buffer.allocUnsafe(HEAD_BYTES + body.length + TAIL_BYTES);
  const checksum = crc32(body, checksumBefore);
  bytes.writeUInt32LE(body.length, 0);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 4)), 4);
  bytes.set(body, HEAD_BYTES);
  bytes.writeUInt32LE(checksum, HEAD_BYTES + body.length);
  return { bytes, checksum };
}

/** The length of the body that follows a frame's head, or undefined if the head is damaged. */
export function bodyLength(head: Buffer): number | undefined {
  return crc32(head.subarray(0, 4)) === head.readUInt32LE(4) ? head.readUInt32LE(0) : undefined;
}

/** Splits a frame's body from its tail. Undefined if either is damaged. */
export function openBody(rest: Buffer, checksumBefore: number): { body: Buffer; checksum: number } | undefined {
  const body = rest.subarray(0, rest.length - TAIL_BYTES);
  const checksum = crc32(body, checksumBefore);
  return checksum === rest.readUInt32LE(body.length) ? { body, checksum } : undefined;
}
