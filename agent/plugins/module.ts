import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { ModuleFile, Role } from '../../shared/run/modules.js';
import { causeOf, InputError, messageOf, RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { forbidExitFrom, Misconduct, unlessStalled } from './containment.js';

const EXAMPLES = {
  rule: '({ players }) => ...',
  sharing: '({ weight, others, cost }) => ...',
  strategy: '({ best }) => ({ reply: best.reply })',
};

interface UserFunction {
  /** The module's other exports. */
  named: Record<string, unknown>;
  call(argument: unknown): unknown;
  /** Such as "failed at line 3: x is not defined". */
  describeFailure(error: unknown): string;
}

/** Reads the file without running it. */
export function moduleFile(role: Role, path: string): ModuleFile {
  let text: string;
  try {
    text = readFileSync(path, 'latin1');
  } catch (error) {
    throw new InputError(`Cannot read the ${role} ${quote(path)}: ${causeOf(error)}.`);
  }
  const plain = text.replaceAll('\r\n', '\n');
  const spellings = new Set([plain, plain.replaceAll('\n', '\r\n'), text]);
  return { role, path, hashes: [...spellings].map((one) => createHash('sha256').update(one, 'latin1').digest('hex')) };
}

/** Gives the module's default export. */
export async function importModule({ role, path, hashes }: ModuleFile): Promise<UserFunction> {
  const file = realpathSync(path);
  // With the hash in its address, a file that was edited since this process last loaded it is loaded afresh.
  const url = `${pathToFileURL(file).href}?${hashes[0]}`;
  forbidExitFrom([url, file]);
  let named: Record<string, unknown>;
  try {
    named = (await unlessStalled(import(url))) as typeof named;
  } catch (error) {
    const line = lineOf(error, [url, file]) ?? (error instanceof SyntaxError ? lineOfBadSyntax(file) : undefined);
    throw new (error instanceof Misconduct ? RunError : InputError)(
      `Cannot load the ${role} ${quote(path)}${line ? `, line ${line}` : ''}: ${messageOf(error)}`,
    );
  }
  const { default: call } = named;
  if (typeof call !== 'function') {
    const example = `export default ${EXAMPLES[role]}`;
    throw new InputError(`The ${role} ${quote(path)} must have a function as its default export: ${example}`);
  }
  return {
    named,
    call: call as UserFunction['call'],
    describeFailure(error) {
      const line = lineOf(error, [url, file]);
      return `failed${line ? ` at line ${line}` : ''}: ${messageOf(error)}`;
    },
  };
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
