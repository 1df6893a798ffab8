import { compileGame } from '../../shared/game/game.js';
import { Profile } from '../../shared/game/profile.js';
import { randomIndex, legacyStream } from '../../shared/numeric/random.js';

/**
 * Routes on a ring of five nodes with three chords. Costs and weights are random reals, so no two replies tie, and
 * each player starts on a random one of its two ways round the ring unless `starts` is false.
 */
export function randomRoutes(seed, { players = 7, alphas = [2, 3], starts = true } = {}) {
  const random = legacyStream(String(seed), 'test game');
  const between = (low, high) => low + (high - low) * random();
  const ends = [...[0, 1, 2, 3, 4].map((node) => [node, (node + 1) % 5]), [0, 2], [1, 3], [0, 2]];
  const edges = ends.map(([source, target], edge) => ({
    id: `e${edge}`,
    source: `n${source}`,
    target: `n${target}`,
    cost: { sigma: between(5, 60), terms: alphas.map((alpha) => ({ xi: between(1, 3) / 3 ** (alpha - 1), alpha })) },
  }));
  const requests = Array.from({ length: players }, (_, player) => {
    const [source, hops] = [randomIndex(random, 5), 1 + randomIndex(random, 4)];
    return {
      id: `p${player}`,
      type: 'route',
      source: `n${source}`,
      target: `n${(source + hops) % 5}`,
      weight: between(1, 4),
      weights: { [`e${randomIndex(random, edges.length)}`]: between(1, 4) },
      ...(starts && { start: Array.from({ length: hops }, (_, hop) => `e${(source + hop) % 5}`) }),
    };
  });
  const nodes = [0, 1, 2, 3, 4].map((node) => ({ id: `n${node}` }));
  return { format: 'gnd-scenario/1', name: `random-${seed}`, nodes, edges, requests };
}

/** Jobs of these weights, each of which can go to any of the machines. */
export function jobsOn(costs, weights, fields = {}) {
  const resources = costs.map((cost, machine) => ({ id: `m${machine}`, cost }));
  const replies = resources.map(({ id }) => [id]);
  const requests = weights.map((weight, job) => ({ id: `j${job}`, type: 'choice', replies, weight, ...fields }));
  return { format: 'gnd-scenario/1', name: 'jobs', resources, requests };
}

/** A profile in which the players for whom `isOn` are on resource 0, of this cost, and the others on a free one. */
export function crowdOn(cost, weights, isOn = () => true) {
  const replies = weights.map((_, player) => [isOn(player) ? 0 : 1]);
  return new Profile(compileGame(jobsOn([cost, {}], weights)), replies);
}
