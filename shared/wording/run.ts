// All that is said of a run. This folder holds the product's sentences and figures, by subject. The terminal and the
// pages only lay them out, so that they say the same.
import type { Edits } from '../game/scenario.js';
import { costOver } from '../results/bound.js';
import type { Result, Summary } from '../results/result.js';
import { changedOptions, type OptionName, type Options } from '../run/options.js';
import { ruleTraits } from '../run/rules.js';
import { BEST } from '../strategies/index.js';
import { counted, formatNumber } from '../util/numbers.js';
import { flagOf, formatOption } from '../util/option-table.js';
import { formatOptimum, percentAtMost, timesOptimum } from './bound.js';
import { describeSettings } from './settings.js';

/** A row of the terminal's report, and a tile on the page. The three read as one phrase. */
export type Fact = [label: string, figure: string, remark?: string];

/** These have words of their own, or show in how play stopped. */
const SPELT_APART: readonly OptionName[] = ['seed', 'rule', 'sharing', 'shares', 'maxSteps', 'maxTime', 'param'];

/** Such as "rule random", "delay 20" and "seed 1". Settings that play no part are left out. */
export function settingsOf(options: Options): string[] {
  const { rule, sharing, shares, seed } = options;
  const params = formatOption(options.param ?? {});
  const others = changedOptions(options).filter((name) => !SPELT_APART.includes(name));
  return [
    `rule ${rule}`,
    ...others.map((name) => `${flagOf(name)} ${options[name]}${name === 'strategy' && params ? ` (${params})` : ''}`),
    `${shares === 'sampled' ? 'sampled ' : ''}${sharing} sharing`,
    `seed ${seed}`,
  ];
}

/** Such as "backbone (close PRG-VIE, menu 2)". */
export function describeEdited(name: string, edits: Edits | null | undefined): string {
  const text = describeSettings({ ...edits });
  return text ? `${name} (${text})` : name;
}

/** A simulated time, which is kept in milliseconds. */
export function formatSeconds(milliseconds: number): string {
  return `${formatNumber(milliseconds / 1000, milliseconds < 1e7 ? 4 : 7)} s`;
}

/** To these digits, or as many as it takes not to read as 100%. */
export function formatPercent(fraction: number, digits = 3): string {
  while (fraction < 1 && digits < 17 && Number((100 * fraction).toPrecision(digits)) >= 100) digits++;
  return `${formatNumber(100 * fraction, digits)}%`;
}

/** Where a fork began, to follow the word "forked". */
export function describeFork({ step, parent, displaced }: NonNullable<Result['fork']>): string {
  const alone = displaced > 0 ? `; ${counted(displaced, 'player')} had to start as if alone` : '';
  return `after step ${formatNumber(step)} of the run ${parent.slice(0, 8)}${alone}`;
}

/** Why play stopped, and what was shown of the last profile, as a clause. */
export function describeStop(facts: Summary, seconds?: number): string {
  const { stop, moves, cycleLength, foreignAgents } = facts;
  const [steps, time] = [facts.ownSteps ?? facts.steps, facts.ownTime ?? facts.time];
  const took =
    seconds === undefined ? '' : `${time === null ? ', in' : ', worked out in'} ${formatNumber(seconds, 2)} s`;
  const span = time === null ? '' : `${formatSeconds(time)} of simulated time, `;
  const after = `after ${span}${counted(steps, 'step')} and ${counted(moves, 'move')}${facts.fork ? ' of its own' : ''}${took}`;
  switch (stop) {
    case 'converged':
      if (foreignAgents) return `when the agents stopped, ${after}: ${describeSaving(facts)}`;
      return `converged ${facts.epsilon > 0 ? 'to within epsilon ' : ''}${after}: ${describeSaving(facts)}`;
    case 'cycle':
      return `in a cycle of ${counted(cycleLength ?? 0, 'step')}, ${after}: ${describeSaving(facts)}`;
    case 'max-steps':
    case 'max-time': {
      const cause =
        facts.temperature > 0
          ? 'choice was still noisy'
          : facts.strategy === BEST
            ? 'moves were still on their way'
            : 'more moves could come';
      const limit = stop === 'max-time' ? 'time' : 'step';
      return `at the ${limit} limit, ${after}: ${describeSaving(facts)}${facts.regret === 0 ? `, but ${cause}` : ''}`;
    }
    case 'interrupted':
      return `before the end of play, ${after}`;
  }
}

function describeSaving({ saving, regret, rho, oracleFactor, shares, groups, edits }: Summary): string {
  if (regret === null) return 'what a player could still save is not known without the sharing';
  // The saving is by the plain oracles, whatever the factor.
  const isProven = rho / oracleFactor === 1;
  const among = edits?.menu === undefined ? '' : ' among its menu';
  const caveats = [
    rho > 1 && `oracles within ${rho} of the best`,
    shares === 'sampled' && 'by the sampled tolls',
    groups?.stubborn && 'stubborn players aside',
  ].filter(Boolean);
  const caveat = caveats.length > 0 ? ` (${caveats.join('; ')})` : '';
  if (saving)
    return `a player could still save ${rho > 1 && !isProven ? 'at least ' : ''}${formatPercent(saving)}${among}${caveat}`;
  if (saving === 0) return `no player ${isProven ? 'gains' : 'finds a gain'}${among}${caveat}`;
  // An old trace has only the regret, which is what is left of a saving after epsilon.
  return regret
    ? `a player could still save over ${formatPercent(regret)}${among}`
    : `no player gains beyond epsilon${caveat}`;
}

