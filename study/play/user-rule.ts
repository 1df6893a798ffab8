import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Rule } from '../../coordinator/rules/rule.js';
import { selecting } from '../../coordinator/rules/selecting.js';
import type { Candidate, SelectionRule } from '../../shared/run/selection.js';
import { causeOf, InputError, messageOf, RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';

/** Reads the file without running it. */
export async function hashOfRule(path: string): Promise<string> {
  try {
    return createHash('sha256')
      .update(await readFile(path))
      .digest('hex');
  } catch (error) {
    throw new InputError(`Cannot read the rule ${quote(path)}: ${causeOf(error)}.`);
  }
}

export async function loadRule(path: string, hash: string): Promise<Rule> {
  const file = realpathSync(path);
  // With the hash in its address, a file that was edited since this process last loaded it is loaded afresh.
  const url = `${pathToFileURL(file).href}?${hash}`;
  let select: unknown;
  try {
    ({ default: select } = (await import(url)) as { default: unknown });
  } catch (error) {
    const line = lineOf(error, [url, file]) ?? (error instanceof SyntaxError ? lineOfBadSyntax(file) : undefined);
    throw new InputError(`Cannot load the rule ${quote(path)}${line ? `, line ${line}` : ''}: ${messageOf(error)}`);
  }
  if (typeof select === 'function') return selecting(guarded(select as SelectionRule, path, [url, file]));
  throw new InputError(
    `The rule ${quote(path)} must have a function as its default export: export default ({ players }) => ...`,
  );
}

/** A stack names an ES module by its address, and a CommonJS one by its path. */
function lineOf(error: unknown, names: string[]): string | undefined {
  return lineIn((error instanceof Error && error.stack) || '', names);
}

/** An ES module's syntax error comes without its place, which Node tells only when it checks the file. */
function lineOfBadSyntax(file: string): string | undefined {
  return lineIn(spawnSync(process.execPath, ['--check', file], { encoding: 'utf8' }).stderr ?? '', [file]);
}

function lineIn(text: string, names: string[]): string | undefined {
  return names.map((name) => text.split(`${name}:`)[1]?.match(/^\d+/)?.[0]).find(Boolean);
}

function guarded(select: SelectionRule, path: string, names: string[]): SelectionRule {
  return (situation) => {
    const failure = (what: string): RunError =>
      new RunError(`At step ${situation.step}, the rule ${quote(path)} ${what}`);
    const offered = new Set<unknown>(situation.players.map((player) => Object.freeze(player)));
    let selected: Candidate[];
    try {
      selected = [select(situation) ?? []].flat();
    } catch (error) {
      const line = lineOf(error, names);
      throw failure(`failed${line ? ` at line ${line}` : ''}: ${messageOf(error)}`);
    }
    if (selected.every((player) => offered.has(player))) return selected;
    // Left unhandled, an async rule's own failure would end the process before this one is told.
    void Promise.allSettled(selected);
    throw failure('gave something else than one of `players`, an array of them, or null. It may not be async.');
  };
}
