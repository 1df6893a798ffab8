import { randomUUID } from 'node:crypto';
import { existsSync, statSync, type Stats } from 'node:fs';
import { link, open, readlink, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, sep } from 'node:path';
import { causeOf, codeOf, InputError, RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';

const BAD_PATH = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'EACCES', 'EROFS', 'ENAMETOOLONG', 'ELOOP']);

/** A text, whole or in pieces. */
export type Content = string | Generator<string>;

function alreadyThere(path: string): InputError {
  return new InputError(`${quote(path)} already exists. Choose another name, or replace it with --force.`);
}

/** Lets a command refuse before it does long work. `writeWhole` still has the last word. */
export function checkWritable(path: string, force: boolean): void {
  if (!force && existsSync(path)) throw alreadyThere(path);
}

/**
 * Writes a file that appears whole or not at all, and replaces one only when forced. A symbolic link, a FIFO or a
 * device stays what it is, and is written through.
 */
export async function writeWhole(path: string, content: Content, force: boolean): Promise<void> {
  checkWritable(path, force);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (!force) await writeDraft(path, content, undefined, linkOrRename);
    else if (old && !old.isFile()) await writeFile(path, content);
    else await writeDraft(await endOfLinks(path), content, old, rename);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw alreadyThere(path);
    const Fault = BAD_PATH.has(codeOf(error) ?? '') ? InputError : RunError;
    throw new Fault(`Cannot write ${quote(path)}: ${causeOf(error)}.`);
  }
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. */
async function endOfLinks(path: string): Promise<string> {
  const target = await readlink(path).catch(() => undefined);
  if (target === undefined) return path;
  // Not `join`, which would cancel a ".." against a folder that is itself a link.
  return endOfLinks(isAbsolute(target) ? target : `${dirname(path)}${sep}${target}`);
}

/** Writes beside the path, with the mode and owner of the `old` file, and has `place` give the draft its name. */
async function writeDraft(
  path: string,
  content: Content,
  old: Stats | undefined,
  place: (draft: string, path: string) => Promise<void>,
): Promise<void> {
  const draft = `${path}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    const file = await open(draft, 'wx', old?.mode);
    try {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      if (old) await file.chown(old.uid, old.gid).catch(() => undefined);
      if (old) await file.chmod(old.mode).catch(() => undefined);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await place(draft, path);
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

/** A link fails if the name is taken meanwhile, where a rename would replace it. Some file systems have no links. */
async function linkOrRename(draft: string, path: string): Promise<void> {
  try {
    await link(draft, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST' || existsSync(path)) throw error;
    await rename(draft, path);
  }
}

/** Refuses to write over what a command reads, under whatever name or link. No flag allows it. */
export function protectInputs(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  const target = identityOf(output);
  const input = target && inputs.find((path) => identityOf(path) === target);
  if (!output || !input) return;
  throw new InputError(`Writing ${quote(output)} would replace the input ${quote(input)}. Choose another name.`);
}

/** Only a regular file has one: a terminal may well be both read and written. */
function identityOf(path: string | undefined): string | undefined {
  try {
    const stats = path === undefined ? undefined : statSync(path, { bigint: true });
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}
