import type { Diff } from '../../shared/results/diff.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { loadChangeRows } from '../../shared/wording/diff.js';
import { print, printTable } from './terminal.js';

const MOST_PLAYERS = 8;
const MOST_RESOURCES = 10;

export function printDiff({ partAt, cost, players, resources }: Diff, [pathA, pathB]: readonly string[]): void {
  const more = (count: number, shown: number): string =>
    count > shown ? `, and ${formatNumber(count - shown)} more` : '';
  const change =
    cost.a > 0 && cost.a !== cost.b
      ? ` (${cost.b > cost.a ? '+' : ''}${formatNumber(100 * (cost.b / cost.a - 1), 3)}%)`
      : '';
  const names = players.slice(0, MOST_PLAYERS).join(', ') + more(players.length, MOST_PLAYERS);
  printTable([
    ['a', pathA],
    ['b', pathB],
    [
      'they part',
      partAt === null ? 'never: the profiles are the same after every step' : `at step ${formatNumber(partAt)}`,
    ],
    ['last cost', `${formatNumber(cost.a)} in a, ${formatNumber(cost.b)} in b${change}`],
    [
      'players',
      players.length === 0
        ? 'all end on the same replies'
        : `${formatNumber(players.length)} end differently: ${names}`,
    ],
  ]);
  if (resources.length === 0) return;
  const rows = loadChangeRows(resources).slice(0, MOST_RESOURCES);
  print('\n');
  printTable([['resource', 'load in a', 'load in b', 'change'], ...rows], [1, 2, 3]);
  if (resources.length > MOST_RESOURCES)
    print(`and ${formatNumber(resources.length - MOST_RESOURCES)} smaller changes, which --json lists\n`);
}
