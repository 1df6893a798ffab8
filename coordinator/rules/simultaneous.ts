import { RULE_TRAITS } from '../../shared/run/rules.js';
import { movesOf, pollTurn } from '../steps/poll.js';
import type { Rule } from './rule.js';

/** Each player with the probability `activation`, all responding to the same profile. */
export const simultaneous: Rule = {
  *play(loop) {
    while (loop.isRunning) {
      const step = loop.nextStep;
      const active = RULE_TRAITS.simultaneous
        .active(step, loop.game.players.length, loop.options)
        .filter((player) => !loop.isIdle(player));
      loop.endStep(movesOf(step, active, yield* pollTurn(loop, active)));
    }
  },
};
