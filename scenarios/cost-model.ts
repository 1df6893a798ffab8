import type { Network } from '../shared/game/network.js';
import { pow } from '../shared/numeric/portable-math.js';
import { hashedStream } from '../shared/numeric/random.js';
import { InputError } from '../shared/util/errors.js';
import type { CostOptions } from './cost-options.js';
import { HopSearch } from './graph/hops.js';
import { groupBySource, type Ends } from './graph/reachability.js';

export interface WeightedPair extends Ends {
  readonly weight: number;
}

/**
 * The default model. Unless sigma is given, a resource is cheapest per unit at the typical load, so that sharing and
 * spreading both matter. That load can be slow to find, and is asked for only if it is needed.
 */
export function modelCost({ alpha = 2, xi = 1, sigma }: CostOptions, typicalLoad: () => number): Required<CostOptions> {
  sigma ??= (alpha - 1) * xi * pow(typicalLoad(), alpha);
  if (Number.isFinite(sigma)) return { sigma, xi, alpha };
  throw new InputError(
    `At alpha ${alpha}, costs would overflow a double. Measure demands in larger units, or lower alpha.`,
  );
}

/** The mean load of an edge when every pair takes a path of fewest hops. */
export function meanLoad(network: Network, pairs: readonly WeightedPair[]): number {
  const search = new HopSearch(network);
  let total = 0;
  for (const [source, group] of groupBySource(pairs)) {
    search.from(source, new Set(group.map(({ target }) => target)));
    for (const { target, weight } of group) total += weight * search.hops[target];
  }
  return total / network.edgeSource.length;
}

/**
 * Estimates `meanLoad` with at most `draws` searches. The sources' weights are laid end to end and cut into that many
 * equal parts, and a source is drawn from each, so that a heavy source is never missed. The draws are always the same.
 */
export function sampledMeanLoad(network: Network, pairs: readonly WeightedPair[], draws: number): number {
  const weightOf = (some: readonly WeightedPair[]): number => some.reduce((sum, { weight }) => sum + weight, 0);
  const part = weightOf(pairs) / draws;
  const random = hashedStream('1', 'mean load');
  const points = Array.from({ length: draws }, (_, index) => (index + random()) * part);
  const sample: WeightedPair[] = [];
  let [end, next] = [0, 0];
  for (const group of groupBySource(pairs).values()) {
    const [weight, first] = [weightOf(group), next];
    end += weight;
    while (next < draws && points[next] < end) next++;
    if (next === first) continue;
    for (const pair of group) sample.push({ ...pair, weight: (pair.weight / weight) * (next - first) * part });
  }
  return meanLoad(network, sample);
}
