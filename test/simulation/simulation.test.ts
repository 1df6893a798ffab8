import { expect } from 'chai';
import { Agent } from '../../agent/agent.js';
import { RULES } from '../../coordinator/rules/index.js';
import { RUN_OPTIONS } from '../../shared/run/options.js';
import { USER_RULE } from './plans.js';
import { checkSchedule } from './schedule.js';
import { MISHAP_NAMES } from './world.js';

const FEATURES = {
  ...Object.fromEntries(
    [
      'start',
      'jitter',
      'stubborn',
      'altruists',
      'altruism',
      'temperature',
      'cool',
      'adopters',
      'oracleFactor',
      'maxTime',
    ].map((name) => [name, ({ options }) => options[name] !== RUN_OPTIONS[name].default]),
  ),
  "a request's own behaviour": ({ scenario }) => scenario.includes('"behaviour"'),
  'own sharing': ({ sharingHash }) => sharingHash,
  "a request's own interval and latency": ({ scenario }) => /"interval"/.test(scenario) && /"latency"/.test(scenario),
  backoff: ({ options }) => options.strategy === 'backoff',
  fictitious: ({ options }) => options.strategy === 'fictitious',
  'own strategy': ({ strategyHash }) => strategyHash,
  fork: ({ fork }) => fork,
  phases: ({ plan }) => plan,
  'a phase with at': ({ plan }) => plan?.phases.some(({ at }) => at),
  'phases on a clock': ({ plan, options }) => plan && options.rule === 'async',
  'phases with a strategy': ({ plan, options }) => plan && options.strategy !== 'best',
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
      for (const name of [header.options.rule, ...features])
        for (const mishap of mishaps) met.add(`${name}: ${mishap}`);
      stops.add(result.stop);
    }
    expect([...met]).to.have.members(withEachMishap([...RULES.keys(), USER_RULE, ...Object.keys(FEATURES)]));
    expect([...stops]).to.have.members(['converged', 'cycle', 'max-steps', 'max-time']);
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

  it('catches an agent that forgets what players remember', async () => {
    class Forgetful extends Agent {
      answer(ask) {
        const own = ask.question.own?.map((one) => ({ ...one, memory: undefined }));
        return super.answer({ ...ask, question: { ...ask.question, own } });
      }
    }
    await firstFailure(Forgetful, /the digest is not the undisturbed|the memory of/);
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
