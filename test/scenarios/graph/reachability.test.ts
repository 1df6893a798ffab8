import { expect } from 'chai';
import { firstUnreachable } from '../../../scenarios/graph/reachability.js';
import { buildNetwork } from '../../../shared/game/network.js';
import { fc } from '../../support/scenarios.js';

const networkOf = (through, edges, directed) =>
  buildNetwork({
    nodeCount: through.length,
    directed,
    costsOnNodes: false,
    edgeSource: Int32Array.from(edges, ([source]) => source),
    edgeTarget: Int32Array.from(edges, ([, target]) => target),
    through: Uint8Array.from(through),
  });

/** Floyd and Warshall's closure, over the nodes that a path may cross. */
function closure(through, edges, directed) {
  const reaches = through.map((_, from) => through.map((_, to) => from === to));
  for (const [from, to] of edges) {
    reaches[from][to] = true;
    reaches[to][from] ||= !directed;
  }
  for (const via of through.keys()) {
    for (const row of reaches) if (through[via] && row[via]) reaches[via].forEach((yes, to) => (row[to] ||= yes));
  }
  return reaches;
}

describe('firstUnreachable', () => {
  it('agrees with the transitive closure, with zones and with more sources than one sweep takes', () => {
    const NODES = 45;
    const pair = fc.tuple(fc.nat(NODES - 1), fc.nat(NODES - 1));
    const zones = fc.array(fc.constantFrom(1, 1, 1, 0), { minLength: NODES, maxLength: NODES });
    const edgeLists = fc.array(pair, { maxLength: 120, size: 'max' });
    fc.assert(
      fc.property(zones, edgeLists, fc.boolean(), fc.array(pair), (through, edges, directed, asked) => {
        const reaches = closure(through, edges, directed);
        const joined = reaches.flatMap((row, source) => row.flatMap((yes, target) => (yes ? { source, target } : [])));
        const pairs = [...joined, ...asked.map(([source, target]) => ({ source, target }))];
        const expected = pairs.find(({ source, target }) => !reaches[source][target]);
        expect(firstUnreachable(networkOf(through, edges, directed), pairs)).to.equal(expected);
      }),
    );
  });

  it('follows a path of 100,000 nodes', () => {
    const edges = Array.from({ length: 99_999 }, (_, node) => [node, node + 1]);
    const pairs = [
      { source: 0, target: 99_999 },
      { source: 99_999, target: 0 },
    ];
    expect(firstUnreachable(networkOf(new Array(100_000).fill(1), edges, true), pairs)).to.equal(pairs[1]);
  });
});
