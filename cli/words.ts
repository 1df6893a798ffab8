import { InputError } from '../shared/util/errors.js';
import { flagOf, readOption } from '../shared/util/option-table.js';
import { quote } from '../shared/util/text.js';
import type { Usage } from './usage-errors.js';

const COMMON_SWITCHES = ['help', 'h', 'version'];

/**
 * Spells a command line so that yargs obeys every word of it, or refuses the line. Left to itself, yargs reads
 * `--json=1` as false, and drops a lone dash, what follows `--`, and a flag that has the name of a positional.
 */
export function spellWords(given: readonly string[], { usage, positionals, flags }: Usage): string[] {
  const words = withoutSeparator(given);
  const typeOf = (name: string): string | undefined =>
    COMMON_SWITCHES.includes(name)
      ? 'boolean'
      : Object.entries(flags).find(([flag, { alias }]) => flag === name || alias === name)?.[1].type;
  const [spelt, last]: string[][] = [[], []];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const { name, value } = splitFlag(word);
    const before = splitFlag(words[index - 1]);
    const isValue = typeOf(before.name) === 'string' && before.value === undefined;
    if (word === '-' && !isValue) throw new InputError('A lone "-" names no file here. Give the path of one.');
    if (Object.hasOwn(positionals, name.replace(/^no-/, '')) || name === '$0') {
      const text = value ?? words[++index];
      if (!usage.includes(`[${name}]`) || !text || text.startsWith('-'))
        throw new InputError(`There is no flag --${name}. The form is gnd ${usage}, with no flag before those words.`);
      // An optional positional may be named. If its place is taken, it is now one word too many.
      last.push(text);
    } else if (value !== undefined && typeOf(name) === 'boolean') {
      spelt.push(`--${name}=${readOption('switch', name, value)}`);
    } else {
      spelt.push(word);
    }
  }
  return [...spelt, ...last];
}

function withoutSeparator(words: readonly string[]): readonly string[] {
  const at = words.indexOf('--');
  if (at === -1) return words;
  if (at === words.length - 1) return words.slice(0, at);
  throw new InputError(
    `${quote(words[at + 1])} stands after "--". Leave the "--" out; a file whose name begins with a dash is ./-NAME.`,
  );
}

/** The name is empty if the word is no flag. */
function splitFlag(word = ''): { name: string; value?: string } {
  const [, name = '', value] = /^(?:--|-(?=[a-z](?:=|$)))([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
  return { name: flagOf(name), value };
}
