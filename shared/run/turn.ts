// What it takes for a player to move.
import { hasRealExponent } from '../game/cost.js';
import type { Game } from '../game/game.js';
import { sharingTraits } from '../sharing/index.js';
import type { Options } from './options.js';
import { ruleTraits } from './rules.js';
import type { Setting } from './trace-entries.js';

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

export function temperatureAt(step: number, { temperature, cool }: Options): number {
  return cool === null ? temperature : temperature * Math.max(0, 1 - step / cool);
}

/** Whether a move on a turn at this step may have no gain. */
export function mayLoseAt(step: number, { options, improving = true }: Setting): boolean {
  return !improving || temperatureAt(step, options) > 0 || (ruleTraits(options.rule).learns ?? false);
}
