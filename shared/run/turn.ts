// What a player knows on its turn, and what it takes for it to move.
import { hasRealExponent } from '../game/cost.js';
import type { Game } from '../game/game.js';
import { hashedStream, randomIndex } from '../numeric/random.js';
import { sharingTraits } from '../sharing/index.js';
import type { Move } from './history.js';
import type { Options } from './options.js';
import { ruleTraits } from './rules.js';

/** A gain counts only above this fraction of the payment, so that rounding never makes a move. */
export const LEAST_GAIN = 1e-9;
/** Shapley shares of real exponents may each be off by 1e-6. */
const LEAST_GAIN_BY_QUADRATURE = 5e-6;

/** Whether players go by Shapley shares that come from a quadrature. */
export function usesQuadrature({ costs }: Game, { sharing, shares }: Options): boolean {
  return shares === 'exact' && (sharingTraits(sharing).isShapley ?? false) && hasRealExponent(costs);
}

export function leastGainOf(game: Game, options: Options): number {
  return usesQuadrature(game, options) ? LEAST_GAIN_BY_QUADRATURE : LEAST_GAIN;
}

/** A player moves only if it would pay less than its present payment over this. */
export function epsilon1({ epsilon }: Options): number {
  return (1 + epsilon) / (1 - epsilon);
}

export function longestDelay({ delay, jitter }: Options): number {
  return delay + jitter;
}

/** The step after which a player sees the others, when its turn comes at `step`. */
export function seenAt(step: number, player: number, { seed, delay, jitter }: Options): number {
  const extra = jitter && randomIndex(hashedStream(seed, 'jitter', player, step), jitter + 1);
  return Math.max(0, step - 1 - delay - extra);
}

/** No turn from `step` on sees an earlier profile than that after this step. */
export function earliestSeenAt(step: number, options: Options): number {
  return Math.max(0, step - 1 - longestDelay(options));
}

/** The step whose profile a move responded to. Only where timing decides does the move itself tell. */
export function seenBy({ step, player, seen }: Move, options: Options): number {
  return seen === undefined || ruleTraits(options.rule).reproducible ? seenAt(step, player, options) : seen;
}

export function temperatureAt(step: number, { temperature, cool }: Options): number {
  return cool === null ? temperature : temperature * Math.max(0, 1 - step / cool);
}

/** Whether a move on a turn at this step may have no gain. */
export function mayLoseAt(step: number, options: Options): boolean {
  return temperatureAt(step, options) > 0 || (ruleTraits(options.rule).learns ?? false);
}

/** Whether play that ends at this step, with no gain left, has converged: all have heard of the last move, and none chooses at random. */
export function hasSettled(step: number, lastMoveStep: number, options: Options): boolean {
  return (lastMoveStep === 0 || step - lastMoveStep >= longestDelay(options)) && temperatureAt(step, options) === 0;
}
