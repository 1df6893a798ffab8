import type { RunObserver } from '../../coordinator/observer.js';
import type { Result } from '../../shared/results/result.js';
import { AGENT_ROLES } from '../../shared/run/modules.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { checkWhole } from '../../shared/util/option-checks.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { requireModules } from './modules-again.js';
import { withOnMove, type OnMove } from './on-move.js';
import { entriesOf, readTrace, stateOf } from './read-trace.js';
import { resultOf } from './result.js';

export interface ReplayOptions {
  /** Stop after this step. If the run went further, the result has `stop: 'interrupted'`. */
  toStep?: number;
  /** Work out every turn again, and reject with a RunError at the first that differs. */
  verify?: boolean;
  /** The module of the run's own sharing. Without it, payments are null, and nothing can be verified. */
  sharing?: string;
  signal?: AbortSignal;
  onMove?: OnMove;
  onNote?: OnNote;
}

/** A run's result again, from its trace alone. */
export async function replay(path: string, options: ReplayOptions, observer: RunObserver = {}): Promise<Result> {
  const { toStep, signal, onNote } = options;
  if (toStep !== undefined) checkWhole('to-step', toStep, 0);
  const { record, end } = await readTrace(path, options, withOnMove(observer, options.onMove));
  const state = stateOf(record, path);
  if (options.verify) requireModules([record.header], record.loaded, AGENT_ROLES);
  if (!record.pricing.isKnown)
    onNote?.(
      `The run has your own sharing ${quote(record.header.options.sharing)}. Name that file with --sharing to get its payments.`,
    );
  if (!record.ending && !signal?.aborted && state.step < (toStep ?? Infinity)) {
    onNote?.(`The trace ends at step ${formatNumber(state.step)}, before its run did. gnd resume plays it on.`);
  }
  if (options.verify) {
    const { verify } = await import('./verify/index.js');
    await verify(record, { [Symbol.iterator]: () => entriesOf(path, end) }, options);
  }
  return resultOf(record, state);
}
