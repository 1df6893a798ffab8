import { ROLES, rolesIn, type ModuleUse, type Role } from '../../shared/run/modules.js';
import { OPTION_NAMES, RUN_OPTIONS, type OptionName } from '../../shared/run/options.js';
import { InputError } from '../../shared/util/errors.js';
import { readAgents } from '../../study/compare/plan/rule-name.js';
import { flagWords } from '../process/shell.js';
import { flagsOf, numberFlag, repeatedFlag, switchFlag, textFlag, valueFlag, type ValueFlag } from './define.js';

/** The headings of some options in the help, and their order there. Any other option stands before them. */
const TOPICS: Record<string, readonly OptionName[]> = {
  'When a player acts, and what it has heard:': [
    'rule',
    'latency',
    'interval',
    'timer',
    'latencySpread',
    'refresh',
    'delay',
    'jitter',
    'activation',
    'noise',
  ],
  'What it does then:': [
    'strategy',
    'param',
    'adopters',
    'epsilon',
    'oracleFactor',
    'stubborn',
    'altruists',
    'altruism',
    'temperature',
    'cool',
  ],
  'What it pays:': ['sharing', 'shares'],
};

/** The flags that decide a run's moves. The library checks their values, so its users get the same errors. */
export function playFlags(group?: string): ReturnType<typeof flagsOf<typeof RUN_OPTIONS>> {
  const listed = Object.values(TOPICS).flat();
  const inOrder = OPTION_NAMES.toSorted((one, other) => listed.indexOf(one) - listed.indexOf(other));
  const flags = flagsOf(
    Object.fromEntries(inOrder.map((name) => [name, RUN_OPTIONS[name]])) as typeof RUN_OPTIONS,
    (name) => Object.keys(TOPICS).find((topic) => TOPICS[topic].includes(name)) ?? group,
  );
  return { ...flags, rule: { ...flags.rule, ...valueFlag('rule', RUN_OPTIONS.rule.help, readRule) } };
}

export const AGENTS_FLAG = {
  agents: valueFlag(
    'agents',
    'Agent processes: a number, "each" for one per player, or 0 to play in this process [default: 2 where one player moves at a time on fresh news; else cores - 1, at least 2]',
    readAgents,
  ),
};

export const TURN_TIMEOUT_FLAG = {
  'turn-timeout': numberFlag(
    'turn-timeout',
    'Drop an agent that leaves a question open for this many seconds [default: never]',
  ),
};

/** For the commands that are told a run's own modules again. With phases, a role may have several. */
export function moduleFlag<const Of extends Role>(role: Of): Record<Of, ValueFlag<string[]>> {
  const flag = repeatedFlag(role, `Your own ${role}'s file, if the run has one; may be repeated`, (paths) => paths);
  return { [role]: flag } as Record<Of, typeof flag>;
}

const PHASES = 'Phases, in which the world changes:';

export const PHASE_FLAGS = {
  then: {
    ...repeatedFlag(
      'then',
      'Add a phase, with settings joined by colons, as in close=A-B:at=500; may be repeated',
      (texts) => texts,
    ),
    group: PHASES,
  },
  phases: {
    ...textFlag('phases', 'A table with a row for each later phase, and a column for each setting'),
    group: PHASES,
  },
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

/** The flags that name a run's modules again, for a command on its trace. */
export function moduleFlags(uses: readonly ModuleUse[], among = ROLES): string[] {
  const flags = uses.flatMap((use) => rolesIn(use, among).map((role) => flagWords(role, use.options[role])));
  return [...new Map(flags.map((words) => [words.join(' '), words])).values()].flat();
}
