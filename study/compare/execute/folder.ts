import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { access, constants, mkdir, readFile, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { PlayedRun } from '../../../shared/results/comparison.js';
import { causeOf, codeOf, InputError, messageOf, RunError } from '../../../shared/util/errors.js';
import { isRecord } from '../../../shared/util/guards.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { writeWhole } from '../../play/files.js';
import { sha256 } from '../plan/task.js';
import { addLaterFields } from './earlier-runs.js';

const FORMAT = 'gnd-saved-run/1';

/** Finished runs, a file for each, named by its task's key. */
export class RunFolder {
  /** What the runs read so far lack, because an earlier version saved them, and how many lack it. */
  readonly unmeasured = new Map<string, number>();

  private constructor(
    private readonly path: string,
    private readonly onNote: OnNote,
  ) {}

  /** Refuses a path that cannot hold runs. It makes nothing yet, since the comparison may still be refused. */
  static async at(path: string, onNote: OnNote): Promise<RunFolder> {
    let nearest = resolve(path);
    while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    if (!statSync(nearest, { throwIfNoEntry: false })?.isDirectory())
      throw unusable(path, nearest === resolve(path) ? 'it is a file' : `${quote(nearest)} is no folder`);
    await access(nearest, constants.W_OK).catch((error: unknown) => Promise.reject(unusable(path, causeOf(error))));
    return new RunFolder(path, onNote);
  }

  async create(): Promise<void> {
    await mkdir(this.path, { recursive: true }).catch((error: unknown) =>
      Promise.reject(unusable(this.path, causeOf(error))),
    );
  }

  /** Nothing if the run is missing or damaged. A damaged file is set aside. */
  async read(key: string): Promise<PlayedRun | undefined> {
    const file = this.fileOf(key);
    try {
      const saved = parsed(await readFile(file, 'utf8'));
      if (saved.format === FORMAT && saved.checksum === checksumOf(key, saved.run)) {
        for (const name of addLaterFields(saved.run as PlayedRun))
          this.unmeasured.set(name, (this.unmeasured.get(name) ?? 0) + 1);
        return saved.run as PlayedRun;
      }
      const aside = `${key}.${randomUUID().slice(0, 8)}.damaged`;
      await rename(file, join(this.path, aside));
      const fault = `A saved run in ${quote(this.path)} is damaged, or not a ${FORMAT}`;
      this.onNote(`${fault}, and will be played again. Its file is kept as ${aside}.`);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT')
        throw new InputError(`Cannot read ${key}.json in ${quote(this.path)}: ${causeOf(error)}. Move it away.`);
    }
    return undefined;
  }

  /** It replaces a file, since another comparison may share the folder and have saved the same run meanwhile. */
  async save(key: string, run: PlayedRun): Promise<void> {
    const saved = { format: FORMAT, checksum: checksumOf(key, run), run };
    try {
      await writeWhole(this.fileOf(key), `${JSON.stringify(saved)}\n`, true);
    } catch (error) {
      const fix = `Once ${quote(this.path)} can be written again, the same command plays the runs that are not saved.`;
      throw new RunError(`${messageOf(error)} ${fix}`);
    }
  }

  private fileOf(key: string): string {
    return join(this.path, `${key}.json`);
  }
}

function unusable(path: string, cause: string): InputError {
  return new InputError(`Cannot keep runs in ${quote(path)}: ${cause}. Give --out a folder that can be written.`);
}

/** With the key in it, a sound file under another run's name is not believed either. */
function checksumOf(key: string, run: unknown): string {
  return sha256(JSON.stringify([key, run]));
}

function parsed(json: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(json);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
