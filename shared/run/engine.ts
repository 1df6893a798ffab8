import type { Game } from '../game/game.js';
import type { Options } from './options.js';
import { isBuiltInRule } from './rules.js';
import { usesQuadrature } from './turn.js';

/** A run's engine version: the first under which its scenario and options gave the moves that they give now. */
export function engineOf(game: Game, options: Options): number {
  return !isBuiltInRule(options.rule) || usesQuadrature(game, options) ? 2 : 1;
}
