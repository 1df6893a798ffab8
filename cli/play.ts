import { keepHeapTight } from '../agent/process/v8-heap.js';
import type { RunObserver } from '../coordinator/observer.js';
import { editsIn } from '../scenarios/edit-options.js';
import type { Scenario } from '../shared/game/scenario.js';
import type { Result } from '../shared/results/result.js';
import { RUN_OPTIONS, type PlayOptions } from '../shared/run/options.js';
import { ruleTraits } from '../shared/run/rules.js';
import { settingsFrom, type Header } from '../shared/run/trace-entries.js';
import { pickOptions } from '../shared/util/option-table.js';
import type { RunHooks } from '../study/play/run.js';
import type { Transport } from '../study/play/transport/transport.js';
import type { FlagValues } from './command.js';
import { addBound, BOUND_FLAGS, boundWithFlags, wantsBound } from './flags/bound.js';
import { RESULT_FLAGS } from './flags/define.js';
import { moduleFlags, TRACE_FLAGS, TURN_TIMEOUT_FLAG, type PHASE_FLAGS, type playFlags } from './flags/run.js';
import { loadUnedited, prepareWithFlags, readingWithFlags, SCENARIO_FLAGS } from './flags/scenario.js';
import { VIEW_FLAG } from './flags/view.js';
import { printResult } from './output/result-text.js';
import { printNote } from './output/terminal.js';
import { watchWithFlags } from './page/live-page.js';
import { interruptSignal } from './process/exit.js';
import { flagWords, ownArgumentsWithout, pathWord, shellCommand } from './process/shell.js';

/** What `run`, `serve` and `fork` have in common, besides their `playFlags`. */
export const RUN_FLAGS = {
  ...TRACE_FLAGS,
  ...RESULT_FLAGS,
  ...VIEW_FLAG,
  ...BOUND_FLAGS,
  ...TURN_TIMEOUT_FLAG,
  ...SCENARIO_FLAGS,
};

type RunFlags = FlagValues<typeof RUN_FLAGS & ReturnType<typeof playFlags>> & { agents?: number | 'each' };

/** What `run` and `serve` do. */
export async function playWithFlags(
  flags: RunFlags & FlagValues<typeof PHASE_FLAGS> & { scenario: string },
  transport?: Transport,
): Promise<void> {
  keepHeapTight();
  const { phaseLoader, readPhases } = await import('../study/play/phases/sources.js');
  const reading = readingWithFlags(flags, flags.trace);
  const given = await readPhases(flags.phases, flags.then, reading);
  const unedited = await loadUnedited(flags.scenario, flags, flags.trace);
  const phases =
    given.length > 0 ? { scenario: unedited, load: phaseLoader(flags.scenario, reading), given } : undefined;
  const scenario = await prepareWithFlags(unedited, flags, flags.trace);
  await playAndReport(scenario, pickOptions(RUN_OPTIONS, flags), flags, { transport, edits: editsIn(flags), phases });
}

export async function playAndReport(
  scenario: Scenario,
  play: PlayOptions,
  flags: RunFlags,
  hooks: RunHooks,
): Promise<void> {
  const { agents, turnTimeout, trace, force } = flags;
  const { run } = await import('../study/play/run.js');
  const signal = interruptSignal();
  // With phases the bound is on the last one's scenario, which is known only after play.
  const boundsLater = wantsBound(flags) && hooks.phases !== undefined;
  const early = boundsLater ? undefined : await boundWithFlags(scenario, flags, signal);
  const options = { ...play, agents, turnTimeout, trace, force, signal, onNote: printNote };
  await watchWithFlags(
    flags.view,
    signal,
    async (watcher) => {
      const { observer, headers } = keepingHeaders(watcher);
      const result = await run(scenario, options, { ...hooks, observer });
      const last = boundsLater ? (JSON.parse(String(headers.last?.scenario)) as Scenario) : scenario;
      const bound = boundsLater ? await boundWithFlags(last, flags, signal) : early;
      if (bound) await addBound(result, bound, last, result);
      printResult(result, flags, [...runAgain(result), ...traceCommands(result, trace, headers.first)]);
      return result;
    },
    trace,
  );
}

function runAgain({ seed, rule }: Result): [string, string][] {
  const words = ownArgumentsWithout(['trace', 'seed'], ['force', 'view']);
  const rows: [string, string][] = [['run again', shellCommand(['gnd', ...words, ...flagWords('seed', seed)])]];
  // In a row of its own, since zsh takes no comment in a pasted line.
  if (!ruleTraits(rule).reproducible) rows.push(['', 'timing decides its moves; only a trace repeats them']);
  return rows;
}

/** An observer that also keeps the headers of the first and the last phase that it sees. */
export function keepingHeaders(given: RunObserver): {
  observer: RunObserver;
  headers: { first?: Header; last?: Header };
} {
  const headers: { first?: Header; last?: Header } = {};
  const onHeader = (header: Header): void => {
    headers.first ??= header;
    headers.last = header;
    given.onHeader?.(header);
  };
  return { observer: { ...given, onHeader }, headers };
}

/** With phases, `header` tells the modules that are yet to come. */
export function traceCommands(result: Result, trace: string | undefined, header?: Header): [string, string][] {
  if (trace === undefined) return [];
  const uses = header?.plan ? settingsFrom(header) : [{ ...result, options: result }];
  return result.stop === 'interrupted'
    ? [['go on', shellCommand(['gnd', 'resume', pathWord(trace), ...moduleFlags(uses)])]]
    : [['replay', shellCommand(['gnd', 'replay', pathWord(trace), ...moduleFlags(uses, ['sharing'])])]];
}
