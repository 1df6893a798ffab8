import { costOver } from '../../shared/results/bound.js';
import type { Diff } from '../../shared/results/diff.js';
import type { RunSummary } from '../../shared/page/messages.js';
import { describeStop, formatPercent } from '../../shared/wording/run.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { facts, html, table } from '../dom.js';
import type { PlayerGroup } from './recording.js';
import type { BegunRun, Run } from './run.js';

type CostAtStep = RunSummary['best'];
type Fact = Parameters<typeof facts>[0][number];

/** Last against best, why play stopped, the gap to the bound, and what the lack of coordination cost. */
export function answerOf(run: BegunRun): HTMLElement[] {
  const { summary, recording, header, lastStep, isCut } = run;
  const story = [
    forkText(header),
    summary ? `${subjectOf(summary)} ${describeStop(summary)}.` : `${counted(recording.moveCount, 'move')} so far.`,
    summary?.bound?.text,
  ];
  const cut = `The run has more moves than a page can hold. The timeline and the charts end at step ${formatNumber(lastStep)}.`;
  const unknown =
    "The sharing is a module of one's own, which a page cannot run. The page has the costs, the replies and the gains, but no tolls and no player's payments" +
    (summary?.backfired === null ? ', and cannot tell which moves backfired.' : '.');
  return [
    facts([...costFacts(run), ...(summary ? dynamicsFacts(summary) : [])]),
    html('p', {}, story.filter(Boolean).join(' ')),
    ...groupsOf(run),
    ...(recording.pricing.isKnown ? [] : [html('p', { class: 'caption' }, unknown)]),
    ...(isCut ? [html('p', { class: 'warning' }, cut)] : []),
  ];
}

/** Where two runs part, and how they end. */
export function describeDiff({ partAt, cost, players, resources }: Diff, runs: readonly Run[]): string {
  const from = Math.max(...runs.map(({ firstStep }) => firstStep));
  if (partAt === null) {
    const same = `The runs never part: their profiles are the same after every step${from > 0 ? ` from ${formatNumber(from)} on` : ''}.`;
    return cost.a === cost.b ? same : `${same} ${describeCosts(cost)}.`;
  }
  const apart = `in the reply of ${counted(players.length, 'player')} and the load of ${counted(resources.length, 'resource')}`;
  const end = players.length === 0 ? 'the last profiles are the same' : `the last profiles differ ${apart}`;
  return `The runs part at step ${formatNumber(partAt)}. ${describeCosts(cost)}, and ${end}.`;
}

function describeCosts({ a, b }: Diff['cost']): string {
  if (a === b) return 'They end at the same cost';
  const fraction = a > 0 ? ` (${formatPercent(Math.abs(b - a) / a)})` : '';
  return `B ends ${formatNumber(Math.abs(b - a))}${fraction} ${b > a ? 'dearer' : 'cheaper'} than A`;
}

function costFacts({ recording, summary, firstStep, lastStep }: BegunRun): Fact[] {
  const { costs, steps, bestFrame, lastFrame } = recording;
  const best = summary?.best ?? { cost: costs[bestFrame], step: steps[bestFrame] };
  const last = summary?.last ?? { cost: costs[lastFrame], step: lastStep };
  const ratio = costOver(last.cost, best.cost);
  const fact = (label: string, { cost, step }: CostAtStep): Fact => [
    label,
    formatNumber(cost),
    `at step ${formatNumber(step)}`,
  ];
  return [
    fact(summary ? 'Last cost' : 'Latest cost', last),
    fact(summary ? 'Best cost' : 'Best so far', best),
    ['Last / best', ratio === null ? 'undefined' : formatNumber(ratio, 7), excess(last, best)],
    fact('Initial cost', { cost: costs[0], step: firstStep }),
    ...(summary?.drawn ? [fact('Drawn cost', summary.drawn)] : []),
  ];
}

/** Only what says something of this run. */
function dynamicsFacts({ stop, meanCost, cycleCost, missed, backfired, moves }: RunSummary): Fact[] {
  const rows: Fact[] = [];
  if (stop !== 'converged') rows.push(['Mean cost', formatNumber(meanCost), 'over all steps']);
  if (cycleCost) {
    const swing = `from ${formatNumber(cycleCost.least)} to ${formatNumber(cycleCost.greatest)}`;
    rows.push(['Mean in the cycle', formatNumber(cycleCost.mean), swing]);
  }
  if (missed > 0) rows.push(['Missed', formatNumber(missed, 3), 'unseen moves, per move']);
  if (backfired !== null && (backfired > 0 || missed > 0))
    rows.push(['Backfired', formatNumber(backfired), `of ${counted(moves, 'move')}`]);
  return rows;
}

function groupsOf({ recording: { groups }, summary, isCut }: BegunRun): HTMLElement[] {
  if (groups.length === 0) return [];
  const columns: [head: string, isShown: boolean, cellOf: (group: PlayerGroup) => number][] = [
    ['players', true, ({ count }) => count],
    ['moves', !isCut, ({ moveSteps }) => moveSteps.length],
    ['backfired', !isCut && groups.some(({ backfired }) => backfired > 0), ({ backfired }) => backfired],
    [
      'mean payment, last',
      groups.every(({ behaviour }) => typeof summary?.groups[behaviour]?.meanPayment === 'number'),
      ({ behaviour }) => Number(summary?.groups[behaviour]?.meanPayment),
    ],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  const rows = groups.map((group) => [group.behaviour, ...shown.map(([, , cellOf]) => formatNumber(cellOf(group), 6))]);
  return [html('div', { class: 'groups' }, table('Groups', ['group', ...shown.map(([head]) => head)], rows))];
}

function forkText({ fork }: Header): string | undefined {
  if (!fork) return undefined;
  const displaced = fork.displaced > 0 ? `; ${counted(fork.displaced, 'player')} had to start as if alone` : '';
  return `Forked after step ${formatNumber(fork.step)} of the run ${fork.parent.slice(0, 8)}${displaced}.`;
}

function excess(last: CostAtStep, best: CostAtStep): string {
  if (last.cost === best.cost) return 'no profile was cheaper';
  if (best.cost === 0) return 'the best costs nothing';
  return `last costs ${formatNumber((100 * (last.cost - best.cost)) / best.cost, 3)}% more`;
}

function subjectOf({ stop }: RunSummary): string {
  return stop === 'converged' ? 'Play' : stop === 'interrupted' ? 'This record stops' : 'Play stopped';
}
