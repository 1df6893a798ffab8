import type { RunObserver } from '../../coordinator/observer.js';
import type { OnStep } from '../../coordinator/state/run-record.js';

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

/** Adds a library user's callback to a observer. */
export function withOnMove(observer: RunObserver, onMove: OnMove | undefined): RunObserver {
  if (!onMove) return observer;
  const onStep: OnStep = (moves, state) => {
    observer.onStep?.(moves, state);
    const { game, cost, best } = state;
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
  return { ...observer, onStep };
}
