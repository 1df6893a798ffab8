import { ExactSums, grainOf, type SumRange } from '../numeric/exact-sums.js';
import type { Player } from './player.js';

/** What any profile of a game can put on its resources. A request on the graph may use every resource of the graph. */
export interface LoadLimits {
  readonly largestLoad: Float64Array;
  readonly mostUsers: Int32Array;
  /** Over every player and every resource that it may use. */
  readonly leastWeight: number;
  readonly greatestWeight: number;
  /** Sums of this range hold any load exactly. */
  readonly range: SumRange;
}

/** The weights that a player can bring: one for the graph at large, and those that go with a certain resource. */
interface Reach {
  everywhere: number | undefined;
  particular: Iterable<readonly [resource: number, weight: number]>;
}

function reachOf({ request, weight, weights }: Player, graphResources: number): Reach {
  if (request.type === 'choice') {
    const resources = [...new Set(request.replies.flat())];
    return { everywhere: undefined, particular: resources.map((one) => [one, weights?.get(one) ?? weight]) };
  }
  const particular = weights ? [...weights].filter(([resource]) => resource < graphResources) : [];
  return { everywhere: particular.length < graphResources ? weight : undefined, particular };
}

function weightRange(
  players: readonly Player[],
  graphResources: number,
): Omit<LoadLimits, 'largestLoad' | 'mostUsers'> {
  let [leastWeight, greatestWeight, finest] = [Infinity, 0, Infinity];
  const include = (weight: number): void => {
    leastWeight = Math.min(leastWeight, weight);
    greatestWeight = Math.max(greatestWeight, weight);
    if (weight % finest !== 0) finest = grainOf(weight);
  };
  for (const player of players) {
    const { everywhere, particular } = reachOf(player, graphResources);
    if (everywhere !== undefined) include(everywhere);
    for (const [, weight] of particular) include(weight);
  }
  if (greatestWeight === 0) include(1);
  const terms = players.length;
  return { leastWeight, greatestWeight, range: { largest: terms * greatestWeight, finest, terms } };
}

export function loadLimitsOf(players: readonly Player[], graphResources: number, resources: number): LoadLimits {
  const { leastWeight, greatestWeight, range } = weightRange(players, graphResources);
  // The players who may go anywhere in the graph are summed once, in a place of their own.
  const common = resources;
  const loads = new ExactSums(resources + 1, range);
  const users = new Int32Array(resources + 1);
  for (const player of players) {
    const { everywhere, particular } = reachOf(player, graphResources);
    if (everywhere !== undefined) {
      loads.add(common, everywhere);
      users[common]++;
    }
    for (const [resource, weight] of particular) {
      loads.add(resource, weight);
      if (everywhere === undefined) users[resource]++;
      else loads.add(resource, -everywhere);
    }
  }
  for (let resource = 0; resource < graphResources; resource++) {
    loads.addFrom(resource, common);
    users[resource] += users[common];
  }
  const largestLoad = Float64Array.from({ length: resources }, (_, resource) => loads.get(resource));
  return { leastWeight, greatestWeight, range, largestLoad, mostUsers: users.subarray(0, resources) };
}
