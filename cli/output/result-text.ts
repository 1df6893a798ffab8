import { timesOptimum } from '../../shared/wording/bound.js';
import type { Result } from '../../shared/results/result.js';
import { describeStop, settingsOf } from '../../shared/wording/run.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { boundRows } from './bound-text.js';
import { printJson, printTable } from './terminal.js';

type Row = [label: string, text: string];

/** `next` are commands worth knowing, by their purpose. */
export function printResult(result: Result, json: boolean | undefined, next: Row[] = []): void {
  if (json) return printJson(result);
  const { scenario, players, digest, seconds } = result;
  printTable([
    ['scenario', `${scenario}, ${counted(players, 'player')}`],
    ['played', played(result)],
    ...forkRows(result),
    ['stopped', describeStop(result, seconds.startup + seconds.dynamics)],
    ['', ''],
    ...costRows(result),
    ...boundRows(result),
    ...dynamicsRows(result),
    ...groupRows(result),
    ...learningRows(result),
    ['', ''],
    ...guaranteeRows(result),
    ['digest', digest],
    ...next,
  ]);
}

function played(result: Result): string {
  const { processes, foreignAgents } = result;
  return [
    ...settingsOf(result),
    processes === 0 ? 'in one process' : counted(processes, 'agent process', 'agent processes'),
    ...(foreignAgents ? [`${counted(foreignAgents.length, 'foreign agent')} took part`] : []),
  ].join(', ');
}

function costRows({ initial, best, last, drawn, lastOverBest, bound }: Result): Row[] {
  const outcomes = Object.entries({ initial: { ...initial, step: undefined }, best, last, ...(drawn && { drawn }) });
  const costs = outcomes.map(([, { cost }]) => formatNumber(cost));
  const whole = (text: string): number => text.search(/[.e]|$/);
  const aligned = costs.map((cost) => ' '.repeat(Math.max(...costs.map(whole)) - whole(cost)) + cost);
  const width = Math.max(...aligned.map(({ length }) => length));
  const rows = outcomes.map(([name, { step, cost }], index): Row => {
    const gap = bound ? `, ${timesOptimum(cost, bound)}` : '';
    return [
      `${name} cost`,
      aligned[index].padEnd(width) + (step === undefined ? '' : `  at step ${formatNumber(step)}${gap}`),
    ];
  });
  rows.push(['last / best', lastOverBest === null ? 'undefined, as the best costs nothing' : ratioText(lastOverBest)]);
  return rows;
}

/** With as many places as it takes to tell it from 1. */
function ratioText(ratio: number): string {
  const places = ratio === 1 ? 0 : Math.min(Math.max(6, 1 - Math.floor(Math.log10(ratio - 1))), 16);
  return ratio < 1e6 ? ratio.toFixed(places) : formatNumber(ratio);
}

function forkRows({ fork }: Result): Row[] {
  if (!fork) return [];
  const displaced = fork.displaced > 0 ? `; ${counted(fork.displaced, 'player')} had to start as if alone` : '';
  return [['forked', `after step ${formatNumber(fork.step)} of the run ${fork.parent.slice(0, 8)}${displaced}`]];
}

/** Only what says something of this run. */
function dynamicsRows({ stop, meanCost, cycleCost, missed, backfired, moves }: Result): Row[] {
  const rows: Row[] = [];
  if (stop !== 'converged') rows.push(['mean cost', `${formatNumber(meanCost)} over all steps`]);
  if (cycleCost) {
    const [least, mean, greatest] = [cycleCost.least, cycleCost.mean, cycleCost.greatest].map((cost) =>
      formatNumber(cost),
    );
    rows.push(['in the cycle', `the cost swings from ${least} to ${greatest}, with mean ${mean}`]);
  }
  if (missed > 0)
    rows.push(['missed', `a mover had not seen ${formatNumber(missed, 3)} moves of the others, on average`]);
  if (backfired !== null && (backfired > 0 || missed > 0))
    rows.push(['backfired', `${formatNumber(backfired)} of ${counted(moves, 'move')} left the mover worse off`]);
  return rows;
}

function groupRows({ groups = {} }: Result): Row[] {
  return Object.entries(groups).map(([behaviour, { count, meanPayment }]) => [
    behaviour,
    counted(count, 'player') + (meanPayment === null ? '' : `, paying ${formatNumber(meanPayment, 6)} on average`),
  ]);
}

function learningRows({ learningRegret, learningRegretBound = 0, paperRounds }: Result): Row[] {
  if (paperRounds === undefined) return [];
  const regret = typeof learningRegret === 'number' ? formatNumber(learningRegret, 4) : 'not measured';
  return [
    [
      'mean regret',
      `${regret} in scaled tolls; Lemma 11.1 bounds it by ${formatNumber(learningRegretBound, 4)} at noise 1`,
    ],
    ["paper's rounds", formatNumber(paperRounds)],
  ];
}

function guaranteeRows({ guarantee: { lastOverBest, ratio, steps, notes }, rule }: Result): Row[] {
  const theorem = ruleTraits(rule).stepBound === 'Thm. 9.2' ? 'with probability 1/2 (Thm. 9.2)' : '(Thm. 5.3)';
  const lines = [
    lastOverBest !== null && `last / best at most ${roundedUp(lastOverBest)} (Thm. 9.6)`,
    ratio !== null && `best / optimum at most ${roundedUp(ratio)} (Thm. 5.3)`,
    // Without a ratio, there is no saying what a good profile is.
    ratio !== null && steps !== null && `such a profile within ${formatNumber(steps)} steps ${theorem}`,
    ...notes,
  ].filter((line) => line !== false);
  return lines.map((line, index) => [index === 0 ? 'worst case' : '', line]);
}

/** So that what is printed is still a bound. */
function roundedUp(bound: number): string {
  return formatNumber(bound < 1000 ? Math.ceil(bound * 1000) / 1000 : Math.ceil(bound));
}
