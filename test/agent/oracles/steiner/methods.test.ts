import { METHODS, oracleBy } from '../../../../agent/oracles/steiner/methods.js';
import { terminalsOf } from '../../../../agent/oracles/steiner/terminals.js';
import { Workspace } from '../../../../agent/oracles/workspace.js';
import { fc } from '../../../support/scenarios.js';
import { expectPromisesKept, instances, KINDS, nameOf } from '../instances.js';

const BOTH = ['connect', 'multi-route'];
const UNDIRECTED_EDGES = [{ directed: false, costsOnNodes: false }];
const DOMAINS = {
  exactForest: [BOTH, KINDS.filter(({ directed }) => !directed)],
  exactTreesBothWays: [['connect'], KINDS.filter(({ directed }) => directed)],
  improvedTree: [['connect'], UNDIRECTED_EDGES],
  primalDualForest: [['multi-route'], UNDIRECTED_EDGES],
  nearestFirst: [['connect'], KINDS],
  pathByPath: [['multi-route'], KINDS],
};

describe('each method on its own, against enumeration', () => {
  for (const [name, method] of Object.entries(METHODS)) {
    const [types, kinds] = DOMAINS[name];
    for (const [type, kind] of types.flatMap((type) => kinds.map((kind) => [type, kind]))) {
      it(`${name} keeps its rho for a ${type}, ${nameOf(kind)}`, () => {
        const property = fc.property(instances(type, kind), (instance) => {
          const demand = terminalsOf(instance.request, kind.directed);
          fc.pre(demand.pairs.length > 0);
          expectPromisesKept(oracleBy(method, demand, new Workspace(instance.network)), instance);
        });
        fc.assert(property, { numRuns: 300 });
      });
    }
  }
});
