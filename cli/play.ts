import { gapOf } from '../shared/results/bound.js';
import type { Result } from '../shared/results/result.js';
import type { Transport } from '../study/transport/transport.js';
import type { FlagValues } from './command.js';
import { BOUND_FLAGS, boundWithFlags } from './flags/bound.js';
import { JSON_FLAG } from './flags/define.js';
import { PLAY_FLAGS, playOptionsOf, TRACE_FLAGS } from './flags/run.js';
import { IMPORT_FLAGS, loadWithFlags } from './flags/scenario.js';
import { VIEW_FLAG } from './flags/view.js';
import { printResult } from './output/result-text.js';
import { printNote } from './output/terminal.js';
import { interruptSignal } from './process/exit.js';
import { ownArgumentsWithout, shellCommand } from './process/shell.js';
import { keepHeapTight } from './process/v8-heap.js';
import { watchWithFlags } from './serve/live-page.js';

/** What `run` and `serve` have in common. */
export const RUN_FLAGS = { ...PLAY_FLAGS, ...TRACE_FLAGS, ...JSON_FLAG, ...VIEW_FLAG, ...BOUND_FLAGS, ...IMPORT_FLAGS };

type RunFlags = FlagValues<typeof RUN_FLAGS> & { scenario: string; agents?: number | 'each' };

export async function playWithFlags(flags: RunFlags, transport?: Transport): Promise<void> {
  keepHeapTight();
  const { agents, trace, force } = flags;
  const [scenario, { run }] = await Promise.all([
    loadWithFlags(flags.scenario, flags, trace),
    import('../study/play/run.js'),
  ]);
  const signal = interruptSignal();
  const bound = await boundWithFlags(scenario, flags, signal);
  const options = { ...playOptionsOf(flags), agents, trace, force, signal, onNote: printNote };
  await watchWithFlags(flags.view, signal, async (observer) => {
    const result = await run(scenario, options, { observer, transport });
    if (bound) result.bound = gapOf(bound, result);
    printResult(result, flags.json, [runAgain(result), ...traceCommands(result, trace)]);
    return result;
  });
}

function runAgain({ seed, rule }: Result): [string, string] {
  const words = ownArgumentsWithout(['trace', 'seed'], ['force', 'view']);
  const command = shellCommand(['gnd', ...words, ...(seed.startsWith('-') ? [`--seed=${seed}`] : ['--seed', seed])]);
  return [
    'run again',
    rule === 'free-running' ? `${command}  # timing decides its moves; only a trace repeats them` : command,
  ];
}

export function traceCommands({ stop, rule, ruleHash }: Result, trace: string | undefined): [string, string][] {
  if (trace === undefined) return [];
  if (stop !== 'interrupted') return [['replay', shellCommand(['gnd', 'replay', trace])]];
  return [['go on', shellCommand(['gnd', 'resume', trace, ...(ruleHash ? ['--rule', rule] : [])])]];
}
