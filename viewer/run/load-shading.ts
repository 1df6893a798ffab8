import type { Key } from '../../shared/figures/legend.js';
import { costAt } from '../../shared/game/cost.js';
import type { GroupName } from '../../shared/run/behaviours.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { colour } from '../palette.js';
import { LOAD_CLASSES, loadClassOf, type LoadClass } from './load-class.js';
import type { Recording } from './recording.js';
import type { ResourceMap } from './resource-map.js';
import type { Shading } from './shading.js';

const KEYS: Key[] = Object.entries(LOAD_CLASSES).map(([label, name]) => ({
  label: label === 'at' ? 'at cheapest load' : label,
  stroke: colour(name),
  width: label === 'unused' ? 1.5 : 6,
}));

/** Each resource's load after a step, against the load at which a unit is cheapest. All `phases` have one scale. */
export function loadShading(recording: Recording, step: number, map: ResourceMap, phases = [recording]): Shading {
  const { game, cheapestLoads } = recording;
  const profile = recording.profileAt(step);
  const [loads, users] = [map.spread(recording, profile.loads), map.spread(recording, profile.users)];
  const classOf = (resource: number): LoadClass => {
    const own = map.inRun(recording, resource);
    return own === undefined ? 'unused' : loadClassOf(game.costs[own], cheapestLoads[own], loads[resource]);
  };
  const costOf = (resource: number): number => {
    const own = map.inRun(recording, resource);
    return own === undefined ? 0 : costAt(game.costs[own], loads[resource]);
  };
  const cheapestLoadOf = (resource: number): number | undefined =>
    cheapestLoads[map.inRun(recording, resource) ?? -1]?.cheapestLoad;
  return {
    amounts: loads,
    amountName: 'load',
    meaning:
      'load. Colour sets the load against the one at which a unit is cheapest; "far" means that a unit costs over 25% more.',
    keys: KEYS,
    scale(first, end) {
      const greatest = (loadsOf: (phase: Recording) => Float64Array): number =>
        phases.reduce((most, one) => Math.max(most, greatestOf(map.spread(one, loadsOf(one)).subarray(first, end))), 0);
      const [last, peak] = [greatest(({ latest }) => latest.loads), greatest(({ peakLoads }) => peakLoads)];
      // One scale for all steps. A crowded start may overshoot it, so that the end is not all hairlines.
      return { full: Math.max(last, peak / 2), span: [0, peak] };
    },
    paintOf: (resource) => colour(LOAD_CLASSES[classOf(resource)]),
    cheapestLoadOf,
    describe(resource) {
      const [own, load, cost] = [map.inRun(recording, resource), loads[resource], costOf(resource)];
      if (own === undefined)
        return [isClosed(recording, map.resourceIds[resource]) ? 'closed' : 'not in this scenario'];
      if (load === 0) return ['unused', cheapestText(cheapestLoadOf(resource))];
      return [
        `load ${formatNumber(load, 6)}, from ${counted(users[resource], 'player')}`,
        ...usersByGroup(recording, step, own),
        `cost ${formatNumber(cost, 6)}, or ${formatNumber(cost / load, 4)} a unit`,
        cheapestText(cheapestLoadOf(resource)),
      ];
    },
    heads: ['load', 'users', 'cost', 'cheapestLoad', 'standing'],
    cellsOf: (resource) => [
      loads[resource],
      users[resource],
      costOf(resource),
      cheapestLoadOf(resource),
      classOf(resource),
    ],
  };
}

export function isClosed({ header }: Recording, id: string): boolean {
  // The command line splits an id that holds a comma.
  const ids = header.edits?.close ?? [];
  return ids.includes(id) || ids.join() === id;
}

/** In size, whatever the sign. */
export function greatestOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

function usersByGroup(recording: Recording, step: number, resource: number): string[] {
  const { groups, pricing } = recording;
  if (groups.length < 2) return [];
  const { replies } = recording.profileAt(step);
  const users = pricing.behaviours.filter((_, player) => replies[player].includes(resource));
  const countOf = (behaviour: GroupName): string => formatNumber(users.filter((user) => user === behaviour).length);
  return [groups.map(({ behaviour }) => `${countOf(behaviour)} ${behaviour}`).join(', ')];
}

function cheapestText(load: number | undefined): string {
  if (load === undefined) return 'a unit costs the same at any load';
  if (load === 0) return 'a unit is cheaper the less the load';
  if (load === Infinity) return 'a unit is cheaper the more the load';
  return `a unit is cheapest at load ${formatNumber(load, 6)}`;
}
