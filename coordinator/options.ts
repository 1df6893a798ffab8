import { largestAlpha } from '../shared/game/cost.js';
import type { Game } from '../shared/game/game.js';
import { spoilerOfPotential } from '../shared/run/behaviours.js';
import {
  changedOptions,
  RUN_OPTIONS,
  withDefaults,
  type OptionName,
  type Options,
  type PlayOptions,
} from '../shared/run/options.js';
import { RULE_NAMES, ruleTraits } from '../shared/run/rules.js';
import { isBuiltInSharing, sharingTraits } from '../shared/sharing/index.js';
import { MOST_USERS_TO_ENUMERATE } from '../shared/sharing/shapley/enumerated.js';
import { LARGEST_EXACT_ALPHA } from '../shared/sharing/shapley/moments.js';
import { BEST, paramsOf, strategyOf } from '../shared/strategies/index.js';
import type { StrategyModule } from '../shared/strategies/strategy.js';
import { InputError } from '../shared/util/errors.js';
import { checkWhole } from '../shared/util/option-checks.js';
import { checkOptions, flagOf } from '../shared/util/option-table.js';
import { quote } from '../shared/util/text.js';

const ROUNDS_BY_DEFAULT = 1000;
export const SAMPLED_EPSILON = 0.05;

/** Options that make no sense together. `among` lists those that could be left out to settle it, the likeliest first. */
export class OptionConflict extends InputError {
  constructor(
    message: string,
    readonly among: readonly OptionName[],
  ) {
    super(message);
  }
}

function refuseUnless(holds: boolean, among: readonly OptionName[], message: string): void {
  if (!holds) throw new OptionConflict(message, among);
}

/**
 * Fills in the defaults, and refuses by name what makes no sense alone, together, or on this game.
 * A default step limit counts from `firstStep`.
 */
export function resolveOptions(given: PlayOptions, game: Game, firstStep = 0): Options {
  const chosen: Partial<Options> = { ...given, seed: given.seed?.toString(), start: startKindOf(given.start) };
  const traits = ruleTraits(given.rule ?? RUN_OPTIONS.rule.default);
  const implied: Partial<Options> = {
    ...traits.defaults,
    ...(given.shares === 'sampled' && { epsilon: SAMPLED_EPSILON }),
  };
  const options = withDefaults(chosen, withDefaults(implied));
  checkOptions(RUN_OPTIONS, options);
  const needsNoLimit = options.maxTime !== null || mustConverge(options, game);
  const steps = implied.maxSteps ?? (needsNoLimit ? null : ROUNDS_BY_DEFAULT * game.players.length);
  options.maxSteps = given.maxSteps ?? (steps === null ? null : firstStep + steps + (options.cool ?? 0));
  if (options.maxSteps !== null) checkWhole('max-steps', options.maxSteps, firstStep + (traits.learns ? 1 : 0));
  checkRule(options, game);
  checkShares(options, game);
  checkBehaviour(options, chosen, game);
  checkStrategy(options, chosen);
  return withParams(options);
}

/** Fills in the strategy's parameters. Those of a user's module stay as they were given until there is its `own`. */
export function withParams(options: Options, own?: StrategyModule): Options {
  const strategy = strategyOf(options.strategy, own);
  return strategy ? { ...options, param: paramsOf(options.strategy, strategy, options.param) } : options;
}

/** A run keeps the replies from a file, and not its path. */
export function startKindOf(start = 'alone'): string {
  return ['alone', 'random', 'arrivals', 'optimum'].includes(start) ? start : 'file';
}

function mustConverge(options: Options, game: Game): boolean {
  const { rule, sharing } = options;
  return Boolean(ruleTraits(rule).oneAtATime && sharingTraits(sharing).converges && !spoilerOfPotential(game, options));
}

