import { expect } from 'chai';
import { Oracles } from '../../../agent/oracles/index.js';
import { trimForest } from '../../../agent/oracles/steiner/forest.js';
import { METHODS, oracleBy } from '../../../agent/oracles/steiner/methods.js';
import { addPrimalDualForest } from '../../../agent/oracles/steiner/primal-dual.js';
import { terminalsOf } from '../../../agent/oracles/steiner/terminals.js';
import { Workspace } from '../../../agent/oracles/workspace.js';
import { ReplyChecker } from '../../../shared/game/reply-checker.js';
import { toReply } from '../../../shared/game/request.js';
import { tollOf } from '../../../shared/game/tolls.js';
import { randomIndex, legacyStream } from '../../../shared/numeric/random.js';
import { KINDS, nameOf, networkOf, range, tollsOf } from './instances.js';

/** A ring with chords, and pairs on it. */
function instance(seed, nodeCount, pairCount, kind = {}) {
  const random = legacyStream(String(seed), 'instance');
  const pair = () => [randomIndex(random, nodeCount), randomIndex(random, nodeCount)];
  const edges = [...range(nodeCount).map((node) => [node, (node + 1) % nodeCount]), ...range(nodeCount).map(pair)];
  const pairs = range(pairCount).map(pair);
  return {
    edges,
    network: networkOf(nodeCount, edges, kind),
    multiRoute: { type: 'multi-route', pairs },
    connect: { type: 'connect', terminals: [...new Set(pairs.flat())] },
    values: edges.map(random),
  };
}

const by = (method, network, request) =>
  oracleBy(method, terminalsOf(request, network.directed), new Workspace(network));
const tollBy = (oracle, values) => tollOf(oracle.find(tollsOf(values), Infinity), tollsOf(values));
const relabel = (labels, [one, other]) => labels.map((label) => (label === labels[one] ? labels[other] : label));

/** A Steiner tree is the minimum spanning tree of its nodes: try every set of those. */
function steinerByNodeSets(nodeCount, edges, values, terminals) {
  const cheapestFirst = range(edges.length).sort((one, other) => values[one] - values[other]);
  const tolls = range(1 << nodeCount)
    .filter((set) => terminals.every((node) => set & (1 << node)))
    .map((set) => {
      let [labels, toll] = [range(nodeCount), 0];
      for (const edge of cheapestFirst) {
        const [one, other] = edges[edge];
        if (!(set & (1 << one) && set & (1 << other)) || labels[one] === labels[other]) continue;
        labels = relabel(labels, edges[edge]);
        toll += values[edge];
      }
      return terminals.every((node) => labels[node] === labels[terminals[0]]) ? toll : Infinity;
    });
  return Math.min(...tolls);
}

/** The primal-dual method as textbooks state it: all edges are looked at before each purchase. */
function textbookMoats(nodeCount, edges, values, pairs) {
  let [labels, unpaid, lowerBound] = [range(nodeCount), values, 0];
  const bought = [];
  for (;;) {
    const growing = new Set(
      pairs
        .map((pair) => pair.map((end) => labels[end]))
        .filter(([a, b]) => a !== b)
        .flat(),
    );
    if (growing.size === 0) return { bought, lowerBound };
    const speeds = edges.map(([a, b]) =>
      labels[a] === labels[b] ? 0 : growing.has(labels[a]) + growing.has(labels[b]),
    );
    const waits = speeds.map((speed, edge) => (speed ? unpaid[edge] / speed : Infinity));
    const wait = Math.min(...waits);
    unpaid = unpaid.map((rest, edge) => rest - wait * speeds[edge]);
    lowerBound += wait * growing.size;
    bought.push(waits.indexOf(wait));
    labels = relabel(labels, edges[bought.at(-1)]);
  }
}

describe('oracles on graphs too large to try every reply', () => {
  it('Dreyfus-Wagner finds the best spanning tree over all sets of nodes', () => {
    for (const seed of range(30)) {
      const { network, edges, values, connect } = instance(seed, 15, 4);
      const least = steinerByNodeSets(15, edges, values, connect.terminals);
      expect(tollBy(new Oracles(network).for(connect), values)).to.be.closeTo(least, 1e-12);
    }
  });

  it('the primal-dual method buys what the textbook buys, and keeps at most twice its lower bound', () => {
    for (const seed of range(100)) {
      const { network, edges, values, multiRoute } = instance(seed, 60, 1 + (seed % 8));
      const { pairs } = terminalsOf(multiRoute, false);
      const { bought, lowerBound } = textbookMoats(60, edges, values, pairs);
      const workspace = new Workspace(network);
      workspace.partial.restart(tollsOf(values));
      addPrimalDualForest(workspace, pairs);
      expect(toReply(workspace.partial.contents())).to.deep.equal(toReply(bought));
      trimForest(workspace, pairs);
      expect(tollOf(workspace.partial.contents(), tollsOf(values))).to.be.at.most(2 * lowerBound + 1e-12);
    }
  });

  it('local search brings trees and forests within 1.5% of the optimum on average', () => {
    for (const [method, type] of [
      [METHODS.improvedTree, 'connect'],
      [METHODS.primalDualForest, 'multiRoute'],
    ]) {
      const ratios = range(50).map((seed) => {
        const { network, values, [type]: request } = instance(seed, 80, 4);
        return tollBy(by(method, network, request), values) / tollBy(by(METHODS.exactForest, network, request), values);
      });
      expect(Math.min(...ratios)).to.be.at.least(1 - 1e-12);
      expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).to.be.below(1.015);
    }
  });

  it('finds the hub that shortest paths between terminals miss', () => {
    const rim = range(20).map((node) => [node, (node + 1) % 20]);
    const spokes = range(20).map((node) => [node, 20]);
    const oracle = new Oracles(networkOf(21, [...rim, ...spokes])).for({ type: 'connect', terminals: range(20) });
    expect(oracle.rho).to.equal(2);
    expect(tollBy(oracle, [...rim.map(() => 19), ...spokes.map(() => 10)])).to.equal(200);
  });

  for (const kind of KINDS) {
    it(`large replies are minimal and owe nothing to earlier ones, ${nameOf(kind)}`, () => {
      for (const seed of range(20)) {
        const { network, values, connect, multiRoute } = instance(seed, 80, 12, kind);
        const tolls = tollsOf(values.map((value) => Math.floor(value * (1 + (seed % 4)))));
        const [shared, checker] = [new Oracles(network), new ReplyChecker(network)];
        for (const request of [connect, multiRoute]) {
          shared.for(request).find(tollsOf(values), Infinity);
          const reply = shared.for(request).find(tolls, 0);
          expect(reply).to.deep.equal(new Oracles(network).for(request).find(tolls, 0));
          expect(checker.serves(request, reply)).to.equal(true);
          expect(reply.filter((_, index) => checker.serves(request, reply.toSpliced(index, 1)))).to.deep.equal([]);
        }
      }
    });
  }
});
