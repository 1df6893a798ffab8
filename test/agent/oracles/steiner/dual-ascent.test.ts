import { expect } from 'chai';
import { DualAscent } from '../../../../agent/oracles/steiner/dual-ascent.js';
import { terminalsOf } from '../../../../agent/oracles/steiner/terminals.js';
import { compileGame } from '../../../../shared/game/game.js';
import { tollOf, tollsAlone } from '../../../../shared/game/tolls.js';
import { ring, spanningCost, spanningGrid, tinyScenarios } from '../../../study/solve/bound/scenarios.js';
import { allReplies } from '../../../support/enumerate.js';
import { fc } from '../../../support/scenarios.js';

function ascend(game, player = game.players[0], mostLooks = Infinity) {
  const ends = terminalsOf(player.request, game.network.directed);
  return new DualAscent(game.network).lowerBound(ends, tollsAlone(game, player), 3, mostLooks);
}

describe('dual ascent', () => {
  it('is never above the cheapest reply, and meets it for a single pair', () => {
    const holds = (scenario) => {
      const game = compileGame(scenario);
      for (const player of game.players.filter(({ request }) => ['connect', 'multi-route'].includes(request.type))) {
        const tolls = allReplies(game.network, player.request).map((reply) => tollOf(reply, tollsAlone(game, player)));
        const least = Math.min(...tolls);
        expect(ascend(game, player)).to.be.within(player.request.pairs?.length === 1 ? least * (1 - 1e-9) : 0, least);
      }
    };
    fc.assert(fc.property(tinyScenarios, holds), { numRuns: 300 });
  });

  it('is exact for a spanning tree, and still a bound when it is cut short', () => {
    const scenario = spanningGrid(7);
    const [game, cost] = [compileGame(scenario), spanningCost(scenario)];
    expect(ascend(game)).to.be.within(cost * (1 - 1e-9), cost);
    expect(ascend(game, game.players[0], 1000)).to.be.within(1, cost - 1);
  });

  const all = { type: 'connect', terminals: ['0', '3', '6'] };
  const apart = { type: 'multi-route', pairs: ['02', '46'].map((pair) => [...pair]) };
  const onRing = {
    'both ways around a directed ring': [{ directed: true }, all, 9],
    'the nodes between terminals': [{ costsOn: 'nodes' }, { type: 'connect', terminals: ['0', '2', '4'] }, 5],
    'pairs that lie apart': [{}, apart, 4],
  };
  for (const [name, [fields, request, cost]] of Object.entries(onRing)) {
    it(`counts ${name}`, () => {
      const game = compileGame({ ...ring(9, { sigma: 1 }), ...fields, requests: [{ id: 'r', ...request }] });
      expect(ascend(game)).to.be.within(cost * (1 - 1e-9), cost);
    });
  }
});
