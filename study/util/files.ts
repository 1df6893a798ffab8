import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { link, open, rename, rm } from 'node:fs/promises';
import { causeOf, codeOf, InputError, RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';

const BAD_PATH = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'EACCES', 'EROFS', 'ENAMETOOLONG']);

function alreadyThere(path: string): InputError {
  return new InputError(`${quote(path)} already exists. Choose another name, or replace it with --force.`);
}

/** Lets a command refuse before it does long work. `writeWhole` still has the last word. */
export function checkWritable(path: string, force: boolean): void {
  if (!force && existsSync(path)) throw alreadyThere(path);
}

/** Writes a file that appears whole or not at all, and replaces one only when forced. */
export async function writeWhole(path: string, content: string, force: boolean): Promise<void> {
  checkWritable(path, force);
  const draft = `${path}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    const file = await open(draft, 'wx');
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await (force ? rename(draft, path) : linkOrRename(draft, path));
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw alreadyThere(path);
    const Fault = BAD_PATH.has(codeOf(error) ?? '') ? InputError : RunError;
    throw new Fault(`Cannot write ${quote(path)}: ${causeOf(error)}.`);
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
