import type { Options } from 'yargs';
import { GENERATE_OPTIONS } from '../scenarios/generate/options.js';
import { flagOf, namesOf } from '../shared/util/option-table.js';
import { didYouMean } from '../shared/util/suggest.js';
import { quote } from '../shared/util/text.js';

/** What a command takes. */
export interface Usage {
  usage: string;
  positionals: Record<string, { describe?: string }>;
  flags: Record<string, Pick<Options, 'type' | 'alias'>>;
  examples: [command: string, purpose: string][];
}

export function nameOf({ usage }: Usage): string {
  return usage.split(' ')[0];
}

/** Adds the fix to what yargs has to say of a command's words. */
export function explainUsage(complaint: string, config: Usage, words: readonly string[]): string {
  return `${withFix(complaint, config, words)}\nSee gnd ${nameOf(config)} --help.`;
}

function withFix(complaint: string, { usage, positionals, flags, examples }: Usage, words: readonly string[]): string {
  const stray = /^Unknown arguments?: (.*)/s.exec(complaint)?.[1].split(', ');
  if (!stray && !complaint.startsWith('Not enough non-option arguments')) return complaint;

  // An unknown flag comes first, since it takes the next word for its value, which is then missed.
  const known = Object.keys(flags).map((name) => `--${name}`);
  const unknown = unknownFlag(words, known);
  const isForGenerator =
    unknown !== '--seed' && namesOf(GENERATE_OPTIONS).some((name) => unknown === `--${flagOf(name)}`);
  if (unknown && isForGenerator && 'demands-file' in flags)
    return `Unknown flag ${quote(unknown)}. A generator takes it after its kind, as in grid:${unknown.slice(2)}=10.`;
  if (unknown) return `Unknown flag ${quote(unknown)}.${didYouMean(unknown.replace(/^--?/, '--'), known)}`;

  if (!stray) {
    const [name, { describe }] = Object.entries(positionals)[0];
    return `<${name}> is missing. ${describe}.\nFor example: ${examples[0][0]}`;
  }
  const extra = stray.find((word) => words.includes(word));
  if (extra === undefined) return complaint;
  return `${quote(extra)} is one word too many for gnd ${usage}.${placeFor(extra, flags, words)}`;
}

/** Where a stray word may have been meant to go. */
function placeFor(extra: string, flags: Usage['flags'], words: readonly string[]): string {
  const [flag, value] = words.slice(0, words.indexOf(extra)).slice(-2);
  if (flag === '--then' && extra.includes('='))
    return ` Join a phase's settings with colons, as in --then ${quote(`${value}:${extra}`)}.`;
  return 'demands-file' in flags ? ' If it holds the demands, put --demands-file before it.' : '';
}

/** yargs also takes `--no-flag` and `--camelCase`. A single letter is left to it. */
function unknownFlag(words: readonly string[], known: readonly string[]): string | undefined {
  const isKnown = (flag: string): boolean =>
    known.includes(flag.replace(/^--no-/, '--').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  return words.map((word) => word.split('=')[0]).find((flag) => /^--?[a-z][\w-]/i.test(flag) && !isKnown(flag));
}
