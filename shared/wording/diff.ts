// All that is said of how two profiles differ.
import type { Diff } from '../results/diff.js';
import { counted, formatNumber } from '../util/numbers.js';

/** To follow the word "differ". */
export function describeDifference({ players, resources }: Pick<Diff, 'players' | 'resources'>): string {
  return `in the reply of ${counted(players.length, 'player')} and the load of ${counted(resources.length, 'resource')}`;
}

/** A resource's id, its two loads and the change, with the largest change first. */
export function loadChangeRows(resources: Diff['resources']): string[][] {
  return resources
    .toSorted((one, other) => Math.abs(other.b - other.a) - Math.abs(one.b - one.a))
    .map(({ id, a, b }) => [id, formatNumber(a), formatNumber(b), (b > a ? '+' : '') + formatNumber(b - a)]);
}
