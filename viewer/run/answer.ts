import type { Diff } from '../../shared/results/diff.js';
import type { Summary } from '../../shared/results/result.js';
import { BEST } from '../../shared/strategies/index.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { describeDifference } from '../../shared/wording/diff.js';
import { overallFact } from '../../shared/wording/phases.js';
import {
  boundFacts,
  costFacts,
  describeFork,
  describeStop,
  formatPercent,
  lastOverBestFact,
  playFacts,
  type Fact,
} from '../../shared/wording/run.js';
import { facts, html, table } from '../dom.js';
import { describePhase } from './phases.js';
import type { PlayerGroup, Recording } from './recording.js';
import type { Run } from './run.js';

/** Last against best, why play stopped, the gap to the bound, and what the lack of coordination cost. */
export function answerOf(run: Run): HTMLElement[] {
  const { summary, lastPhase: recording, header, lastStep, isCut } = run;
  const story = [
    header.fork && `Forked ${describeFork(header.fork)}.`,
    summary ? `${subjectOf(summary)} ${describeStop(summary)}.` : `${counted(recording.moveCount, 'move')} so far.`,
  ];
  const cut = `The run has more moves than a page can hold. The timeline and the charts end at step ${formatNumber(lastStep)}.`;
  const unknown =
    "The sharing is a module of one's own, which a page cannot run. The page has the costs, the replies and the gains, but no tolls and no player's payments" +
    (summary?.backfired === null ? ', and cannot tell which moves backfired.' : '.');
  const name = run.lacksLastPhase ? quote(String(run.results.at(-1)?.name)) : describePhase(run, recording.header);
  const which = `${summary ? 'The last phase' : 'The latest phase'}, ${name}`;
  return [
    ...(run.hasPhases
      ? [html('h2', { class: 'phase' }, which + (summary?.bound ? '. The bound is on it alone' : ''))]
      : []),
    facts(factsOf(run).map(([label, ...rest]) => [label[0].toUpperCase() + label.slice(1), ...rest])),
    html('p', {}, story.filter(Boolean).join(' ')),
    ...groupsOf(run),
    ...strategyNote(recording),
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
  const end =
    players.length === 0
      ? 'the last profiles are the same'
      : `the last profiles differ ${describeDifference({ players, resources })}`;
  return `The runs part at step ${formatNumber(partAt)}. ${describeCosts(cost)}, and ${end}.`;
}

function describeCosts({ a, b }: Diff['cost']): string {
  if (a === b) return 'They end at the same cost';
  const fraction = a > 0 ? ` (${formatPercent(Math.abs(b - a) / a)})` : '';
  return `B ends ${formatNumber(Math.abs(b - a))}${fraction} ${b > a ? 'dearer' : 'cheaper'} than A`;
}

function factsOf({ lastPhase, summary, lastStep }: Run): Fact[] {
  if (summary) {
    const overall = summary.overall && summary.phases ? [overallFact(summary.overall, summary.phases)] : [];
    return [
      ...costFacts(summary),
      lastOverBestFact(summary),
      ...playFacts(summary),
      ...boundFacts(summary),
      ...overall,
    ];
  }
  const { costs, steps, times, hasClock, bestFrame, lastFrame } = lastPhase;
  const soFar = {
    initial: { cost: costs[0] },
    best: { cost: costs[bestFrame], step: steps[bestFrame], time: hasClock ? times[bestFrame] : null },
    last: { cost: costs[lastFrame], step: lastStep },
  };
  return [...costFacts(soFar, false), lastOverBestFact(soFar)];
}

function groupsOf({ lastPhase: { groups }, lacksLastPhase, summary, isCut }: Run): HTMLElement[] {
  if (groups.length === 0 || lacksLastPhase) return [];
  const columns: [head: string, isShown: boolean, cellOf: (group: PlayerGroup) => number][] = [
    ['players', true, ({ count }) => count],
    ['moves', !isCut, ({ moveFrames }) => moveFrames.length],
    ['backfired', !isCut && groups.some(({ backfired }) => backfired > 0), ({ backfired }) => backfired],
    [
      'mean payment, last',
      groups.every(({ behaviour }) => typeof summary?.groups?.[behaviour]?.meanPayment === 'number'),
      ({ behaviour }) => Number(summary?.groups?.[behaviour]?.meanPayment),
    ],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  const rows = groups.map((group) => [group.behaviour, ...shown.map(([, , cellOf]) => formatNumber(cellOf(group), 6))]);
  return [html('div', { class: 'groups' }, table('Groups', ['group', ...shown.map(([head]) => head)], rows))];
}

function strategyNote({ header: { options } }: Recording): HTMLElement[] {
  if (options.strategy === BEST) return [];
  const [who, others] = options.adopters < 1 ? ['Adopters', ', and the others best response'] : ['Selfish players', ''];
  const text = `${who} follow the strategy ${quote(options.strategy)}${others}. A page runs no strategy: it shows what each mover saw and chose, but not why, what it remembered, or why a player stayed.`;
  return [html('p', { class: 'caption' }, text)];
}

function subjectOf({ stop, foreignAgents }: Summary): string {
  if (stop === 'converged' && foreignAgents) return 'Play ended';
  return stop === 'converged' ? 'Play' : stop === 'interrupted' ? 'This record stops' : 'Play stopped';
}