/** What a run has cost. While it goes on, its last profile is only the latest. */
export function costFacts(
  { initial, best, last, drawn, bound }: Pick<Summary, 'initial' | 'best' | 'last' | 'drawn' | 'bound'>,
  isOver = true,
): Fact[] {
  const reached = (label: string, { cost, step, time }: Summary['best']): Fact => [
    label,
    formatNumber(cost),
    `at step ${formatNumber(step)}${typeof time === 'number' ? ` (${formatSeconds(time)})` : ''}${bound ? `, ${timesOptimum(cost, bound)}` : ''}`,
  ];
  return [
    ['initial cost', formatNumber(initial.cost)],
    reached(isOver ? 'best cost' : 'best so far', best),
    reached(isOver ? 'last cost' : 'latest cost', last),
    ...(drawn ? [reached('drawn cost', drawn)] : []),
  ];
}

export function lastOverBestFact({ best, last }: Pick<Summary, 'best' | 'last'>): Fact {
  const ratio = costOver(last.cost, best.cost);
  if (ratio === null) return ['last / best', 'undefined', 'as the best costs nothing'];
  // As many places as it takes to tell it from 1.
  const exponent = Number((ratio - 1).toExponential().split('e')[1]);
  const places = ratio === 1 ? 0 : Math.min(Math.max(6, 1 - exponent), 16);
  return ['last / best', ratio < 1e6 ? ratio.toFixed(places) : formatNumber(ratio)];
}

/** What is known of the optimum, if the run was set against a bound. */
export function boundFacts({ bound, provenSaving = null, saving, rho, shares, edits }: Summary): Fact[] {
  if (!bound) return [];
  const gap = bound.gap === null ? '' : `, a gap of ${percentAtMost(bound.gap)}`;
  const facts: Fact[] = [
    [
      'optimum',
      formatOptimum(bound),
      [
        bound.optimum === null && `(the best profile known)${gap}`,
        edits?.menu !== undefined && 'with each player among its menu',
      ]
        .filter(Boolean)
        .join(', '),
    ],
  ];
  const caveat = shares === 'sampled' ? ' of its sampled toll' : '';
  // With exact oracles, `describeStop` has said it.
  if (provenSaving !== null && (rho > 1 || provenSaving !== saving))
    facts.push([
      'proven',
      '',
      `no reply ${edits?.menu === undefined ? 'at all' : 'among its menu'} saves a player more than ${percentAtMost(provenSaving)}${caveat}`,
    ]);
  return facts;
}

/** How play went. A measure that says nothing of this run is left out. */
export function playFacts(summary: Summary): Fact[] {
  const { stop, meanCost, cycleCost, missed, backfired, moves } = summary;
  const facts: Fact[] = [];
  if (stop !== 'converged')
    facts.push(['mean cost', formatNumber(meanCost), summary.time === null ? 'over all steps' : 'over all the time']);
  if (cycleCost) {
    const swing = `on average; the cost swings from ${formatNumber(cycleCost.least)} to ${formatNumber(cycleCost.greatest)}`;
    facts.push(['in the cycle', formatNumber(cycleCost.mean), swing]);
  }
  if (missed > 0)
    facts.push(['missed', formatNumber(missed, 3), 'moves of the others were unseen by a mover, on average']);
  if (backfired !== null && (backfired > 0 || missed > 0))
    facts.push(['backfired', formatNumber(backfired), `of ${counted(moves, 'move')} left the mover worse off`]);
  return [...facts, ...learningFacts(summary)];
}

function learningFacts({ learningRegret, learningRegretBound = 0, paperRounds }: Summary): Fact[] {
  if (paperRounds === undefined) return [];
  const regret = typeof learningRegret === 'number' ? formatNumber(learningRegret, 4) : 'not measured';
  return [
    [
      'mean regret',
      regret,
      `in scaled tolls; Lemma 11.1 bounds it by ${formatNumber(learningRegretBound, 4)} at noise 1`,
    ],
    ["paper's rounds", formatNumber(paperRounds)],
  ];
}

/** The paper's worst cases. Those of the optimum are too loose to guide a newcomer, so they come only `inFull`. */
export function describeGuarantees({ guarantee, rule, shares }: Summary, inFull: boolean): string[] {
  const { lastOverBest, ratio, steps, notes } = guarantee;
  const premise = shares === 'sampled' && !inFull ? ', if every sampled share was within epsilon' : '';
  const lines = lastOverBest === null ? [] : [`last / best at most ${roundedUp(lastOverBest)} (Thm. 9.6)${premise}`];
  if (!inFull) return lines;
  const theorem = ruleTraits(rule).stepBound === 'Thm. 9.2' ? 'with probability 1/2 (Thm. 9.2)' : '(Thm. 5.3)';
  if (ratio !== null) lines.push(`best / optimum at most ${roundedUp(ratio)} (Thm. 5.3)`);
  // Without a ratio, there is no saying what a good profile is.
  if (ratio !== null && steps !== null) lines.push(`such a profile within ${formatNumber(steps)} steps ${theorem}`);
  return [...lines, ...notes];
}

/** So that what is printed is still a bound. */
function roundedUp(bound: number): string {
  return formatNumber(bound < 1000 ? Math.ceil(bound * 1000) / 1000 : Math.ceil(bound));
}
