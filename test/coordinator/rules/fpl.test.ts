import { expect } from 'chai';
import { checkScenario } from '../../../scenarios/check/index.js';
import { resume, run } from '../../../study/index.js';
import { scratch } from '../../support/cli.js';
import { play, timeless } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';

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

describe('an agent that comes late to fpl', () => {
  it('learns the earlier rounds batch by batch, and then makes the moves of one that saw them all', async () => {
    const [scenario, options] = [randomRoutes(1, { players: 60 }), { rule: 'fpl', maxSteps: 360 }];
    const [trace, stopper] = [scratch('run.trace'), new AbortController()];
    const onMove = ({ step }) => step > 350 && stopper.abort();
    const early = await run(scenario, { ...options, agents: 0, trace, signal: stopper.signal, onMove });
    expect(early.moves).to.be.above(2 * 4096);
    expect(timeless(await resume(trace, { agents: 2 }))).to.eql(timeless((await play(scenario, options)).result));
  });
});
