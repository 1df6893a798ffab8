import { expect } from 'chai';
import { compileGame } from '../../../shared/game/game.js';
import { provenSavingOf } from '../../../study/play/proven-saving.js';
import { run } from '../../../study/index.js';
import { allReplies } from '../../support/enumerate.js';
import { fc } from '../../support/scenarios.js';
import { spanningCost, spanningGrid, tinyScenarios } from '../solve/bound/scenarios.js';

/** From the definitions: a selfish player pays its proportional share, and an altruist what it adds to the cost. */
function trueSaving(scenario, { last, groups }) {
  const { players, costs, network, resourceIds } = compileGame(scenario);
  const weightOf = ({ weight, weights }, resource) => weights?.get(resource) ?? weight;
  const replyOf = ({ id }) => last.profile[id].map((name) => resourceIds.indexOf(name));
  const is = (behaviour, { id }) => groups?.[behaviour]?.players.includes(id);
  const savings = players.map((player) => {
    const tollAt = (resource) => {
      const { sigma, terms } = costs[resource];
      const costAt = (load) => load && terms.reduce((sum, { xi, alpha }) => sum + xi * load ** alpha, sigma);
      const others = players.filter((other) => other !== player && replyOf(other).includes(resource));
      const [load, weight] = [
        others.reduce((sum, one) => sum + weightOf(one, resource), 0),
        weightOf(player, resource),
      ];
      if (!is('altruist', player)) return (costAt(load + weight) * weight) / (load + weight);
      const added = ({ xi, alpha }) => xi * load ** alpha * Math.expm1(alpha * Math.log1p(weight / load));
      return load ? terms.reduce((sum, term) => sum + added(term), 0) : costAt(weight);
    };
    const tollOf = (reply) => reply.reduce((sum, resource) => sum + tollAt(resource), 0);
    const least = Math.min(...allReplies(network, player.request).map(tollOf));
    return is('stubborn', player) ? 0 : 1 - least / tollOf(replyOf(player)) || 0;
  });
  return Math.max(...savings);
}

describe('the proven saving', () => {
  it('is never below the true saving, and is the saving where the oracles are exact', async () => {
    const options = { agents: 0, maxSteps: 1, start: 'random', sharing: 'proportional', altruists: 0.3, stubborn: 0.2 };
    const holds = async (scenario) => {
      const result = await run(scenario, options);
      const proven = await provenSavingOf(result, scenario);
      expect(proven).to.be.within(trueSaving(scenario, result) - 1e-8, 1);
      if (result.rho === 1) expect(proven).to.equal(result.saving);
    };
    await fc.assert(fc.asyncProperty(tinyScenarios, holds), { numRuns: 100 });
  });

  const tree = spanningGrid(5);
  const wasteful = { ...tree, requests: [{ ...tree.requests[0], start: tree.edges.map(({ id }) => id) }] };

  it("does not rest on what an approximate oracle found, nor on the oracle's worst case", async () => {
    const result = await run(wasteful, { agents: 0, maxSteps: 0 });
    const saving = 1 - spanningCost(tree) / result.last.cost;
    expect(result.rho).to.be.above(1);
    expect(await provenSavingOf({ ...result, saving: 0 }, wasteful)).to.be.within(saving, saving + 1e-9);
  });

  it('leaves out stubborn players', async () => {
    expect(await provenSavingOf(await run(wasteful, { agents: 0, stubborn: 1 }), wasteful)).to.equal(0);
  });

  it('is null where it cannot be known', async () => {
    const result = await run(tree, { agents: 0 });
    expect(await provenSavingOf({ ...result, saving: null }, tree)).to.equal(null);
    expect(await provenSavingOf({ ...result, sharing: './own.js', sharingHash: 'ab' }, tree)).to.equal(null);
  });
});
