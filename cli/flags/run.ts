import type { PlayOptions } from '../../coordinator/options.js';
import { InputError } from '../../shared/util/errors.js';
import type { FlagValues } from '../command.js';
import { numberFlag, readNumber, switchFlag, textFlag, valueFlag } from './define.js';

/** The flags that decide a run's moves. The library checks their values, so its users get the same errors. */
export const PLAY_FLAGS = {
  seed: textFlag('seed', 'The shared seed, any text [default: 1]'),
  rule: valueFlag(
    'rule',
    'Who moves at a step: random, above-average, max-gain, max-ratio, heaviest, round-robin, shuffle, simultaneous, free-running, fpl, or the path of your own module [default: random]',
    readRule,
  ),
  sharing: textFlag(
    'sharing',
    'What users pay: shapley, proportional or marginal [default: shapley; proportional for fpl]',
  ),
  shares: textFlag('shares', "Shapley shares: exact, or sampled as in the paper's Sec. 8 [default: exact]"),
  epsilon: numberFlag(
    'epsilon',
    'The threshold for moving, and the error of sampled shares [default: 0; 0.05 if sampled]',
  ),
  delay: numberFlag('delay', 'Players see the others as they were this many steps ago [default: 0]'),
  activation: numberFlag('activation', "For simultaneous: each player's chance to respond at a step [default: 0.5]"),
  noise: numberFlag('noise', 'For fpl: the size of the perturbation [default: 1]'),
  'max-steps': numberFlag('max-steps', 'Stop after this many steps [default: none where play must converge]'),
};

export const AGENTS_FLAG = {
  agents: valueFlag(
    'agents',
    'Agent processes: a number, "each" for one per player, or 0 to play in this process [default: cores - 1, at least 2]',
    (text): number | 'each' => (text === 'each' ? text : readNumber('--agents', text)),
  ),
};

export const TRACE_FLAGS = {
  trace: textFlag('trace', 'Write the run to this file as it goes, for replay, resume and report'),
  force: switchFlag('Replace the trace if it exists'),
};

function readRule(text: string): string {
  if (!/^[\w-]+(:[\w-]+=[^:/\\]*)+$/.test(text)) return text;
  const [rule, ...options] = text.split(':');
  const flags = options.map((option) => `--${option.replace('=', ' ')}`).join(' ');
  throw new InputError(`Only gnd compare --rules takes options after a colon. Write --rule ${rule} ${flags}.`);
}

export function playOptionsOf(flags: Partial<FlagValues<typeof PLAY_FLAGS>>): PlayOptions {
  const { seed, rule, sharing, shares, epsilon, delay, activation, noise, maxSteps } = flags;
  return { seed, rule, sharing, shares, epsilon, delay, activation, noise, maxSteps } as PlayOptions;
}
