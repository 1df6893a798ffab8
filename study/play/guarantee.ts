import type { RunRecord } from '../../coordinator/state/run-record.js';
import { largestAlpha } from '../../shared/game/cost.js';
import type { Game } from '../../shared/game/game.js';
import { harmonic, log, pow } from '../../shared/numeric/portable-math.js';
import type { Guarantee } from '../../shared/results/result.js';
import { spoilerOfPotential } from '../../shared/run/behaviours.js';
import type { Options } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { epsilon1 } from '../../shared/run/turn.js';
import { sharingTraits } from '../../shared/sharing/index.js';
import { oncePer } from '../../shared/util/memo.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { flagOf } from '../../shared/util/option-table.js';

/** `rho * epsilon1^2 * mu` must stay below 1, and `mu = 1 / (2 rho)`. */
const EPSILON_LIMIT = 3 - 2 * Math.SQRT2;

/** The bounds of Theorems 5.3, 9.2 and 9.6 for a run. */
export function guaranteeOf({ header, game, ending, foreignAgents, steps, pricing }: RunRecord): Guarantee {
  const { options, rho } = header;
  const unproven =
    outsideThePaper(game, options) ??
    (foreignAgents.size > 0 ? 'The oracles of foreign agents have no proven factor.' : undefined);
  if (unproven) return { ratio: null, steps: null, lastOverBest: null, notes: [unproven] };

  const alpha = largestAlpha(game.costs);
  const lastOverBest = Math.ceil(alpha) * harmonic(game.players.length);
  const notes = options.shares === 'sampled' ? ['The bounds hold if every sampled share was within epsilon.'] : [];
  const onlyLastOverBest = (why: string): Guarantee => ({
    ratio: null,
    steps: null,
    lastOverBest,
    notes: [...notes, `No ratio or steps: ${why}`],
  });
  if (header.fork) return onlyLastOverBest("they assume the paper's initial profile, and this is a fork.");
  if (game.players.some((_, player) => pricing.traitsOf(player).neverMoves))
    return onlyLastOverBest('they assume that every player may move.');
  if (game.players.some(({ start }) => start)) {
    const other = options.start === 'alone' ? 'a request has its own start' : '--start chose another';
    return onlyLastOverBest(`they assume the paper's initial profile, and ${other}.`);
  }
  if (options.epsilon >= EPSILON_LIMIT)
    return onlyLastOverBest('they need an epsilon below 3 - 2 sqrt(2), about 0.17.');

  const slack = 1 - pow(epsilon1(options), 2) / 2;
  const enough = stepsEnough(options, game.players.length, alpha, slack);
  if (ending?.stop !== 'converged' && (enough === null || steps < enough)) {
    return onlyLastOverBest(
      `they need a run that converged${enough === null ? '' : ` or lasted ${formatNumber(enough)} steps`}.`,
    );
  }
  if (enough === null) notes.push('No steps: the paper bounds them for random, and for rules that meet Eq. (4).');
  if (ruleTraits(options.rule).stepBound === 'Thm. 9.2' && ending?.stop !== 'converged')
    notes.push('Without convergence, the ratio holds with probability 1/2 (Thm. 9.2).');

  const lambda = smoothness(game, alpha, rho);
  const ratio = typeof lambda === 'number' ? (2 * rho * pow(epsilon1(options), 2) * lambda) / slack : NaN;
  if (!Number.isFinite(ratio))
    notes.push(`No ratio: ${typeof lambda === 'string' ? lambda : 'it is too large for a double.'}`);
  return { ratio: Number.isFinite(ratio) ? ratio : null, steps: enough, lastOverBest, notes };
}

function outsideThePaper(game: Game, options: Options): string | undefined {
  const { hasPotential, boundedUpToConstant } = sharingTraits(options.sharing);
  const { learns, oneAtATime } = ruleTraits(options.rule);
  const spoiler = spoilerOfPotential(game, options);
  if (learns && boundedUpToConstant)
    return 'The paper bounds L-APX (Thm. 11.3), but only up to a constant that it does not give.';
  if (boundedUpToConstant && spoiler !== 'altruists') {
    const where = '(Lemmas 5.1 and 6.4, Thm. 10.1)';
    return `The paper bounds the equilibria of ${options.sharing} sharing ${where}, but only up to a constant that it does not give.`;
  }
  if (!hasPotential) return `The paper's bounds on play are for Shapley sharing, not ${options.sharing}.`;
  if (spoiler === 'strategy' || spoiler === 'param')
    return `The paper's bounds are for best responses, not for the strategy ${options.strategy}.`;
  if (!oneAtATime)
    return "The paper's bounds are for one mover at a time who knows the profile, which this rule does not ensure.";
  return spoiler && `The paper's bounds are for play with no ${flagOf(spoiler)}.`;
}

function stepsEnough(options: Options, players: number, alpha: number, slack: number): number | null {
  const { stepBound } = ruleTraits(options.rule);
  if (!stepBound) return null;
  const q = (2 * epsilon1(options) * players * harmonic(players)) / slack;
  const steps = Math.ceil(q * (log(harmonic(players) * Math.ceil(alpha)) + alpha * log(players)));
  return stepBound === 'Thm. 5.3' ? steps : players * steps * steps;
}

/** Theorem 6.1's lambda, or why it has none. */
function smoothness(game: Game, largest: number, rho: number): number | string {
  const gamma = gammaOf(game);
  if (gamma === undefined) return 'it needs every resource to have a term, and every alpha to be above 1.';
  return gamma + pow(4 * Math.ceil(pow(3, largest)), largest + 1) * pow(rho, largest);
}

const gammaOf = oncePer(({ costs, limits }: Game) => {
  let gamma = 0;
  for (const { sigma, terms } of costs) {
    if (sigma === 0 && terms.length === 0) continue;
    if (terms.length === 0 || terms.some(({ alpha }) => alpha === 1)) return undefined;
    gamma = Math.max(gamma, Math.min(...terms.map(({ xi, alpha }) => pow(sigma / ((alpha - 1) * xi), 1 / alpha))));
  }
  // The proof takes every weight to be at least 1. With lighter ones, load is measured in units of the lightest.
  return gamma / Math.min(1, limits.leastWeight);
});