function checkRule(options: Options, { players }: Game): void {
  const { rule, epsilon, shares, sharing } = options;
  for (const name of changedOptions(options)) {
    const { isFor = (): boolean => true } = RUN_OPTIONS[name];
    if (isFor(ruleTraits(rule))) continue;
    const rules = RULE_NAMES.filter((other) => isFor(ruleTraits(other)));
    const fitting = rules.length === 1 ? `--rule ${rules[0]},` : `the rules ${rules.join(', ')};`;
    const message = `--${flagOf(name)} is for ${fitting} not for --rule ${rule}. Leave it out, or change the rule.`;
    throw new OptionConflict(message, [name]);
  }
  if (!ruleTraits(rule).learns) return;
  const notWith = (what: string): string => `${what} does not go with --rule ${rule}`;
  refuseUnless(
    shares === 'exact',
    ['shares'],
    `${notWith('--shares sampled')}, which learns from exact tolls. Leave one out.`,
  );
  refuseUnless(
    epsilon === 0,
    ['epsilon'],
    `--epsilon is a threshold for moving, and --rule ${rule} has none. Leave one out.`,
  );
  refuseUnless(isBuiltInSharing(sharing), ['sharing'], `${notWith('--sharing with your own module')}. Change one.`);
  const unrouted = players.find(({ request }) => request.type !== 'route');
  if (unrouted)
    throw new InputError(
      `--rule ${rule} is for route requests, and ${quote(unrouted.id)} is not one. Choose another rule.`,
    );
  const fixed = players.find(({ behaviour = 'selfish' }) => behaviour !== 'selfish');
  if (fixed) throw new InputError(`${notWith(`The behaviour of ${quote(fixed.id)}`)}. Choose another rule.`);
}

function checkShares({ sharing, shares, epsilon }: Options, { costs, limits, resourceIds }: Game): void {
  const { isShapley = false } = sharingTraits(sharing);
  if (shares === 'sampled') {
    const message = `--shares sampled estimates Shapley shares, so it does not go with --sharing ${sharing}.`;
    refuseUnless(isShapley, ['shares'], message);
    refuseUnless(epsilon > 0, ['epsilon', 'shares'], '--shares sampled needs an --epsilon above 0, such as 0.05.');
  }
  const alpha = largestAlpha(costs);
  if (!isShapley || alpha <= LARGEST_EXACT_ALPHA) return;
  const steepest = resourceIds[costs.findIndex((cost) => largestAlpha([cost]) === alpha)];
  const fault = `Exact Shapley shares go up to alpha ${LARGEST_EXACT_ALPHA}, and the resource ${quote(steepest)} has alpha ${alpha}.`;
  const isSmall = limits.mostUsers.every((users) => users <= MOST_USERS_TO_ENUMERATE);
  const fix = `Use --sharing proportional or marginal${isSmall ? ', or --shares sampled' : ''}.`;
  if (shares !== 'sampled') throw new InputError(`${fault} ${fix}`);
  if (isSmall) return;
  throw new InputError(
    `${fault} Sampled play reports exact payments too, which then allows ${MOST_USERS_TO_ENUMERATE} users a resource. ${fix}`,
  );
}

/** `--cool` with `--temperature 0` is allowed, so that a sweep can pass through 0. So is `--altruism` with `--altruists 0`. */
function checkBehaviour(options: Options, chosen: Partial<Options>, { players }: Game): void {
  const { stubborn, altruists, altruism, temperature, cool, epsilon } = options;
  refuseUnless(
    stubborn + altruists <= 1 + 1e-12,
    ['altruists', 'stubborn'],
    `--stubborn ${stubborn} and --altruists ${altruists} are shares of the same players, and add up to over 1. Lower one.`,
  );
  refuseUnless(
    altruism === 1 || chosen.altruists !== undefined || players.some(({ behaviour }) => behaviour === 'altruist'),
    ['altruism'],
    '--altruism says how altruists behave, and there are none. Add --altruists.',
  );
  refuseUnless(
    cool === null || chosen.temperature !== undefined,
    ['cool'],
    '--cool lowers a temperature. Add --temperature.',
  );
  if (temperature === 0) return;
  refuseUnless(
    epsilon === 0,
    ['temperature', 'shares', 'epsilon'],
    '--temperature needs --epsilon 0 and exact shares: logit choice has no threshold for moving. Leave one out.',
  );
  const unlisted = players.find(({ request }) => request.type !== 'choice');
  refuseUnless(
    !unlisted,
    ['temperature'],
    `--temperature draws among listed replies, and ${quote(unlisted?.id ?? '')} is no job or choice. --menu K lists K replies for each such request.`,
  );
}

/** `--adopters` with `--strategy best` is allowed, so that a sweep can have it for a control. */
function checkStrategy({ strategy, param, adopters, temperature }: Options, chosen: Partial<Options>): void {
  refuseUnless(
    strategy === BEST || temperature === 0,
    ['temperature', 'strategy'],
    '--strategy and --temperature each say how a player chooses. Leave one out.',
  );
  refuseUnless(
    strategy !== BEST || param === null,
    ['param'],
    '--param sets a parameter of a strategy, and best has none. Add --strategy, or set the parameter in the phase that has one.',
  );
  refuseUnless(
    adopters === 1 || chosen.strategy !== undefined,
    ['adopters'],
    '--adopters says who follows a strategy. Add --strategy.',
  );
}
