import { basename, dirname, join } from 'node:path';
import { DISK } from '../text/file.js';
import type { ImportContext } from './context.js';

/** A file's name without its folder, and without the `.gz` of a packed one. */
export function unpackedName(path: string): string {
  return basename(path).replace(/(?<=.)\.gz$/i, '');
}

/** The names that a file has with one of `words` in place of the word that `own` matches, its last match first. */
export function siblingNames(path: string, own: RegExp, words: string[]): string[] {
  const name = unpackedName(path);
  return [...name.matchAll(own)]
    .reverse()
    .flatMap(({ index, 0: found }) =>
      words.map((word) => name.slice(0, index) + word + name.slice(index + found.length)),
    );
}

/** The first of these names that a file beside this one has, packed or not, and failing that in another letter case. */
export async function fileBeside(
  { file: { path }, options: { files = DISK } }: ImportContext,
  names: string[],
): Promise<string | undefined> {
  const wanted = names.flatMap((name) => [name, `${name}.gz`]);
  const present = [...(await files.namesIn(dirname(path)))].sort();
  const found =
    wanted.find((name) => present.includes(name)) ??
    present.find((name) => wanted.some((one) => one.toLowerCase() === name.toLowerCase()));
  return found && join(dirname(path), found);
}
