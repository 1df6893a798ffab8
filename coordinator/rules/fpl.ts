import { poll } from '../steps/poll.js';
import type { Rule } from './rule.js';

/** L-APX (Sec. 11.1): in each round everyone follows the perturbed leader. The learning is in agent/response/fpl-learner.ts. */
export const fpl: Rule = {
  *play(loop) {
    const everyone = [...loop.game.players.keys()];
    while (loop.isRunning) loop.endTurns(everyone, yield* poll(loop, { kind: 'learn' }));
  },

  *learningRegret(loop) {
    const responses = yield* poll(loop, { kind: 'hindsight' });
    return responses.reduce((sum, { gain }) => sum + gain / responses.length, 0);
  },
};
