import { expect } from 'chai';
import { RULE_TRAITS } from '../../../shared/run/rules.js';
import { run } from '../../../study/play/run.js';
import { expectClose, NaiveGame } from '../../support/naive.js';
import { play, timeless } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';

const scenario = randomRoutes(3, { players: 12 });

async function expectSameWith(agents, game, options) {
  const [alone, spread] = await Promise.all([play(game, options), play(game, { ...options, agents })]);
  expect(spread.result.processes).to.equal(agents === 'each' ? game.requests.length : agents);
  expect(alone.moves.length).to.be.above(2);
  expect(spread.moves).to.deep.equal(alone.moves);
  expect(timeless(spread.result)).to.deep.equal(timeless(alone.result));
}

describe('one seed, one run', () => {
  for (const [rule, { takesDelay }] of Object.entries(RULE_TRAITS).filter(([, traits]) => traits.reproducible)) {
    for (const delay of takesDelay ? [0, 9] : [0]) {
      it(`${rule} with a delay of ${delay} is the same, to the bit, with 0 and 3 agents`, () =>
        expectSameWith(3, scenario, { rule, delay, maxSteps: 120 }));
    }
  }

  for (const agents of [1, 2, 5, 'each']) {
    it(`fractional weights and real exponents play the same with 0 and ${agents} agents`, () =>
      expectSameWith(agents, randomRoutes(3, { players: 6, alphas: [1.5, 3] }), {}));
  }

  it('sampled shares play the same with 0 and 3 agents', () =>
    expectSameWith(3, randomRoutes(3), { shares: 'sampled', epsilon: 0.1 }));

  it('the seeds 1 and 11 give different runs', async () => {
    const [one, eleven] = await Promise.all(['1', '11'].map((seed) => play(scenario, { seed })));
    expect(one.result.digest).to.not.equal(eleven.result.digest);
  });
});

describe('sampled play', () => {
  it('makes only moves that truly gain, and reports exact payments', async () => {
    const game = randomRoutes(2, { players: 5 });
    const naive = new NaiveGame(game);
    const { result, moves } = await play(game, { shares: 'sampled', epsilon: 0.1 });
    const profiles = naive.profiles(moves, result.steps);
    expect(moves).to.not.have.length(0);
    for (const { step } of moves)
      expect(naive.potential(profiles[step])).to.be.below(naive.potential(profiles[step - 1]));
    for (const { player, pays, gain } of naive.responses(profiles.at(-1))) {
      expectClose(result.last.payments[`p${player}`], pays);
      expect(pays / (pays - gain)).to.be.at.most((1.1 / 0.9) ** 2);
    }
  });

  it('reports exact payments above alpha 12 too', async () => {
    const game = jobsOn(
      [
        { xi: 1, alpha: 20.5 },
        { xi: 3, alpha: 20 },
      ],
      [1, 1.1, 1.2],
    );
    const naive = new NaiveGame(game);
    const { last } = (await play(game, { shares: 'sampled', epsilon: 0.2 })).result;
    const profile = Object.values(last.profile);
    for (const player of naive.players) expectClose(last.payments[`j${player}`], naive.pays(profile, player));
    expectClose(last.potential, naive.potential(profile));
  });

  it('says before play where one share could take over 1e8 operations', async () => {
    const notesFor = async (players) => {
      const [notes, stopper] = [[], new AbortController()];
      const options = { agents: 0, shares: 'sampled', signal: stopper.signal, onNote: (note) => notes.push(note) };
      await run(jobsOn([{ xi: 1, alpha: 2 }], Array(players).fill(1)), options, {
        observer: { onEntry: () => stopper.abort() },
      });
      return notes.join();
    };
    // 75 users take 97.9 million, and 76 take 100.6 million.
    expect(await notesFor(75)).to.equal('');
    expect(await notesFor(76)).to.match(/76 users.*--shares exact/);
  });
});
