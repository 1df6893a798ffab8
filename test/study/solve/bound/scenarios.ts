import { compileGame } from '../../../../shared/game/game.js';
import { allReplies } from '../../../support/enumerate.js';
import { fc } from '../../../support/scenarios.js';

const NODES = ['a', 'b', 'c', 'd', 'e'];
const MACHINES = ['m1', 'm2'];
const node = fc.constantFrom(...NODES);
const pair = fc.uniqueArray(node, { minLength: 2, maxLength: 2 });

/** Whole numbers, tenths, or numbers spread over `decades` either side of 1. */
const sizes = (decades) => [
  fc.integer({ min: 1, max: 9 }),
  fc.integer({ min: 1, max: 99 }).map((tenths) => tenths / 10),
  fc.integer({ min: -100, max: 100 }).map((percent) => 10 ** ((decades * percent) / 100)),
];

function costs(size) {
  const term = fc.record({ xi: size, alpha: fc.constantFrom(2, 2, 1, 1.01, 1.5, 3, 4.7, 12) });
  const sigma = fc.oneof(fc.constant(0), size, fc.integer({ min: 10, max: 300 }));
  return fc.record({ sigma, terms: fc.array(term, { maxLength: 2 }) });
}

function requests(weight, ids, routesOnly) {
  const some = fc.subarray(ids, { minLength: 1, maxLength: 3 });
  const weights = some.chain((keys) => fc.record(Object.fromEntries(keys.map((key) => [key, weight]))));
  const route = pair.map(([source, target]) => ({ type: 'route', source, target }));
  const others = [
    fc.array(pair, { minLength: 1, maxLength: 3 }).map((pairs) => ({ type: 'multi-route', pairs })),
    fc.subarray(NODES, { minLength: 2 }).map((terminals) => ({ type: 'connect', terminals })),
    weights.map((one) => ({ type: 'job', weights: one })),
    fc.array(some, { minLength: 1, maxLength: 3 }).map((replies) => ({ type: 'choice', replies })),
  ];
  const load = fc.record({ weight, weights }, { requiredKeys: ['weight'] });
  const request = fc.tuple(load, routesOnly ? route : fc.oneof(route, ...others));
  return fc
    .array(request, { minLength: 2, maxLength: 5 })
    .map((all) => all.map(([one, kind], index) => ({ id: `r${index}`, ...one, ...kind })));
}

const shape = fc.record({
  directed: fc.boolean(),
  costsOn: fc.constantFrom('edges', 'edges', 'nodes'),
  chords: fc.array(pair, { minLength: 1, maxLength: 3 }),
  zone: fc.option(node, { freq: 2 }),
  size: fc.constantFrom(...sizes(9)),
  weight: fc.constantFrom(...sizes(4)),
});

/** A ring with chords, and two machines: every request type, with zero, fixed and real-exponent costs. */
export const tinyScenarios = shape
  .chain(({ directed, costsOn, chords, zone, size, weight }) => {
    const ends = [...NODES.map((id, index) => [id, NODES.at(index - 1)]), ...chords];
    const edges = ends.map(([source, target], index) => ({ id: `e${index}`, source, target }));
    const nodes = NODES.map((id) => (id === zone ? { id, through: false } : { id }));
    const costed = (items) => fc.tuple(...items.map((item) => costs(size).map((cost) => ({ ...item, cost }))));
    const ids = [...(costsOn === 'nodes' ? NODES : edges.map(({ id }) => id)), ...MACHINES];
    return fc
      .record({
        nodes: costsOn === 'nodes' ? costed(nodes) : fc.constant(nodes),
        edges: costsOn === 'edges' ? costed(edges) : fc.constant(edges),
        resources: costed(MACHINES.map((id) => ({ id }))),
        requests: requests(weight, ids, zone !== null),
      })
      .map((parts) => ({ format: 'gnd-scenario/1', name: 'tiny', directed, costsOn, ...parts }));
  })
  .filter((scenario) => {
    const { network, players } = compileGame(scenario);
    return players.every(({ request }) => allReplies(network, request).length > 0);
  });

/** Routes of these weights from `s` to `t`, over one edge for each cost. */
export const parallelLinks = (costs, weights) => ({
  format: 'gnd-scenario/1',
  name: 'links',
  nodes: [{ id: 's' }, { id: 't' }],
  edges: costs.map((cost, index) => ({ id: `e${index}`, source: 's', target: 't', cost })),
  requests: weights.map((weight, index) => ({ id: `r${index}`, type: 'route', source: 's', target: 't', weight })),
});

/** Routes between all pairs of a grid's nodes, with uneven weights. */
export function grid(side) {
  const nodes = Array.from({ length: side * side }, (_, index) => ({ id: `${index}` }));
  const edges = nodes.flatMap((_, from) =>
    [(from + 1) % side ? from + 1 : Infinity, from + side]
      .filter((to) => to < nodes.length)
      .map((to) => ({ id: `${from}-${to}`, source: `${from}`, target: `${to}` })),
  );
  const requests = nodes
    .flatMap((source, index) => nodes.slice(0, index).map((target) => ({ source: source.id, target: target.id })))
    .map((ends, index) => ({ id: `r${index}`, type: 'route', ...ends, weight: Math.sqrt(2 + (index % 17)) }));
  return {
    format: 'gnd-scenario/1',
    name: 'grid',
    cost: { sigma: side ** 6, xi: 1, alpha: 2 },
    nodes,
    edges,
    requests,
  };
}

/** A ring of links, with a route between each two neighbours. */
export function ring(size, cost) {
  const nodes = Array.from({ length: size }, (_, index) => ({ id: `${index}` }));
  const edges = nodes.map(({ id }, index) => ({ id, source: id, target: `${(index + 1) % size}` }));
  const requests = edges.map((edge) => ({ ...edge, type: 'route' }));
  return { format: 'gnd-scenario/1', name: 'ring', cost, nodes, edges, requests };
}

/** One request for all the nodes of a grid, too many for an exact oracle. Its cheapest reply is a spanning tree. */
export function spanningGrid(side) {
  const { nodes, edges, ...rest } = grid(side);
  return {
    ...rest,
    nodes,
    edges: edges.map((edge, index) => ({ ...edge, cost: { sigma: 1 + ((index * 7) % 11) } })),
    requests: [{ id: 'all', type: 'connect', terminals: nodes.map(({ id }) => id) }],
  };
}

/** The cost of a cheapest spanning tree, by Kruskal's method. */
export function spanningCost({ nodes, edges }) {
  const parts = new Map(nodes.map(({ id }) => [id, id]));
  const partOf = (id) => (parts.get(id) === id ? id : partOf(parts.get(id)));
  return edges
    .toSorted((one, other) => one.cost.sigma - other.cost.sigma)
    .filter(({ source, target }) => partOf(source) !== partOf(target) && parts.set(partOf(source), partOf(target)))
    .reduce((sum, { cost }) => sum + cost.sigma, 0);
}
