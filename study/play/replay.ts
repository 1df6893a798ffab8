import type { RunObserver } from '../../coordinator/observer.js';
import type { Result } from '../../shared/results/result.js';
import type { Entry } from '../../shared/run/trace-entries.js';
import { InputError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { checkWhole } from '../../shared/util/option-checks.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { withOnMove, type OnMove } from './on-move.js';
import { readTrace } from './read-trace.js';
import { resultOf } from './result.js';

export interface ReplayOptions {
  /** Stop after this step. If the run went further, the result has `stop: 'interrupted'`. */
  toStep?: number;
  /** Work out every turn again, and reject with a RunError at the first that differs. */
  verify?: boolean;
  signal?: AbortSignal;
  onMove?: OnMove;
  onNote?: OnNote;
}

/** A run's result again, from its trace alone. */
export async function replay(path: string, options: ReplayOptions, observer: RunObserver = {}): Promise<Result> {
  const { toStep, signal, onNote } = options;
  if (toStep !== undefined) checkWhole('to-step', toStep, 0);
  const entries: Entry[] = [];
  const onEntry = (entry: Entry): void => {
    if (options.verify) entries.push(entry);
    observer.onEntry?.(entry);
  };
  const { record } = await readTrace(path, options, withOnMove({ ...observer, onEntry }, options.onMove));
  const { state } = record;
  if (!state)
    throw new InputError(
      `The trace ${quote(path)} ends before the initial profile. gnd resume plays the run from its start.`,
    );
  if (!record.ending && !signal?.aborted && state.step < (toStep ?? Infinity)) {
    onNote?.(`The trace ends at step ${formatNumber(state.step)}, before its run did. gnd resume plays it on.`);
  }
  if (options.verify) {
    const { verify } = await import('../verify/index.js');
    await verify(record, entries, options);
  }
  return resultOf(record, state);
}
