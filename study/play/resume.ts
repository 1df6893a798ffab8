import type { ModulePaths } from '../../agent/plugins/index.js';
import { TraceReader } from '../../coordinator/trace/reader.js';
import { TraceWriter } from '../../coordinator/trace/writer.js';
import type { Result } from '../../shared/results/result.js';
import { engineOf } from '../../shared/run/engine.js';
import { settingsFrom } from '../../shared/run/trace-entries.js';
import { requireModules } from './modules-again.js';
import { withOnMove, type OnMove } from './on-move.js';
import { readTrace } from './read-trace.js';
import { resultOf } from './result.js';
import { runCoordinator } from './run-coordinator.js';
import type { RunHooks } from './run.js';
import { localAgents, type AgentOptions } from './transport/local-agents.js';

/** `rule`, `sharing` and `strategy` name the run's own modules again. A trace never causes code to load. */
export interface ResumeOptions extends AgentOptions, ModulePaths {
  /** Hears of the new moves only. */
  onMove?: OnMove;
}

/** Plays an interrupted run on to its end, appending to its trace. */
export async function resume(
  path: string,
  given: ResumeOptions,
  { observer = {}, transport }: RunHooks = {},
): Promise<Result> {
  const { turnTimeout, signal, onNote } = given;
  // So that a file that is missing, or no trace, is refused as such.
  new TraceReader(path).close();
  const trace = await TraceWriter.open(path, 'append');
  try {
    const { record: read, end } = await readTrace(path, { ...given, toPlayOn: true });
    let record = read;
    signal?.throwIfAborted();
    if (record.isOver) {
      onNote?.('This run had ended already. Here is its result.');
    } else {
      requireModules(settingsFrom(record.header), record.loaded);
      transport ??= await localAgents(record, given);
      if (!record.isOfThisEngine) {
        onNote?.(
          `The run began under engine version ${record.header.engine}, and this gnd-sim plays it under ${engineOf(record.game, record.header.options)}. Its further moves may differ from those of an unbroken run.`,
        );
      }
      record = await runCoordinator({
        record,
        transport,
        observer: withOnMove(observer, given.onMove),
        openTrace: async () => trace.continueFrom(end),
        turnTimeout,
        signal,
        onNote,
      });
    }
    if (!record.state) throw signal?.reason;
    return resultOf(record, record.state);
  } finally {
    await trace.close();
  }
}
