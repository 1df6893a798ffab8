import { RULE_TRAITS } from '../../shared/run/rules.js';
import { seenAt } from '../../shared/run/turn.js';
import { movesOf, pollTurn } from '../steps/poll.js';
import type { Rule } from './rule.js';

/** Each player with the probability `activation`, all responding to the same profile. */
export const simultaneous: Rule = {
  *play(loop) {
    const { game, options } = loop;
    while (loop.isRunning) {
      const step = loop.nextStep;
      const active = RULE_TRAITS.simultaneous.active(step, game.players.length, options);
      // In the order of what they have seen, so that under jitter an agent winds its profile through once.
      const asked = active
        .flatMap((player) => (loop.isIdle(player) ? [] : { player, seen: seenAt(step, player, options) }))
        .sort((one, other) => one.seen - other.seen)
        .map(({ player }) => player);
      const moves = movesOf(step, asked, yield* pollTurn(loop, asked));
      loop.endStep(moves.sort((one, other) => one.player - other.player));
    }
  },
};
