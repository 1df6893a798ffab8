import { expect } from 'chai';
import { Agent } from '../../agent/agent.js';
import { LONGEST_ANSWER } from '../../shared/protocol/messages.js';

const scenario = JSON.stringify({
  format: 'gnd-scenario/1',
  name: 'two machines',
  resources: ['a', 'b'].map((id) => ({ id, cost: { xi: 1, alpha: 2 } })),
  requests: ['p', 'q'].map((id) => ({ id, type: 'job', weights: { a: 1, b: 1 } })),
});

/** Both jobs start on the first machine. */
function answerUnder(options) {
  const agent = new Agent({ type: 'setup', scenario, options: { rule: 'round-robin', ...options } }, { now: () => 0 });
  const question = { kind: 'turns', from: 1, through: 8 };
  return agent.answer({ type: 'ask', players: [0, 1], snapshot: [[0], [0]], moves: [], step: 0, question });
}

describe("an agent's answer of turns", () => {
  it('ends once all of its players have passed since the last move', () => {
    const { through, moves } = answerUnder({});
    expect(moves.map(({ step, reply }) => [step, reply])).to.deep.equal([[1, [1]]]);
    expect(through).to.equal(3);
  });

  it('goes on at a temperature, where a player who has passed may yet move', () => {
    expect(answerUnder({ temperature: 0.01 }).through).to.equal(LONGEST_ANSWER);
  });
});
