// A user's file as text. This file reads, unpacks and decodes it into a `TextFile`, whose errors name a line. The others
// here parse one syntax each, and know nothing of networks: JSON, XML, tables, words in brackets, and numbers.
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { causeOf, InputError } from '../../shared/util/errors.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import '../heap.js';
import { checkRoom, MOST_MEGABYTES } from '../limits.js';
import { textFileOf } from './decode.js';
import type { TextFile } from './text-file.js';

const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;

/** Where files come from. A comparison keeps what it has read, and replays from that. */
export interface Files {
  /** The bytes as they are stored, packed or not. */
  read(path: string): Promise<Uint8Array>;
  /** None, if the folder cannot be listed. */
  namesIn(folder: string): Promise<string[]>;
}

export const DISK: Files = { read: readBytes, namesIn: (folder) => readdir(folder).catch(() => []) };

export interface TextOptions {
  /** The disk, by default. */
  files?: Files;
  /** For a file that is not Unicode, such as `windows-1250`. */
  encoding?: string;
  onNote?: OnNote;
  /** Hears of each file before it is read. */
  onRead?: (path: string) => void;
}

export async function readTextFile(
  path: string,
  { files = DISK, encoding, onNote, onRead }: TextOptions = {},
): Promise<TextFile> {
  onRead?.(path);
  const { buffer, byteOffset, length } = await files.read(path);
  const bytes = unpacked(Buffer.from(buffer, byteOffset, length), path);
  checkRoom(path, 2 * bytes.length);
  return textFileOf(bytes, path, encoding, onNote);
}

function unpacked(bytes: Buffer, path: string): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_BYTES });
  } catch (error) {
    throw new InputError(
      error instanceof RangeError
        ? `${path}: unpacked, the file is over the limit of ${MOST_MEGABYTES} MB.`
        : `${path}: the gzip file is damaged or cut short. Fetch or pack it again.`,
    );
  }
}

/** Counts as it reads, since a pipe does not tell its size. */
async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size: number;
  try {
    size = (await stat(path)).size;
    if (size <= MOST_BYTES) {
      size = 0;
      for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
        if ((size += chunk.length) > MOST_BYTES) break;
        chunks.push(chunk);
      }
    }
  } catch (error) {
    throw new InputError(`Cannot read ${quote(path)}: ${causeOf(error)}.`);
  }
  if (size > MOST_BYTES) throw new InputError(`${path}: the file is over the limit of ${MOST_MEGABYTES} MB.`);
  return Buffer.concat(chunks);
}
