import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { compare, run } from '../../../study/index.js';
import { RunThread } from '../../../study/compare/execute/pool.js';
import { scratch } from '../../support/cli.js';
import { rowsOf } from '../../support/comparisons.js';
import { readCase } from '../../support/scenarios.js';

describe('a thread that is handed runs ahead', () => {
  it('blames only the run that fails, and gives the others what they give alone', async () => {
    const [scenario, exits] = [readCase('routes-cubic'), scratch('exits.mjs')];
    writeFileSync(exits, 'export default () => process.exit(3);');
    const [{ tasks }, { tasks: fatal }] = (await rowsOf([scenario], { rules: ['random', exits], seeds: 4 })).rows;
    const json = await tasks[0].game.json();
    const [first, second, third, fourth] = tasks.map(({ spec }) => ({ json, spec }));
    const thread = new RunThread(() => undefined);
    const given = [first, { ...first, json: '{' }, second, { json, spec: fatal[0].spec }, third, fourth];
    const outcomes = await Promise.all(given.map((task) => thread.play(task))).finally(() => thread.stop());
    const alone = await Promise.all([1, 2, 3, 4].map((seed) => run(scenario, { seed, agents: 0 })));
    const [a, b, c, d] = alone.map(({ digest }) => digest);
    expect(outcomes.map((outcome) => outcome.run?.digest)).to.eql([a, undefined, b, undefined, c, d]);
    expect(outcomes[3].error).to.contain('process.exit(3)');
  });
});

describe("a run's `last.hash`", () => {
  it("is the SHA-256 of its last profile's JSON, in which ids that are numbers come first", async () => {
    const scenario = readCase('routes-cubic');
    ['b"', '10', '__proto__', '2'].forEach((id, at) => (scenario.requests[at].id = id));
    const [{ runs }, { last }] = [await compare([scenario], { seeds: 1 }), await run(scenario, { agents: 0 })];
    expect(runs[0].last.hash).to.equal(createHash('sha256').update(JSON.stringify(last.profile)).digest('hex'));
  });
});
