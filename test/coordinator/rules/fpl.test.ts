import { expect } from 'chai';
import { checkScenario } from '../../../scenarios/check/index.js';
import { play } from '../../support/play.js';

const ONE_ROAD = checkScenario(
  {
    format: 'gnd-scenario/1',
    cost: { xi: 1, alpha: 2 },
    nodes: [{ id: 'a' }, { id: 'b' }],
    edges: [{ id: 'ab', source: 'a', target: 'b' }],
    requests: ['p', 'q', 'r'].map((id) => ({ id, type: 'route', source: 'a', target: 'b' })),
  },
  'road',
);

describe('fpl', () => {
  it('counts the responses of every round, also of those after the last move', async () => {
    const { result } = await play(ONE_ROAD, { rule: 'fpl', maxSteps: 50 });
    expect(result).to.include({ stop: 'converged', steps: 0, responses: 150 });
  });
});
