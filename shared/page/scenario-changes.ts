// A page is told a run's scenario once, and of each later phase only what differs from that.
import type { Scenario, ScenarioRequest } from '../game/scenario.js';

const LISTS = ['nodes', 'edges', 'resources', 'requests'] as const;

/** Items of the first scenario's list. */
type Stretch = [first: number, count: number];

export interface ScenarioChanges {
  /** Those that differ, the lists aside. One that the scenario lacks is null. */
  fields: Record<string, unknown>;
  lists: Partial<Record<(typeof LISTS)[number], (object | Stretch)[]>>;
  /** Each request's weight, or a factor on those that the lists give. */
  weights: number[] | number;
}

/** `factor` is a guess at how the weights have changed. Starts are left out, since a page is told the first profile. */
export function changesFrom(first: Scenario): (scenario: Scenario, factor: number) => ScenarioChanges {
  const bare = (item: object): string => JSON.stringify({ ...item, weight: undefined, start: undefined });
  const places = LISTS.map((list) => new Map(first[list]?.map((item, place) => [bare(item), place])));
  return (scenario, factor) => {
    const changes: ScenarioChanges = { fields: {}, lists: {}, weights: factor };
    for (const field of Object.keys({ ...first, ...scenario }) as (keyof Scenario)[]) {
      const list = LISTS.find((name) => name === field);
      const items = list && scenario[list]?.map(bare);
      if (items) changes.lists[list] = inStretches(items, places[LISTS.indexOf(list)]);
      else if (JSON.stringify(first[field]) !== JSON.stringify(scenario[field]))
        changes.fields[field] = scenario[field] ?? null;
    }
    const weights = scenario.requests.map(weightOf);
    const isScaled = changed(first, changes).requests.every(({ weight }, player) => weight === weights[player]);
    return isScaled ? changes : { ...changes, weights };
  };
}

/** It shares with the first scenario all that is the same. */
export function changed(first: Scenario, { fields, lists, weights }: ScenarioChanges): Scenario {
  const whole = LISTS.flatMap((list) => {
    const items = lists[list]?.flatMap((part) =>
      Array.isArray(part) ? first[list]?.slice(part[0], part[0] + part[1]) : part,
    );
    return items ? [[list, items]] : [];
  });
  const entries = Object.entries({ ...first, ...fields, ...Object.fromEntries(whole) });
  const scenario = Object.fromEntries(entries.filter(([, value]) => value !== null)) as unknown as Scenario;
  const requests = scenario.requests.map((request, player) => ({
    ...request,
    weight: typeof weights === 'number' ? weightOf(request) * weights : weights[player],
    start: undefined,
  }));
  return { ...scenario, requests };
}

function weightOf({ weight = 1 }: ScenarioRequest): number {
  return weight;
}

function inStretches(items: readonly string[], places: ReadonlyMap<string, number>): (object | Stretch)[] {
  const parts: (object | Stretch)[] = [];
  for (const item of items) {
    const [place, last] = [places.get(item), parts.at(-1)];
    if (place === undefined) parts.push(JSON.parse(item));
    else if (Array.isArray(last) && last[0] + last[1] === place) last[1]++;
    else parts.push([place, 1]);
  }
  return parts;
}
