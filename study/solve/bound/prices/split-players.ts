import type { Work } from '../../work.js';
import type { Search } from '../search.js';
import type { Lagrangian } from './lagrangian.js';
import { proveSplit } from './split-proof.js';

const ROUNDS_PER_PROOF = 5;
const MOST_PROOFS = 25;
const MOST_STALLS = 2;
/** A bound that swings gets this many proofs to pass its highest. */
const PATIENCE = 5;
/** A bound that falls by more than this share is swinging. */
const SWING = 1e-4;
const WORTHWHILE_SHARE = 0.1;

/** A bound that changes by less than this share has stalled. It grows with the work done, unless the gap is wide. */
function stallAfter(steps: number, gap: number): number {
  if (steps < 1e5) return 1e-9;
  return steps < 2e7 || gap > 0.05 ? 1e-4 : 1e-3;
}

/** Stage A: plays the Lagrangian until its bound stalls, or for about this many steps. */
export function* priceSplitPlayers(search: Search, lagrangian: Lagrangian, steps: number): Work {
  const { effort, bracket } = search;
  const start = effort.spent;
  let [previous, highest, lastProof] = [-Infinity, -Infinity, PATIENCE];
  for (let proofs = 0, stalls = 0; proofs <= lastProof && stalls < MOST_STALLS; proofs++) {
    const left = start + steps - effort.spent;
    if (left <= 0 || bracket.isClosed) return;
    yield* effort.within(left, lagrangian.play(ROUNDS_PER_PROOF));
    const lower = yield* proveSplit(search, lagrangian);
    search.raise(lower);
    const gain = (lower - previous) / Math.abs(lower);
    if (gain < -SWING) lagrangian.resources.stiffen();
    const stall = stallAfter(effort.spent - start, bracket.gap ?? Infinity);
    stalls = Math.abs(gain) > stall ? 0 : stalls + 1;
    if (lower - highest > stall * Math.abs(lower))
      [highest, lastProof] = [lower, Math.min(MOST_PROOFS - 1, proofs + PATIENCE)];
    previous = lower;
  }
}

/** Plays stage A again with the implied players. They slow the later stages, so they stay only if they close much of the gap. */
export function* tryImpliedPlayers(search: Search, without: Lagrangian, steps: number): Work<Lagrangian> {
  const { bracket } = search;
  if (steps <= 0 || search.players.length === without.players.length) return without;
  const worthwhile = bracket.lower + WORTHWHILE_SHARE * (search.bestCost - bracket.lower);
  const lagrangian = without.withImpliedPlayers();
  lagrangian.resources.stiffen();
  yield* priceSplitPlayers(search, lagrangian, steps);
  return bracket.lower > worthwhile ? lagrangian : without;
}
