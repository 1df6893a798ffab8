import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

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

/** The first of these names that a file beside `path` has, packed or not, and failing that in another letter case. */
export async function fileBeside(path: string, names: string[]): Promise<string | undefined> {
  const wanted = names.flatMap((name) => [name, `${name}.gz`]);
  const present = (await readdir(dirname(path)).catch((): string[] => [])).sort();
  const found =
    wanted.find((name) => present.includes(name)) ??
    present.find((name) => wanted.some((one) => one.toLowerCase() === name.toLowerCase()));
  return found && join(dirname(path), found);
}
