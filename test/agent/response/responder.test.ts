import { expect } from 'chai';
import { Oracles } from '../../../agent/oracles/index.js';
import { replyAlone, Responder } from '../../../agent/response/responder.js';
import { mesh } from '../../../bench/mesh.js';
import { resolveOptions } from '../../../coordinator/options.js';
import { compileGame } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { tollOf } from '../../../shared/game/tolls.js';
import { History } from '../../../shared/run/history.js';
import { Pricing } from '../../../shared/run/pricing.js';
import { Delays } from '../../../shared/run/schedule.js';
import { expectClose, NaiveGame, range } from '../../support/naive.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';

function responderOn(scenario, options = {}) {
  const game = compileGame(scenario);
  const history = new History(
    new Profile(
      game,
      game.players.map(({ start }) => start),
    ),
  );
  return new Responder(history, new Oracles(game.network), new Pricing(game, resolveOptions(options, game)));
}

const edgeIds = (reply) => reply.map((edge) => `e${edge}`);

describe("a player's response", () => {
  for (const sharing of ['shapley', 'proportional', 'marginal']) {
    it(`is the cheapest of all its paths under ${sharing} sharing`, () => {
      for (const seed of range(12)) {
        const scenario = randomRoutes(seed, { alphas: seed % 4 ? [1, 3] : [1.5, 2.5] });
        const options = { sharing, epsilon: seed % 3 ? 0 : 0.1 };
        const [responder, naive] = [responderOn(scenario, options), new NaiveGame(scenario, options)];
        for (const expected of naive.responses(naive.initial)) {
          const { pays, gain, reply } = responder.respond(expected.player, 0);
          expectClose(pays, expected.pays, 1e-6);
          expect(gain).to.be.closeTo(expected.gain, 1e-6 * pays);
          expect(reply && edgeIds(reply)).to.deep.equal(expected.wouldMove ? expected.reply.toSorted() : null);
        }
      }
    });
  }

  for (const options of [{}, { epsilon: 0.01 }, { delay: 9 }]) {
    it(`is, by bounds on real exponents, what exact tolls give, whatever is cached: ${JSON.stringify(options)}`, () => {
      const game = compileGame(mesh(9, 80, 2.5));
      const delays = new Delays(resolveOptions(options, game), game.players.length);
      const [oracles, pricing] = [new Oracles(game.network), new Pricing(game, resolveOptions(options, game))];
      const first = game.players.map((_, player) => replyAlone(game, oracles, player));
      const [deciding, polled] = [0, 1].map(
        () => new Responder(new History(new Profile(game, first)), oracles, pricing),
      );
      const { epsilon = 0 } = options;
      for (let step = 1; step <= 300; step++) {
        const player = (step * step + (step >> 1)) % 80;
        const { gain, reply } = deciding.decide(player, step, delays.seenAt(step, player));
        if (!reply && step % 3) continue;
        const response = polled.takeTurn(player, step, delays.seenAt(step, player));
        const tolls = polled.tolls.of(player);
        const pays = tollOf(polled.history.latest[player], tolls);
        const best = oracles.for(game.players[player].request).find(tolls, Infinity);
        const expected = pays - ((1 + epsilon) / (1 - epsilon)) * Math.min(pays, tollOf(best, tolls));
        expect(response.pays).to.equal(pays);
        expect(response.gain).to.be.closeTo(expected, 1e-9 * pays);
        expect([reply, response.reply]).to.deep.equal(Array(2).fill(expected > 5e-6 * pays ? best : null));
        if (!reply) continue;
        expect(gain).to.equal(response.gain);
        for (const { history } of [deciding, polled]) history.append({ step, player, gain, reply });
      }
      expect(polled.history.length).to.be.above(30);
    });
  }

  it('is, before play, its cheapest path when alone', () => {
    for (const seed of range(10)) {
      const scenario = randomRoutes(seed, { starts: false });
      const game = compileGame(scenario);
      const replies = range(7).map((player) => edgeIds(replyAlone(game, new Oracles(game.network), player)));
      expect(replies).to.deep.equal(new NaiveGame(scenario).initial.map((reply) => reply.toSorted()));
    }
  });

  it('is a move only if the gain passes 1e-9 of the payment, after epsilon1', () => {
    const moves = (price, epsilon) =>
      responderOn(jobsOn([{ sigma: 300 }, { sigma: price }], [1], { start: ['m0'] }), { epsilon }).respond(0, 0)
        .reply !== null;
    expect([300, 300 - 2e-7, 300 - 4e-7].map((price) => moves(price, 0))).to.deep.equal([false, false, true]);
    expect([200.001, 200, 199.999].map((price) => moves(price, 0.2))).to.deep.equal([false, false, true]);
  });

  it('sees the others as they were, and its own reply as it is', () => {
    const machine = { xi: 1, alpha: 2 };
    const responder = responderOn(jobsOn([machine, machine], [1, 3], { start: ['m0'] }));
    expect(responder.respond(0, 0)).to.deep.equal({ pays: 4, gain: 3, reply: [1] });
    responder.history.append({ step: 1, player: 0, gain: 3, reply: [1] });
    responder.history.append({ step: 2, player: 1, gain: 3, reply: [1] });
    expect(responder.respond(0, 0)).to.deep.equal({ pays: 1, gain: 0, reply: null });
    expect(responder.respond(0, 2)).to.deep.equal({ pays: 4, gain: 3, reply: [0] });
    expect(responder.respond(0, 1)).to.deep.equal({ pays: 1, gain: 0, reply: null });
  });
});
