import type { AllPlay, Distribution, Equilibria, Solution } from '../../shared/results/solution.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { describeSettings } from '../../shared/wording/settings.js';

type Row = [label: string, text: string];

/** Longer lists are summed up or cut short. The JSON has them whole. */
const MOST_VALUES = 5;
const MOST_MOVES = 12;

const number = (value: number | null): string => (value === null ? 'infinite' : formatNumber(value, 7));

export function solutionRows(solution: Solution): Row[] {
  const { scenario, edits, players, sharing, play } = solution;
  const menus = edits.menu === undefined ? '' : '; each player chooses among its menu';
  return [
    ['scenario', `${scenario}, ${counted(players, 'player')}, ${sharing} sharing`],
    ...(Object.keys(edits).length > 0 ? [['edits', describeSettings({ ...edits }) + menus] as Row] : []),
    ...staticRows(solution),
    ...(play ? playRows(play) : [['random play', 'too much to follow'] as Row]),
  ];
}

/** Profiles are distinct unless they differ only by a swap of interchangeable players. */
function countText(all: number | null, distinct: number): string {
  const few = formatNumber(distinct);
  if (all === distinct) return few;
  return all === null ? `${few} distinct` : `${formatNumber(all, 4)} (${few} distinct)`;
}

function staticRows({ profiles, distinct, optimum, equilibria, anarchy, stability }: Solution): Row[] {
  const rows: Row[] = distinct === null ? [] : [['profiles', countText(profiles, distinct)]];
  if (!optimum || !equilibria) return [...rows, ['equilibria', 'too many profiles to try']];
  rows.push(['optimum', number(optimum.cost)]);
  if (equilibria.distinct === 0) return [...rows, ['equilibria', 'none: in every profile some player gains by moving']];
  return [
    ...rows,
    ['equilibria', `${countText(equilibria.count, equilibria.distinct)}, costing ${costsText(equilibria)}`],
    ['price of anarchy', number(anarchy)],
    ['price of stability', number(stability)],
  ];
}

function costsText({ list, distinct }: Equilibria): string {
  const costs = [...new Set(list.map(({ cost }) => number(cost)))];
  if (costs.length === 1) return costs[0];
  const isWhole = list.length === distinct && costs.length <= MOST_VALUES;
  return isWhole ? costs.join(' or ') : `from ${costs[0]} to ${costs.at(-1)}`;
}

function playRows({ initial, profiles, distinct, cycle, last, lastOverBest, worst }: AllPlay): Row[] {
  const rows: Row[] = [
    ['random play', `starts at a cost of ${number(initial.cost)}`],
    ['profiles in reach', countText(profiles, distinct)],
  ];
  const moves = cycle?.map(({ player, reply }) => `${player} to [${reply.join(', ')}]`);
  if (moves) rows.push(['can cycle', cutShort(moves, '; ')]);
  if (last) rows.push(['last cost', distributionText(last)]);
  if (lastOverBest) rows.push(['last / best', distributionText(lastOverBest)]);
  if (worst && lastOverBest && (lastOverBest.length > 1 || lastOverBest[0].value !== 1))
    rows.push(['at worst', `${number(worst.lastOverBest)}, after moves by ${cutShort(worst.order, ', ')}`]);
  return rows;
}

function distributionText(distribution: Distribution<number | null>): string {
  const [{ value: least }, { value: greatest }] = [distribution[0], distribution[distribution.length - 1]];
  if (distribution.length === 1) return `always ${number(least)}`;
  if (distribution.length <= MOST_VALUES)
    return distribution.map(({ value, probability }) => `${number(value)} (${percent(probability)})`).join('; ');
  const mean = distribution.reduce((sum, { value, probability }) => sum + (value ?? Infinity) * probability, 0);
  const range = `${formatNumber(distribution.length)} values from ${number(least)} to ${number(greatest)}`;
  return greatest === null ? range : `${range}, with mean ${number(mean)}`;
}

/** Neither the unlikely nor the nearly certain is rounded to what it is not. */
function percent(probability: number): string {
  return probability > 0.9995 ? 'over 99.9%' : `${formatNumber(100 * probability, 3)}%`;
}

function cutShort(moves: readonly string[], separator: string): string {
  const rest = moves.length - MOST_MOVES;
  return moves.slice(0, MOST_MOVES).join(separator) + (rest > 0 ? ` and ${formatNumber(rest)} more (see --json)` : '');
}
