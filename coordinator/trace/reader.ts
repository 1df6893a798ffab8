import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { decode } from '../../shared/protocol/codec.js';
import { TRACE_FORMATS, type Header } from '../../shared/run/trace-entries.js';
import { causeOf, InputError, messageOf } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { bodyLength, firstLineOf, HEAD_BYTES, openBody, START, TAIL_BYTES, type Position } from './frames.js';

const CHUNK_BYTES = 1 << 20;
const GZIP_OPENING = '\x1f\x8b';

/** Reads a trace's frames in order, holding little more than one at a time. */
export class TraceReader {
  /** The end of the last whole frame read. */
  position: Position = START;
  /** What its first line says. */
  readonly format: Header['format'] | undefined;
  private readonly file: number;
  private readonly size: number;
  private frameOffset = 0;
  private chunk = Buffer.alloc(0);
  private chunkOffset = 0;

  constructor(readonly path: string) {
    try {
      // Without waiting for a writer, if it is a named pipe.
      this.file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    } catch (error) {
      throw new InputError(`Cannot read the trace ${quote(path)}: ${causeOf(error)}.`);
    }
    const stats = fstatSync(this.file);
    this.size = stats.isFile() ? stats.size : 0;
    const opening = this.read(0, Math.min(this.size, 32)).toString('latin1');
    this.format = TRACE_FORMATS.find((format) => opening.startsWith(firstLineOf(format)));
    if (this.format) return;
    this.close();
    throw new InputError(`${quote(path)} ${whyNoTrace(stats, opening)}.`);
  }

  /** The bytes after the last whole frame. Once `next` gives nothing, they are what a crash left half written. */
  get tornBytes(): number {
    return this.size - this.position.offset;
  }

  /** The next frame's value; undefined at the end, or at a torn tail. */
  next(): unknown {
    const { offset, checksum } = this.position;
    this.frameOffset = offset;
    if (offset + HEAD_BYTES > this.size) return undefined;
    const length = bodyLength(this.read(offset, HEAD_BYTES));
    if (length === undefined) return this.tornOrDamaged(offset + HEAD_BYTES - 4);
    const end = offset + HEAD_BYTES + length + TAIL_BYTES;
    if (end > this.size) return undefined;
    const frame = openBody(this.read(offset + HEAD_BYTES, length + TAIL_BYTES), checksum);
    if (!frame) return this.tornOrDamaged(end - TAIL_BYTES);
    this.position = { offset: end, checksum: frame.checksum };
    try {
      return decode(frame.body);
    } catch (error) {
      throw this.damage(messageOf(error));
    }
  }

  /** An error about the frame last read. `fault` is a clause. */
  damage(fault: string): InputError {
    return new InputError(
      `The trace ${quote(this.path)} is damaged at offset ${this.frameOffset}: ${fault}. The file is untouched. ` +
        `Restore it from a copy, or cut a copy to ${this.frameOffset} bytes to keep what came before.`,
    );
  }

  close(): void {
    closeSync(this.file);
  }

  /** After a power cut, a file may end in zeros where its last writes never reached the disk. */
  private tornOrDamaged(checksumOffset: number): undefined {
    for (let offset = checksumOffset; offset < this.size; offset += CHUNK_BYTES) {
      const bytes = this.read(offset, Math.min(CHUNK_BYTES, this.size - offset));
      if (bytes.some((byte) => byte !== 0)) throw this.damage('the frame there fails its checksum');
    }
    return undefined;
  }

  private read(offset: number, length: number): Buffer {
    if (offset < this.chunkOffset || offset + length > this.chunkOffset + this.chunk.length) {
      this.chunk = Buffer.alloc(Math.min(Math.max(length, CHUNK_BYTES), this.size - offset));
      this.chunkOffset = offset;
      readSync(this.file, this.chunk, 0, this.chunk.length, offset);
    }
    return this.chunk.subarray(offset - this.chunkOffset, offset - this.chunkOffset + length);
  }
}

function whyNoTrace(stats: Stats, opening: string): string {
  if (stats.isDirectory()) return 'is a folder, not a trace. Name the file that gnd run --trace wrote';
  if (!stats.isFile())
    return 'is a pipe or a device, and a trace is read more than once. Save it as a plain file, and name that';
  if (opening.startsWith(GZIP_OPENING)) return 'is packed with gzip. Unpack it, and name the plain file';
  const format = /^gnd-trace\/\d+(?=\n)/.exec(opening)?.[0];
  return format
    ? `says at offset 0 that it is a ${format}, which this gnd-sim does not read. Upgrade gnd-sim, unless the file is damaged`
    : 'is not a trace, or is damaged at offset 0. A trace is made by gnd run --trace FILE, and a comparison by gnd compare --json';
}

const TRACE_OPENING = 'gnd-trace/';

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
