import { randomStream } from '../../shared/numeric/random.js';
import { seenAt, type Options } from '../../shared/run/options.js';
import { movesOf, pollResponses } from '../steps/poll.js';
import type { Rule } from './rule.js';

function activeAt(step: number, players: number, { seed, activation }: Options): number[] {
  const random = randomStream(seed, 'activation', step);
  return [...Array(players).keys()].filter(() => random() < (activation ?? 1));
}

/** Each player with the probability `activation`, all responding to the same profile. */
export const simultaneous: Rule = {
  oneAtATime: false,
  takesDelay: true,
  period: ({ activation }) => (activation === 1 ? 1 : undefined),

  responses(steps, players, options) {
    let count = 0;
    for (let step = 1; step <= steps; step++) count += activeAt(step, players, options).length;
    return count;
  },

  *play(loop) {
    while (loop.isRunning) {
      const step = loop.nextStep;
      const active = activeAt(step, loop.game.players.length, loop.options).filter((player) => !loop.isIdle(player));
      loop.endStep(movesOf(step, active, yield* pollResponses(loop, seenAt(step, loop.options), active)));
    }
  },
};
