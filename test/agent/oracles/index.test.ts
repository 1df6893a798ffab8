import { expect } from 'chai';
import { Oracles, rhoOf } from '../../../agent/oracles/index.js';
import { compileGame } from '../../../shared/game/game.js';
import { fc, readCase } from '../../support/scenarios.js';
import { expectPromisesKept, instances, KINDS, nameOf, networkOf, range, tollsOf } from './instances.js';

describe('Oracles', () => {
  for (const type of ['route', 'multi-route', 'connect']) {
    for (const kind of KINDS) {
      it(`answers a ${type}, ${nameOf(kind)}, within its rho of enumeration`, () => {
        const property = fc.property(instances(type, kind), (instance) => {
          const oracle = new Oracles(instance.network).for(instance.request);
          if (type === 'route' || !kind.directed) expect(oracle.rho).to.equal(1);
          expectPromisesKept(oracle, instance);
        });
        fc.assert(property, { numRuns: 200 });
      });
    }
  }

  it('leaves out a free node that only rounding favours', () => {
    const edges = [
      [1, 6],
      [0, 7],
      [4, 1],
      [3, 5],
      [3, 6],
      [2, 5],
      [7, 3],
      [1, 3],
    ];
    const oracle = new Oracles(networkOf(8, edges, { costsOnNodes: true })).for({
      type: 'route',
      source: 3,
      target: 4,
    });
    expect(oracle.find(tollsOf([0, 0.3, 0.3, 0.7, 0.3, 0.3, 0, 0.2]), Infinity)).to.deep.equal([1, 3, 4]);
  });

  it('takes the cheapest choice, the shortest among equals, and then the first', () => {
    const oracle = new Oracles(networkOf(0, [])).for({ type: 'choice', replies: [[0, 1], [2], [1], [3]] });
    expect(oracle.find(tollsOf([1, 5, 7, 4]), Infinity)).to.deep.equal([3]);
    expect(oracle.find(tollsOf([0, 5, 7, 6]), Infinity)).to.deep.equal([1]);
    expect(oracle.find(tollsOf([0, 5, 5, 5]), Infinity)).to.deep.equal([2]);
  });
});

describe('rho', () => {
  const connect = (count) => ({ type: 'connect', terminals: range(count) });
  const multiRoute = (...pairs) => ({ type: 'multi-route', pairs });
  const apart = (count) => multiRoute(...range(count).map((pair) => [2 * pair, 2 * pair + 1]));
  const rho = (request, nodeCount, kind) => new Oracles(networkOf(nodeCount, [], kind)).for(request).rho;
  const byKind = (request, nodeCount) => KINDS.map((kind) => rho(request, nodeCount, kind));

  // 3^9 * 254 = 4,999,482.
  it('follows the table on both sides of small', () => {
    expect(byKind(connect(10), 254)).to.deep.equal([1, 1, 2, 2]);
    expect(byKind(connect(10), 255)).to.deep.equal([2, 9, 18, 18]);
    expect(byKind(apart(5), 254)).to.deep.equal([1, 1, 5, 5]);
    expect(byKind(apart(5), 255)).to.deep.equal([2, 5, 5, 5]);
    expect(byKind(connect(1000), 1000)).to.deep.equal([2, 999, 1998, 1998]);
  });

  it('counts neither a repeated pair nor one whose ends coincide', () => {
    expect(byKind(multiRoute([0, 1], [0, 1], [2, 2]), 3)).to.deep.equal([1, 1, 1, 1]);
    expect(byKind(multiRoute([0, 1], [1, 0]), 3)).to.deep.equal([1, 1, 2, 2]);
    expect(byKind(connect(1), 3)).to.deep.equal([1, 1, 1, 1]);
  });

  it('of a game is that of its worst oracle', () => {
    const scenario = readCase('connect-strong');
    const [first, second] = scenario.nodes.map(({ id }) => id);
    const route = { id: 'exact', type: 'route', source: first, target: second };
    expect(rhoOf(compileGame({ ...scenario, requests: [route] }))).to.equal(1);
    expect(rhoOf(compileGame({ ...scenario, requests: [route, ...scenario.requests] }))).to.equal(2);
  });
});
