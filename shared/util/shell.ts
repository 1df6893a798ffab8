// Commands that are printed for the user to paste. They hold no control character, since the terminal spells those out.
import { printable } from './text.js';

export interface Shell {
  quote(word: string): string;
  /** What sets a variable for the command that follows. */
  assign(name: string, quoted: string): string;
}

const isPrintable = (text: string): boolean => printable(text) === text;

export const POSIX: Shell = {
  quote(word) {
    if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
    if (isPrintable(word)) return `'${word.replaceAll("'", "'\\''")}'`;
    // Not $'...', which dash lacks. A substitution drops line feeds from its end, but IFS holds one.
    const body = word.replace(/\n+$/, '');
    const octal = (byte: number): string => `\\0${byte.toString(8).padStart(3, '0')}`;
    const escaped = body.replace(/[^\w .,:=/-]/gu, (character) =>
      [...new TextEncoder().encode(character)].map(octal).join(''),
    );
    return `"$(printf %b '${escaped}')${'${IFS#??}'.repeat(word.length - body.length)}"`;
  },
  assign: (name, quoted) => `${name}=${quoted}`,
};

/** It reads a bare word as a number or a list if it can, and takes typographic quotes for plain ones. */
export const POWERSHELL: Shell = {
  quote(word) {
    if (/^([a-z][\w.:/\\-]*|--[a-z][a-z-]*|0|[1-9]\d{0,8})$/i.test(word)) return word;
    if (isPrintable(word)) return `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
    const escape = (character: string): string =>
      isPrintable(character) ? character.replace(/[`$"\u201c-\u201e]/, '`$&') : `$([char]${character.charCodeAt(0)})`;
    return `"${[...word].map(escape).join('')}"`;
  },
  assign: (name, quoted) => `$env:${name} = ${/^['"]/.test(quoted) ? quoted : `'${quoted}'`};`,
};

/** A line that the shell reads back as these words, with these variables set. */
export function shellLine(
  words: readonly string[],
  variables: Record<string, string>,
  { quote, assign }: Shell,
): string {
  const settings = Object.entries(variables).map(([name, value]) => assign(name, quote(value)));
  return [...settings, ...words.map(quote)].join(' ');
}

/** A path as a word that is not taken for a flag. */
export function pathWord(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

/** A flag with its value, which is not taken for another flag. */
export function flagWords(flag: string, value: string): string[] {
  return value.startsWith('-') ? [`--${flag}=${value}`] : [`--${flag}`, value];
}
