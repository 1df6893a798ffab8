import { expect } from 'chai';
import { Agent } from '../../agent/agent.js';
import { RULES } from '../../coordinator/rules/index.js';
import { USER_RULE } from './plans.js';
import { checkSchedule } from './schedule.js';
import { MISHAP_NAMES } from './world.js';

describe('the seeded simulation', () => {
  it('gives the undisturbed result under 500 schedules, with every mishap under every rule', async () => {
    const [met, stops] = [new Set(), new Set()];
    for (let seed = 1; seed <= 500; seed++) {
      const { result, mishaps } = await checkSchedule(seed);
      for (const mishap of mishaps) met.add(`${result.rule}: ${mishap}`);
      stops.add(result.stop);
    }
    const rules = [...RULES.keys(), USER_RULE];
    expect([...met]).to.have.members(rules.flatMap((rule) => MISHAP_NAMES.map((mishap) => `${rule}: ${mishap}`)));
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
    let caught;
    for (let seed = 1; seed <= 500 && !caught; seed++) {
      await checkSchedule(seed, IgnoresInheritedPlayers).catch(({ message }) => {
        if (message.includes('digest')) caught = { seed, message };
      });
    }
    expect(caught?.message).to.include(`seed ${caught?.seed} failed`);
    await checkSchedule(caught.seed);
  });
});
