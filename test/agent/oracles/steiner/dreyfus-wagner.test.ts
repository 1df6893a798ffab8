import { expect } from 'chai';
import { addExactTree } from '../../../../agent/oracles/steiner/dreyfus-wagner.js';
import { Workspace } from '../../../../agent/oracles/workspace.js';
import { tollOf } from '../../../../shared/game/tolls.js';
import { allReplies } from '../../../support/enumerate.js';
import { fc } from '../../../support/scenarios.js';
import { instances, KINDS, nameOf, networkOf, tollsOf } from '../instances.js';

function treeOf(network, terminals, arcs, tolls) {
  const workspace = new Workspace(network);
  workspace.partial.restart(tolls);
  workspace.partial.keepOnly(network.costsOnNodes ? terminals : []);
  addExactTree(workspace, terminals, arcs);
  return workspace.partial.contents();
}

// The factor of 2 for the two trees together would hide a fault in one.
describe('addExactTree', () => {
  for (const kind of KINDS.filter(({ directed }) => directed)) {
    it(`buys the cheapest in-tree and the cheapest out-tree, ${nameOf(kind)}`, () => {
      const property = fc.property(instances('connect', kind), ({ network, request: { terminals }, tolls: values }) => {
        const tolls = tollsOf(values);
        const inward = terminals.map((terminal) => [terminal, terminals[0]]);
        const outward = inward.map((pair) => pair.toReversed());
        for (const [arcs, pairs] of [
          [network.outgoing, inward],
          [network.incoming, outward],
        ]) {
          const least = Math.min(
            ...allReplies(network, { type: 'multi-route', pairs }).map((reply) => tollOf(reply, tolls)),
          );
          expect(tollOf(treeOf(network, terminals, arcs, tolls), tolls)).to.be.closeTo(least, least * 1e-12);
        }
      });
      fc.assert(property, { numRuns: 200 });
    });
  }

  it('pays once for the node where two branches of an in-tree meet', () => {
    const overHub = [
      [1, 3],
      [2, 3],
      [3, 0],
    ];
    const apart = [
      [1, 4],
      [4, 0],
      [2, 5],
      [5, 0],
    ];
    const network = networkOf(6, [...overHub, ...apart], { directed: true, costsOnNodes: true });
    expect(treeOf(network, [0, 1, 2], network.outgoing, tollsOf([1, 1, 1, 3, 2, 2]))).to.have.members([0, 1, 2, 3]);
  });
});
