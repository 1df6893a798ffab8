import { expect } from 'chai';
import { buildNetwork } from '../../../shared/game/network.js';
import { ReplyChecker } from '../../../shared/game/reply-checker.js';
import { tollOf } from '../../../shared/game/tolls.js';
import { allReplies } from '../../support/enumerate.js';
import { fc } from '../../support/scenarios.js';

export function networkOf(nodeCount, edges, { directed = false, costsOnNodes = false, closed = [] } = {}) {
  return buildNetwork({
    nodeCount,
    directed,
    costsOnNodes,
    edgeSource: Int32Array.from(edges, ([source]) => source),
    edgeTarget: Int32Array.from(edges, ([, target]) => target),
    through: Uint8Array.from({ length: nodeCount }, (_, node) => Number(!closed.includes(node))),
  });
}

export const tollsOf = (values) => ({ at: (resource) => values[resource] });

/** Many ties and zeros; a wide range; sums that round; tolls that vanish beside others. */
const TOLLS = [
  fc.integer({ min: 0, max: 2 }),
  fc.integer({ min: 1, max: 100 }),
  fc.constantFrom(0, 0.1, 0.2, 0.3, 0.7),
  fc.constantFrom(0, 1e-20, 1, 3, 1e20),
];

function requests(type, node) {
  if (type === 'route') return fc.record({ type: fc.constant(type), source: node, target: node });
  if (type === 'connect') {
    const terminals = fc.array(node, { minLength: 1, maxLength: 6 }).map((nodes) => [...new Set(nodes)]);
    return fc.record({ type: fc.constant(type), terminals });
  }
  return fc.record({ type: fc.constant(type), pairs: fc.array(fc.tuple(node, node), { minLength: 1, maxLength: 4 }) });
}

/** A request that can be served, on a tiny multigraph with self-loops, with two sets of tolls. */
export function instances(type, kind) {
  const [mostNodes, mostEdges] = kind.costsOnNodes ? [9, 20] : [kind.directed ? 5 : 7, 10];
  return fc
    .tuple(fc.integer({ min: 3, max: mostNodes }), fc.constantFrom(...TOLLS))
    .chain(([nodeCount, toll]) => {
      const node = fc.nat(nodeCount - 1);
      const tolls = fc.array(toll, { minLength: 10, maxLength: 10 });
      const edges = fc.array(fc.tuple(node, node), {
        minLength: Math.min(nodeCount + 2, mostEdges),
        maxLength: mostEdges,
      });
      const closed = fc.array(node, { maxLength: type === 'route' ? 2 : 0 });
      return fc.noBias(
        fc.record({
          nodeCount: fc.constant(nodeCount),
          edges,
          closed,
          request: requests(type, node),
          tolls,
          otherTolls: tolls,
        }),
      );
    })
    .map(({ nodeCount, edges, closed, ...rest }) => ({
      network: networkOf(nodeCount, edges, { ...kind, closed }),
      ...rest,
    }))
    .filter(({ network, request }) => new ReplyChecker(network).serves(request, range(network.resourceCount)));
}

export const range = (length) => Array.from({ length }, (_, index) => index);

export const KINDS = [false, true].flatMap((directed) =>
  [false, true].map((costsOnNodes) => ({ directed, costsOnNodes })),
);

export const nameOf = ({ directed, costsOnNodes }) =>
  `${directed ? 'directed' : 'undirected'}, costs on ${costsOnNodes ? 'nodes' : 'edges'}`;

/** Holds an oracle to all that its interface promises, against enumeration. */
export function expectPromisesKept(oracle, { network, request, tolls: values, otherTolls }) {
  const ROUNDING = 1 + 1e-12;
  const tolls = tollsOf(values);
  const minimal = allReplies(network, request);
  const least = Math.min(...minimal.map((reply) => tollOf(reply, tolls)));
  const expectGood = (reply) => {
    expect(minimal, 'sorted, serving and minimal').to.deep.include(reply);
    expect(tollOf(reply, tolls)).to.be.at.most(oracle.rho * least * ROUNDING);
  };

  const first = oracle.find(tolls, Infinity);
  expectGood(first);
  expectGood(oracle.find(tolls, least * ROUNDING + Number.MIN_VALUE));
  const aboveCeiling = oracle.find(tolls, least / 2);
  if (aboveCeiling || oracle.rho > 1) expectGood(aboveCeiling);
  oracle.find(tollsOf(otherTolls), least);
  expect(oracle.find(tolls, Infinity), 'after other questions').to.deep.equal(first);
}
