import { expect } from 'chai';
import { loadScenario, replay, run } from '../../../../study/index.js';
import { scratch } from '../../../support/cli.js';
import { expectClose } from '../../../support/naive.js';
import { scratchFile } from '../../../support/play.js';

describe('what a later phase has of the run', () => {
  let backbone;
  before(async () => (backbone = await loadScenario('backbone')));

  it('counts the waiting so far in a replay that stops during it', async () => {
    const trace = scratch('run.trace');
    const [first] = (await run(backbone, { agents: 0, trace, phases: [{ at: 2000, weightScale: 2 }] })).phases;
    for (const toStep of [first.steps, 1500, 2000]) {
      const waited = toStep - first.steps;
      expectClose(
        (await replay(trace, { toStep })).overall.meanCost,
        (first.meanCost * first.steps + first.last.cost * waited) / toStep,
      );
    }
  });

  it('keeps the parameters that its strategy has too, and notes the others', async () => {
    const strategy = scratchFile('other.mjs', 'export const params = { base: 1 }; export default () => null;');
    const notes = [];
    const options = { agents: 0, maxSteps: 5, strategy: 'backoff', param: { base: 3, most: 9 } };
    const result = await run(backbone, { ...options, phases: [{ strategy }], onNote: (note) => notes.push(note) });
    expect(result.param).to.eql({ base: 3 });
    expect(notes.join()).to.include('without --param most');
  });

  it('tells where the run started', async () => {
    const { start, phases } = await run(backbone, { agents: 0, start: 'arrivals', phases: [{}] });
    expect([start, ...phases.map((phase) => phase.start)]).to.eql(Array(3).fill('arrivals'));
  });
});
