import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { toFrame } from '../../../coordinator/trace/frames.js';
import { hashedStream } from '../../../shared/numeric/random.js';
import { InputError, RunError } from '../../../shared/util/errors.js';
import { replay } from '../../../study/index.js';
import { readTrace } from '../../../study/play/read-trace.js';
import { range, sum } from '../../support/naive.js';
import { expectRejection, play, playTraced, scratchFile } from '../../support/play.js';
import { jobsOn } from '../../support/random-games.js';

const [whole, real] = [2, 2.5].map((alpha) =>
  jobsOn(
    [
      { xi: 1, alpha },
      { xi: 1, alpha },
    ],
    [1, 2],
  ),
);

describe("a run's engine", () => {
  it("is 2 for a rule of one's own and for exact Shapley shares of a real exponent, and else 1", async () => {
    const engines = [];
    for (const [scenario, options] of [
      [whole, { rule: 'examples/costliest-first.js' }],
      [real, {}],
      [real, { shares: 'sampled', epsilon: 0.5 }],
      [real, { sharing: 'marginal' }],
      [whole, { jitter: 2 }],
    ])
      engines.push((await play(scenario, options)).result.engine);
    expect(engines).to.eql([2, 2, 1, 1, 1]);
  });

  it('makes no move out of the error of real-exponent shares', async () => {
    for (const alpha of [1.01, 1.5, 2.5, 3.7, 6.87]) {
      // Alone, the job pays exactly 2 on either.
      const costs = [
        { xi: 2, alpha },
        { sigma: 1, xi: 1, alpha },
      ];
      for (const start of ['m0', 'm1'])
        expect((await play(jobsOn(costs, [1], { start: [start] }))).result).to.include({ moves: 0, saving: 0 });
    }
    const gaining = jobsOn(
      [
        { xi: 1, alpha: 2.5 },
        { xi: 1 - 1.2e-5, alpha: 2.5 },
      ],
      [1],
      { start: ['m0'] },
    );
    expect((await play(gaining)).result.moves).to.equal(1);
  });

  it("gives a rule of one's own first draws that are independent over seeds and steps", () => {
    for (const streamOf of [
      (count) => hashedStream(String(count), 'select', 3),
      (count) => hashedStream('1', 'select', count),
    ]) {
      const quarters = range(4001).map((count) => Math.floor(4 * streamOf(count)()));
      const pairs = Array(16).fill(0);
      for (const count of range(4000)) pairs[4 * quarters[count] + quarters[count + 1]]++;
      expect(sum(pairs.map((count) => (count - 250) ** 2 / 250))).to.be.below(45);
    }
  });

  it('takes those draws from the hashed stream', async () => {
    const rule = scratchFile('draw.mjs', 'export default ({ random }) => { throw new Error(String(random())); };');
    await expectRejection(play(whole, { rule, seed: 4 }), RunError, new RegExp(`${hashedStream('4', 'select', 1)()}$`));
  });
});

describe("a trace's format", () => {
  const firstLine = async (scenario, options) =>
    readFileSync((await playTraced(scenario, options)).trace, 'latin1').split('\n')[0];

  it('is the second only where release 1 would play another game', async () => {
    for (const options of [{}, { start: 'random' }, { jitter: 0, altruism: 1 }])
      expect(await firstLine(whole, options)).to.equal('gnd-trace/1');
    for (const options of [
      { jitter: 1 },
      { stubborn: 0.5 },
      { temperature: 1, maxSteps: 2 },
      { sharing: 'examples/equal-split.js' },
    ])
      expect(await firstLine(whole, options)).to.equal('gnd-trace/2');
    expect(await firstLine(jobsOn([{}], [1], { behaviour: 'selfish' }))).to.equal('gnd-trace/2');
  });

  it('asks for a newer gnd-sim where it has an option, a rule or a sharing that is unknown', async () => {
    const { record } = await readTrace((await playTraced(whole)).trace, {});
    for (const [later, name] of [
      [{ inertia: 1 }, 'option "inertia"'],
      [{ rule: 'by-age' }, 'rule "by-age"'],
      [{ sharing: 'nucleolus' }, 'sharing "nucleolus"'],
    ]) {
      const { bytes } = toFrame({ ...record.header, options: { ...record.header.options, ...later } }, 0);
      const trace = scratchFile('later.trace', Buffer.concat([Buffer.from('gnd-trace/1\n'), bytes]));
      await expectRejection(replay(trace), InputError, new RegExp(`has the ${name}.*newer gnd-sim`));
    }
  });
});

describe('a hashed stream', () => {
  it('has the draws that docs/protocol.md gives', () => {
    const random = hashedStream('1', 'jitter', 3, 7);
    expect([random(), random()]).to.eql([0.259890072979033, 0.9941942926961929]);
  });
});
