import type { Game } from '../../shared/game/game.js';
import type { Response } from '../../shared/protocol/messages.js';
import type { Pricing } from '../../shared/run/pricing.js';
import type { Ending, Header } from '../../shared/run/trace-entries.js';
import { epsilon1, leastGainOf, temperatureAt } from '../../shared/run/turn.js';
import type { Rule } from '../rules/rule.js';
import type { PlayState } from '../state/play-state.js';
import { pollInGroups } from './poll-in-groups.js';
import type { Coroutine, StepLoop } from './step-loop.js';

/** Why play stopped. Unless everyone is known to be idle, everyone is asked once more, with no delay and no noise. */
export function* decideEnding(loop: StepLoop, rule: Rule): Coroutine<Omit<Ending, 'seconds'>> {
  const { options, state, game } = loop;
  const learningRegret = rule.learningRegret ? yield* rule.learningRegret(loop) : null;
  // Under a threshold, or by a better oracle, idle players may still have something to save.
  const isKnown = loop.everyoneIsIdle && options.epsilon === 0;
  const topic = { kind: 'respond' as const, seen: state.step, untilMove: false };
  const responses = isKnown ? [] : yield* pollInGroups(loop, topic);
  const plain = options.oracleFactor > 1 ? yield* pollInGroups(loop, { ...topic, plain: true }) : responses;
  const [regret, saving] = [regretOf(responses), savingOf(plain, game, state.pricing)];
  return { type: 'end', step: state.step, stop: stopOf(state, regret, loop.header), regret, saving, learningRegret };
}

/** Play has converged if no player gains, all have heard of the last move, and none would move without a gain. */
export function stopOf(state: PlayState, regret: number, { options, improving = true }: Header): Ending['stop'] {
  if (state.cycle) return 'cycle';
  if (regret === 0 && state.isNewsOut && improving && temperatureAt(state.step, options) === 0) return 'converged';
  return options.maxTime === null || state.step === options.maxSteps ? 'max-steps' : 'max-time';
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
