import {
  closeSync,
  constants,
  fdatasync,
  fdatasyncSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { storedHeader, type Entry, type Header, type StoredHeader } from '../../shared/run/trace-entries.js';
import { causeOf, codeOf, InputError, messageOf, RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { firstLineOf, START, toFrame, type Position } from './frames.js';
import { lockFile } from './lock.js';

const SYNC_EVERY_MS = 1000;
const OPEN_FLAGS = {
  create: constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL,
  // Nothing is cut off before the lock is held: the file may be another run's.
  replace: constants.O_WRONLY | constants.O_CREAT,
  append: constants.O_WRONLY,
};

/** Appends to a trace. An entry is with the operating system when `append` returns, and on the disk within a second. */
export class TraceWriter {
  private position: Position = { offset: 0, checksum: 0 };
  private readonly isRegularFile: boolean;
  private readonly syncer = setInterval(() => this.syncInBackground(), SYNC_EVERY_MS).unref();
  private syncing: Promise<void> | undefined;
  private isClosed = false;
  private syncedTo = 0;
  private syncFailure: unknown;

  private constructor(
    private readonly path: string,
    private readonly file: number,
    private readonly unlock: () => void,
  ) {
    this.isRegularFile = fstatSync(file).isFile();
  }

  static async create(path: string, header: Header, force: boolean): Promise<TraceWriter> {
    const trace = await TraceWriter.open(path, force ? 'replace' : 'create');
    try {
      trace.continueFrom(trace.position).write(Buffer.from(firstLineOf(header.format)), START.checksum);
      trace.append(storedHeader(header));
      syncFolderOf(path);
      return trace;
    } catch (error) {
      await trace.close();
      throw error;
    }
  }

  /** Opens and locks a file, and changes nothing in it. */
  static async open(path: string, mode: keyof typeof OPEN_FLAGS): Promise<TraceWriter> {
    let file: number;
    try {
      file = openSync(path, OPEN_FLAGS[mode]);
    } catch (error) {
      if (codeOf(error) === 'EEXIST') {
        throw new InputError(
          `${quote(path)} already exists. Choose another name, replace it with --force, or continue it with gnd resume.`,
        );
      }
      throw new (isFullDisk(error) ? RunError : InputError)(
        `Cannot write the trace ${quote(path)}: ${causeOf(error)}.`,
      );
    }
    // A device such as /dev/null is anybody's.
    const unlock = fstatSync(file).isFile() ? await lockFile(file) : () => undefined;
    if (unlock) return new TraceWriter(path, file, unlock);
    closeSync(file);
    throw inUse(path, InputError);
  }

  /** Drops whatever follows the position. */
  continueFrom(position: Position): this {
    if (this.isRegularFile) this.attempt(() => ftruncateSync(this.file, position.offset));
    this.position = position;
    return this;
  }

  append(entry: StoredHeader | Entry): void {
    if (this.syncFailure) throw this.failure(this.syncFailure);
    const { bytes, checksum } = toFrame(entry, this.position.checksum);
    this.write(bytes, checksum);
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    clearInterval(this.syncer);
    await this.syncing;
    try {
      if (this.syncFailure) throw this.failure(this.syncFailure);
      if (this.isRegularFile) this.attempt(() => fdatasyncSync(this.file));
    } finally {
      closeSync(this.file);
      this.unlock();
    }
  }

  private write(bytes: Uint8Array, checksum: number): void {
    const { file, isRegularFile } = this;
    const { offset } = this.position;
    // The lock does not reach other machines or containers, but a file that has changed under us gives them away.
    if (isRegularFile && fstatSync(file).size !== offset) throw inUse(this.path, RunError);
    this.attempt(() => {
      for (let done = 0; done < bytes.length;)
        done += writeSync(file, bytes, done, bytes.length - done, isRegularFile ? offset + done : null);
    });
    this.position = { offset: offset + bytes.length, checksum };
  }

  private syncInBackground(): void {
    if (this.syncing || !this.isRegularFile || this.syncedTo === this.position.offset) return;
    this.syncedTo = this.position.offset;
    this.syncing = new Promise((resolve) =>
      fdatasync(this.file, (error) => {
        this.syncFailure ??= error;
        this.syncing = undefined;
        resolve();
      }),
    );
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(error: unknown): RunError {
    const cause = isFullDisk(error)
      ? `the disk is full, or the file may grow no more (${codeOf(error)})`
      : messageOf(error);
    return new RunError(`Cannot write the trace ${quote(this.path)}: ${cause}.`);
  }
}

/** Without this, a power cut can take a new file's name and all that was synced under it. */
function syncFolderOf(path: string): void {
  let folder: number | undefined;
  try {
    fsyncSync((folder = openSync(dirname(path), 'r')));
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
  if (folder !== undefined) closeSync(folder);
}

function isFullDisk(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '');
}

function inUse(path: string, Fault: typeof InputError | typeof RunError): Error {
  return new Fault(`Another run is writing the trace ${quote(path)}. Let it finish, or choose another file.`);
}
