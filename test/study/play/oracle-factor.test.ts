import { expect } from 'chai';
import { compileGame } from '../../../shared/game/game.js';
import { InputError } from '../../../shared/util/errors.js';
import { replay } from '../../../study/index.js';
import { provenSavingOf } from '../../../study/play/proven-saving.js';
import { gndJson } from '../../support/cli.js';
import { allReplies, optimumOf } from '../../support/enumerate.js';
import { expectRejection, play, playTraced, scratchFile } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';

/** A Shapley share by its definition: the mean of what the user adds to the cost, over all orders of arrival. */
function shapley({ sigma, terms }, weight, others) {
  const cost = (load) => (load > 0 ? terms.reduce((sum, { xi, alpha }) => sum + xi * load ** alpha, sigma) : 0);
  const from = (load, rest) =>
    rest.reduce((sum, next, at) => sum + from(load + next, rest.toSpliced(at, 1)), cost(load + weight) - cost(load)) /
    (rest.length + 1);
  return from(0, others);
}

/** The largest share of its payment that any player saves by any reply. */
function savingOn(game, profile) {
  const replies = game.players.map(({ id }) => profile[id].map((name) => game.resourceIds.indexOf(name)));
  const weightOn = (player, resource) => game.players[player].weights?.get(resource) ?? game.players[player].weight;
  const savings = game.players.map(({ request }, player) => {
    const tolls = game.costs.map((cost, resource) => {
      const others = replies.flatMap((reply, other) =>
        other !== player && reply.includes(resource) ? weightOn(other, resource) : [],
      );
      return shapley(cost, weightOn(player, resource), others);
    });
    const tollOf = (reply) => reply.reduce((sum, resource) => sum + tolls[resource], 0);
    return 1 - Math.min(...allReplies(game.network, request).map(tollOf)) / tollOf(replies[player]);
  });
  return Math.max(...savings);
}

describe('--oracle-factor', () => {
  const RULES = ['random', 'round-robin', 'shuffle', 'max-gain', 'async', 'free-running'];

  it('leaves a saving of at most 1 - 1/R, which is the one that enumeration finds', async () => {
    let withSaving = 0;
    for (let seed = 0; seed < 48; seed++) {
      const scenario = randomRoutes(seed, { players: 5, starts: seed % 5 === 0 });
      const [oracleFactor, rule] = [[1.1, 2, 4, 50][seed % 4], RULES[(seed >> 2) % RULES.length]];
      const { result, moves } = await play(scenario, {
        seed,
        rule,
        oracleFactor,
        ...(seed % 8 === 7 && rule !== 'max-gain' && { strategy: 'inertia' }),
      });
      expect(result, `seed ${seed}`).to.include({ stop: 'converged', regret: 0, rho: oracleFactor, backfired: 0 });
      expect(result.saving).to.be.closeTo(savingOn(compileGame(scenario), result.last.profile), 1e-9);
      expect(result.saving).to.be.at.most(1 - 1 / oracleFactor);
      expect(await provenSavingOf(result, scenario)).to.be.closeTo(result.saving, 1e-9);
      expect(moves.filter(({ gain }) => gain <= 0)).to.eql([]);
      if (result.saving > 0) withSaving++;
    }
    expect(withSaving).to.be.above(15);
  });

  it('gives that saving on the built command, and proves it with --bound', async () => {
    const scenario = randomRoutes(3, { players: 5, starts: false });
    const file = scratchFile('routes.json', JSON.stringify(scenario));
    const result = await gndJson('run', file, '--oracle-factor', 50, '--agents', 2, '--bound');
    const saving = savingOn(compileGame(scenario), result.last.profile);
    expect(result).to.include({ stop: 'converged', regret: 0, rho: 50 });
    expect(saving).to.be.above(0).and.at.most(0.98);
    for (const found of [result.saving, result.provenSaving]) expect(found).to.be.closeTo(saving, 1e-9);
  });

  it('gives the plain saving of a run that is cut short or has a threshold, and a regret that is no larger', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const scenario = randomRoutes(seed, { players: 5 });
      const { result, trace } = await playTraced(scenario, {
        oracleFactor: 3,
        ...(seed % 2 ? { maxSteps: 1 } : { epsilon: 0.1 }),
      });
      expect(result.saving).to.be.closeTo(savingOn(compileGame(scenario), result.last.profile), 1e-9);
      expect(result.regret).to.be.at.most(result.saving + 1e-12);
      expect(await replay(trace, { verify: true })).to.eql(result);
    }
  });

  it('draws each factor once, log-uniformly, for the first reply too', async () => {
    // The dearer machine is taken if the logarithms of the factors differ by over half their range: one time in eight.
    const scenario = jobsOn(
      [1, 2].map((xi) => ({ terms: [{ xi, alpha: 1 }] })),
      Array(2000).fill(1),
    );
    const { result } = await play(scenario, { oracleFactor: 4, rule: 'round-robin' });
    expect(result).to.include({ moves: 0, regret: 0, saving: 0.5 });
    expect(Object.values(result.last.profile).filter(([id]) => id === 'm1').length).to.be.closeTo(250, 45);
  });

  it('has the guarantees of its rho', async () => {
    const scenario = randomRoutes(3, { players: 4, alphas: [2], starts: false });
    const game = compileGame(scenario);
    const { result } = await play(scenario, { oracleFactor: 3 });
    // Theorems 5.3 and 6.1, at alpha 2 and epsilon 0.
    const gamma = Math.max(...game.costs.map(({ sigma, terms: [{ xi }] }) => Math.sqrt(sigma / xi)));
    expect(result.guarantee.ratio).to.be.closeTo(4 * 3 * (gamma + 36 ** 3 * 3 ** 2), 1e-6);
    expect(result.best.cost / optimumOf(game).cost).to.be.at.most(result.guarantee.ratio);
  });

  it('is refused below 1, and under fpl', async () => {
    await expectRejection(play(randomRoutes(1), { oracleFactor: 0.5 }), InputError, /--oracle-factor must be from 1/);
    await expectRejection(play(randomRoutes(1), { oracleFactor: 2, rule: 'fpl' }), InputError, /not for --rule fpl/);
  });
});
