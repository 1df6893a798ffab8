import { ROLES, rolesIn, type ModuleUse } from '../../shared/run/modules.js';
import { RUN_OPTIONS } from '../../shared/run/options.js';
import { InputError } from '../../shared/util/errors.js';
import { readAgents } from '../../study/compare/plan/rule-name.js';
import { flagWords } from '../process/shell.js';
import { flagsOf, numberFlag, switchFlag, textFlag, valueFlag } from './define.js';

/** The flags that decide a run's moves. The library checks their values, so its users get the same errors. */
export function playFlags(group: string): ReturnType<typeof flagsOf<typeof RUN_OPTIONS>> {
  const flags = flagsOf(RUN_OPTIONS, group);
  return { ...flags, rule: { ...flags.rule, ...valueFlag('rule', RUN_OPTIONS.rule.help, readRule) } };
}

export const AGENTS_FLAG = {
  agents: valueFlag(
    'agents',
    'Agent processes: a number, "each" for one per player, or 0 to play in this process [default: cores - 1, at least 2]',
    readAgents,
  ),
};

export const TURN_TIMEOUT_FLAG = {
  'turn-timeout': numberFlag(
    'turn-timeout',
    'Drop an agent that leaves a question open for this many seconds [default: never]',
  ),
};

/** For the commands that need the tolls of a recorded run. */
export const OWN_SHARING_FLAG = { sharing: textFlag('sharing', 'Your own sharing module, if the run has one') };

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
