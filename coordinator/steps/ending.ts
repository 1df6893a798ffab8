import type { Game } from '../../shared/game/game.js';
import type { Response } from '../../shared/protocol/messages.js';
import type { Pricing } from '../../shared/run/pricing.js';
import type { Ending } from '../../shared/run/trace-entries.js';
import { epsilon1, hasSettled, leastGainOf } from '../../shared/run/turn.js';
import type { Rule } from '../rules/rule.js';
import { pollInGroups } from './poll-in-groups.js';
import type { Coroutine, StepLoop } from './step-loop.js';

/** Why play stopped. Unless everyone is known to be idle, everyone is asked once more, with no delay and no noise. */
export function* decideEnding(loop: StepLoop, rule: Rule): Coroutine<Omit<Ending, 'seconds'>> {
  const { options, state } = loop;
  const { step, lastMoveStep, cycle } = state;
  const learningRegret = rule.learningRegret ? yield* rule.learningRegret(loop) : null;
  // Under a threshold, idle players may still have something to save.
  const isKnown = loop.everyoneIsIdle && options.epsilon === 0;
  const responses = isKnown ? [] : yield* pollInGroups(loop, { kind: 'respond', seen: step, untilMove: false });
  const regret = regretOf(responses);
  const saving = savingOf(responses, loop.game, state.pricing);
  const stop = cycle ? 'cycle' : regret === 0 && hasSettled(step, lastMoveStep, options) ? 'converged' : 'max-steps';
  return { type: 'end', step, stop, regret, saving, learningRegret };
}

/** The largest gain of a player who would move, as a fraction of what it pays. */
export function regretOf(responses: readonly Response[]): number {
  return responses.reduce((most, { pays, gain, reply }) => (reply ? Math.max(most, gain / pays) : most), 0);
}

/** The largest fraction of its payment that a player could save, from each player's response in order. */
export function savingOf(responses: readonly Response[], game: Game, pricing: Pricing): number {
  const { options } = pricing;
  if (options.epsilon === 0) return regretOf(responses);
  const saving = responses.reduce((most, { pays, gain }, player) => {
    const wouldPay = (pays - gain) / epsilon1(options);
    return pays > 0 && !pricing.traitsOf(player).neverMoves ? Math.max(most, 1 - wouldPay / pays) : most;
  }, 0);
  return saving > leastGainOf(game, options) ? saving : 0;
}
