import type { ModulePaths } from '../../agent/plugins/index.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { Result } from '../../shared/results/result.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { checkWhole } from '../../shared/util/option-checks.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { withOnMove, type OnMove } from './on-move.js';
import { readTrace, stateOf, type Reading } from './read-trace.js';
import { resultOf } from './result.js';
import { pointAfter } from './what-if/plan-fork.js';

/** `sharing` and `strategy` name the run's own modules again, to verify it. Without its sharing, payments are null. */
export interface ReplayOptions extends Omit<ModulePaths, 'rule'> {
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
  const verifier = options.verify ? new (await import('./verify/index.js')).Verifier(signal) : undefined;
  const onPastPhase = ({ record, entries }: Reading): Promise<void> | undefined => verifier?.check(record, entries);
  const reading = await readTrace(path, { ...options, onPastPhase }, withOnMove(observer, options.onMove));
  const { record } = reading;
  const state = stateOf(record, path);
  if (!record.pricing.isKnown)
    onNote?.(
      `The run has your own sharing ${quote(record.header.options.sharing)}. Name that file with --sharing to get its payments.`,
    );
  if (
    !record.isOver &&
    !signal?.aborted &&
    (record.ending ? toStep === undefined : state.step < (toStep ?? Infinity))
  ) {
    onNote?.(`The trace ends at step ${formatNumber(state.step)}, before its run did. gnd resume plays it on.`);
  }
  await onPastPhase(reading);
  for (const finding of verifier?.findings ?? []) onNote?.(finding);
  const { ending, nextPhase } = record;
  if (!ending || !nextPhase || toStep === undefined) return resultOf(record, state);
  return resultOf(record, state, pointAfter(record, { at: Math.min(toStep, pointAfter(record, nextPhase).step) }));
}
