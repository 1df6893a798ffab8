import { expect } from 'chai';
import { Agent } from '../../agent/agent.js';
import { RULES } from '../../coordinator/rules/index.js';
import { RUN_OPTIONS } from '../../shared/run/options.js';
import { USER_RULE } from './plans.js';
import { checkSchedule } from './schedule.js';
import { MISHAP_NAMES } from './world.js';

const FEATURES = {
  ...Object.fromEntries(
    ['start', 'jitter', 'stubborn', 'altruists', 'altruism', 'temperature', 'cool'].map((name) => [
      name,
      ({ options }) => options[name] !== RUN_OPTIONS[name].default,
    ]),
  ),
  "a request's own behaviour": ({ scenario }) => scenario.includes('"behaviour"'),
  'own sharing': ({ sharingHash }) => sharingHash,
  fork: ({ fork }) => fork,
};

const withEachMishap = (names) => names.flatMap((name) => MISHAP_NAMES.map((mishap) => `${name}: ${mishap}`));

/** The first schedule that this agent fails, with a message that matches. */
async function firstFailure(FaultyAgent, pattern) {
  for (let seed = 1; seed <= 500; seed++) {
    const failure = await checkSchedule(seed, FaultyAgent).catch((error) => error);
    if (pattern.test(failure.message)) return { seed, message: failure.message };
  }
  return expect.fail(`no schedule failed with ${pattern}`);
}

describe('the seeded simulation', function () {
  this.timeout(600_000);

  it("makes a plain loop's steps under 500 schedules, with every mishap under every rule and feature", async () => {
    const [met, stops] = [new Set(), new Set()];
    for (let seed = 1; seed <= 500; seed++) {
      const { header, result, mishaps } = await checkSchedule(seed);
      const features = Object.keys(FEATURES).filter((name) => FEATURES[name](header));
      for (const name of [result.rule, ...features]) for (const mishap of mishaps) met.add(`${name}: ${mishap}`);
      stops.add(result.stop);
    }
    expect([...met]).to.have.members(withEachMishap([...RULES.keys(), USER_RULE, ...Object.keys(FEATURES)]));
    expect([...stops]).to.have.members(['converged', 'cycle', 'max-steps']);
  });

  it('catches a planted fault, and names its seed', async () => {
    // Harmless in an undisturbed run, where players never change hands.
    class IgnoresInheritedPlayers extends Agent {
      answer(ask) {
        this.first ??= ask.players;
        return super.answer({ ...ask, players: ask.players?.filter((player) => this.first.includes(player)) });
      }
    }
    const { seed, message } = await firstFailure(IgnoresInheritedPlayers, /passed up a gain/);
    expect(message).to.include(`seed ${seed} failed`);
    await checkSchedule(seed);
  });

  for (const option of ['jitter', 'altruists', 'temperature']) {
    it(`names the step at which an agent that ignores ${option} goes wrong`, async () => {
      class Ignorant extends Agent {
        constructor(setup, config) {
          super({ ...setup, options: { ...setup.options, [option]: undefined } }, config);
        }
      }
      await firstFailure(Ignorant, /at step \d+, against the plain loop/);
    });
  }
});
