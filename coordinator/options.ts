import { largestAlpha } from '../shared/game/cost.js';
import type { Game } from '../shared/game/game.js';
import { SHARING_NAMES, type Options, type SharingName } from '../shared/run/options.js';
import { MOST_USERS_TO_ENUMERATE } from '../shared/sharing/shapley/enumerated.js';
import { LARGEST_EXACT_ALPHA } from '../shared/sharing/shapley/moments.js';
import { InputError } from '../shared/util/errors.js';
import { checkName, checkNumber, checkWhole } from '../shared/util/option-checks.js';
import { quote } from '../shared/util/text.js';
import { isUserRule, RULES, traitsOf } from './rules/index.js';

/** The options that decide a run's moves. docs/rules.md gives their defaults. */
export interface PlayOptions {
  seed?: string | number;
  /** The name of a rule, or the path of a module whose default export is a `SelectionRule`. */
  rule?: string;
  sharing?: SharingName;
  shares?: 'exact' | 'sampled';
  epsilon?: number;
  delay?: number;
  activation?: number | null;
  noise?: number | null;
  maxSteps?: number | null;
}

const ROUNDS_BY_DEFAULT = 1000;

function refuseUnless(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

/** Fills in the defaults, and refuses by name what makes no sense alone, together, or on this game. */
export function resolveOptions(given: PlayOptions, game: Game): Options {
  const rule = readRule(given.rule ?? 'random');
  const shares = checkName('shares', given.shares ?? 'exact', ['exact', 'sampled']);
  const options: Options = {
    seed: String(given.seed ?? '1'),
    rule,
    sharing: checkName('sharing', given.sharing ?? (rule === 'fpl' ? 'proportional' : 'shapley'), SHARING_NAMES),
    shares,
    epsilon: checkNumber(
      'epsilon',
      given.epsilon ?? (shares === 'sampled' ? 0.05 : 0),
      'at least 0 and below 1',
      (e) => e >= 0 && e < 1,
    ),
    delay: checkWhole('delay', given.delay ?? 0, 0),
    activation: given.activation ?? (rule === 'simultaneous' ? 0.5 : null),
    noise: given.noise ?? (rule === 'fpl' ? 1 : null),
    maxSteps: null,
  };
  const maxSteps = given.maxSteps ?? defaultMaxSteps(options, game.players.length);
  options.maxSteps = maxSteps === null ? null : checkWhole('max-steps', maxSteps, rule === 'fpl' ? 1 : 0);
  checkTogether(options);
  checkOnGame(options, game);
  return options;
}

function readRule(rule: string): string {
  if (RULES.has(rule) || (typeof rule === 'string' && isUserRule(rule))) return rule;
  const names = [...RULES.keys()].join(', ');
  throw new InputError(
    `--rule must be one of ${names}, or the path of a module such as ./mine.js; not ${quote(String(rule))}.`,
  );
}

function defaultMaxSteps({ rule, sharing, delay }: Options, players: number): number | null {
  if (rule === 'simultaneous' || rule === 'fpl') return ROUNDS_BY_DEFAULT;
  const mustConverge = traitsOf(rule).oneAtATime && delay === 0 && sharing !== 'proportional';
  return mustConverge ? null : ROUNDS_BY_DEFAULT * players;
}

function checkTogether({ rule, sharing, shares, epsilon, delay, activation, noise }: Options): void {
  const delayed = [...RULES].filter(([, { takesDelay }]) => takesDelay).map(([name]) => name);
  const notThisRule = `not for --rule ${rule}. Leave it out, or change the rule.`;
  refuseUnless(delay === 0 || delayed.includes(rule), `--delay is for the rules ${delayed.join(', ')}; ${notThisRule}`);
  refuseUnless(
    activation === null || rule === 'simultaneous',
    `--activation is for --rule simultaneous, ${notThisRule}`,
  );
  refuseUnless(noise === null || rule === 'fpl', `--noise is for --rule fpl, ${notThisRule}`);
  if (activation !== null) checkNumber('activation', activation, 'above 0 and at most 1', (p) => p > 0 && p <= 1);
  if (noise !== null) checkNumber('noise', noise, 'from 0 to 1e9', (range) => range >= 0 && range <= 1e9);
  if (shares === 'sampled') {
    refuseUnless(
      rule !== 'fpl',
      '--shares sampled does not go with --rule fpl, which learns from exact tolls. Leave one out.',
    );
    refuseUnless(
      sharing === 'shapley',
      `--shares sampled estimates Shapley shares, so it does not go with --sharing ${sharing}.`,
    );
    refuseUnless(epsilon > 0, '--shares sampled needs an --epsilon above 0, such as 0.05.');
  }
  refuseUnless(
    epsilon === 0 || rule !== 'fpl',
    '--epsilon is a threshold for moving, and --rule fpl has none. Leave one out.',
  );
}

function checkOnGame({ rule, sharing, shares }: Options, { players, costs, limits, resourceIds }: Game): void {
  const unrouted = rule === 'fpl' ? players.find(({ request }) => request.type !== 'route') : undefined;
  if (unrouted)
    throw new InputError(
      `--rule fpl is for route requests, and ${quote(unrouted.id)} is not one. Choose another rule.`,
    );

  const alpha = largestAlpha(costs);
  if (sharing !== 'shapley' || alpha <= LARGEST_EXACT_ALPHA) return;
  const steepest = resourceIds[costs.findIndex((cost) => largestAlpha([cost]) === alpha)];
  const fault = `Exact Shapley shares go up to alpha ${LARGEST_EXACT_ALPHA}, and the resource ${quote(steepest)} has alpha ${alpha}.`;
  const isSmall = limits.mostUsers.every((users) => users <= MOST_USERS_TO_ENUMERATE);
  const fix = `Use --sharing proportional or marginal${isSmall ? ', or --shares sampled' : ''}.`;
  refuseUnless(shares === 'sampled', `${fault} ${fix}`);
  refuseUnless(
    isSmall,
    `${fault} Sampled play reports exact payments too, which then allows ${MOST_USERS_TO_ENUMERATE} users a resource. ${fix}`,
  );
}
