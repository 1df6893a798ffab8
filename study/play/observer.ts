import type { Observer } from '../../coordinator/coordinator.js';
import type { OnStep } from '../../coordinator/state/run-record.js';
import type { Header } from '../../shared/run/trace-entries.js';

/** Follows a run from inside, live or replayed. The command line uses it for progress, CSV and the viewer. */
export interface Watcher extends Omit<Observer, 'onNote'> {
  onHeader?(header: Header): void;
}

export interface MoveEvent {
  step: number;
  player: string;
  gain: number;
  /** As resource ids. */
  reply: string[];
  /** At the end of the step. Moves of one step take effect together. */
  cost: number;
  /** The least cost so far. */
  best: number;
}

export type OnMove = (move: MoveEvent) => void;

/** Adds a library user's callback to a watcher. */
export function withOnMove(watcher: Watcher, onMove: OnMove | undefined): Watcher {
  if (!onMove) return watcher;
  const onStep: OnStep = (moves, ledger) => {
    watcher.onStep?.(moves, ledger);
    const { game, cost, best } = ledger;
    for (const { step, player, gain, reply } of moves) {
      onMove({
        step,
        player: game.players[player].id,
        gain,
        reply: reply.map((resource) => game.resourceIds[resource]),
        cost,
        best: best.cost,
      });
    }
  };
  return { ...watcher, onStep };
}
