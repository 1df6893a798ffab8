import { expect } from 'chai';
import { RULES } from '../../../coordinator/rules/index.js';
import { InputError } from '../../../shared/util/errors.js';
import { replay } from '../../../study/play/replay.js';
import { resume } from '../../../study/play/resume.js';
import { expectClose, NaiveGame, range } from '../../support/naive.js';
import { expectRejection, interruptedTrace, play, playTraced, timeless } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const routes = randomRoutes(3);
const RUNS = [
  ...[...RULES.keys()].map((rule) => [routes, { rule, maxSteps: 50 }]),
  [routes, { delay: 7 }],
  [routes, { rule: 'simultaneous', delay: 2, maxSteps: 20 }],
  [routes, { sharing: 'marginal', maxSteps: 4 }],
  [routes, { shares: 'sampled', epsilon: 0.15 }],
  [readCase('no-equilibrium'), { rule: 'round-robin', sharing: 'proportional' }],
  [readCase('stampede'), { rule: 'simultaneous', activation: 1 }],
];

describe('replay and resume', () => {
  for (const [scenario, options] of RUNS) {
    it(`give the run's own result and moves for ${scenario.name} under ${JSON.stringify(options)}`, async () => {
      const { trace, result, moves } = await playTraced(scenario, options);
      const replayed = [];
      expect(await replay(trace, { verify: true, onMove: (move) => replayed.push(move) })).to.deep.equal(result);
      expect(replayed).to.deep.equal(moves);
      if (options.rule === 'free-running') return;
      const resumed = await resume(await interruptedTrace(scenario, options), { agents: 0 });
      expect(timeless(resumed)).to.deep.equal(timeless(result));
    });
  }
});

describe('replay to a step', () => {
  for (const options of [{}, { delay: 5 }, { rule: 'simultaneous', activation: 0.9, maxSteps: 12 }]) {
    it(`gives the run as it stood after each step, under ${JSON.stringify(options)}`, async () => {
      const { trace, result, moves } = await playTraced(routes, options);
      const naive = new NaiveGame(routes);
      const profiles = naive.profiles(moves, result.steps);
      const costs = profiles.map((profile) => naive.cost(profile));
      for (const toStep of range(result.steps)) {
        const part = await replay(trace, { toStep, verify: true });
        const made = moves.filter(({ step }) => step <= toStep).length;
        expect(part).to.include({ stop: 'interrupted', steps: toStep, moves: made, regret: null });
        expect(part.last.profile).to.deep.equal(naive.named(profiles[toStep]));
        expectClose(part.best.cost, Math.min(...costs.slice(0, toStep + 1)));
        expect(part.digest).to.equal((await play(routes, { ...options, maxSteps: toStep })).result.digest);
      }
      for (const toStep of [result.steps, 1e9]) expect(await replay(trace, { toStep })).to.deep.equal(result);
    });
  }

  it('refuses a step that is not a whole number', async () => {
    const { trace } = await playTraced(routes);
    for (const toStep of [-1, 0.5]) await expectRejection(replay(trace, { toStep }), InputError, /--to-step must be/);
  });
});
