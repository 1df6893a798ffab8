import type { PlayState } from '../../../coordinator/state/play-state.js';
import { partingStep, profileDifference, shareAPlayer, type Course, type Diff } from '../../../shared/results/diff.js';
import { initialRepliesIn, movesIn } from '../../../shared/run/trace-entries.js';
import { InputError } from '../../../shared/util/errors.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { readTrace, stateOf, type Reading } from '../read-trace.js';

export interface DiffOptions {
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** Where two recorded runs part, and how their last profiles differ. */
export async function diff(pathA: string, pathB: string, { signal, onNote }: DiffOptions): Promise<Diff> {
  const read = async (path: string): Promise<{ state: PlayState; phases: Course[] }> => {
    const phases: Course[] = [];
    const keep = ({ record, entries }: Reading): void => {
      const { game, firstStep } = stateOf(record, path);
      phases.push({ game, firstStep, initial: initialRepliesIn(entries), moves: movesIn(entries) });
    };
    const last = await readTrace(path, { onPastPhase: keep, signal, onNote });
    signal?.throwIfAborted();
    keep(last);
    return { state: stateOf(last.record, path), phases };
  };
  const [a, b] = [await read(pathA), await read(pathB)];
  if (!shareAPlayer(a.state.game, b.state.game)) {
    const fix = 'Players are matched by their ids: name two runs of one scenario, or a run and its fork';
    throw new InputError(`The traces ${quote(pathA)} and ${quote(pathB)} share no player. ${fix}.`);
  }
  return {
    format: 'gnd-diff/1',
    partAt: partingStep(a.phases, b.phases),
    cost: { a: a.state.cost, b: b.state.cost },
    ...profileDifference(a.state.history.profile, b.state.history.profile),
  };
}
