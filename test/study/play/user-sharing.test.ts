import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { InputError } from '../../../shared/util/errors.js';
import { explain, fork, replay, resume } from '../../../study/index.js';
import { casePath, gnd } from '../../support/cli.js';
import { expectClose } from '../../support/naive.js';
import { expectRejection, interruptedTrace, play, playTraced, scratchFile } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';

const PROPORTIONAL = `export default ({ weight, others, cost }) => {
  if (others.some((other, place) => other < others[place - 1])) throw new Error('not in order');
  const load = others.splice(0).reduce((sum, other) => sum + other, weight);
  return (cost(load) * weight) / load;
};`;

describe("a sharing of one's own", () => {
  const scenario = randomRoutes(3, { players: 12 });
  const sharing = scratchFile('proportional.mjs', PROPORTIONAL);

  it('plays as the built-in one that it computes, in this process and in others', async () => {
    const options = { delay: 3, altruists: 0.3, altruism: 0.5, maxSteps: 200 };
    const { result: builtIn } = await play(scenario, { ...options, sharing: 'proportional' });
    for (const agents of [0, 2]) {
      const { result } = await play(scenario, { ...options, sharing, agents, signal: new AbortController().signal });
      expect(result).to.include({ digest: builtIn.digest, backfired: builtIn.backfired, sharing, engine: 1 });
      expect(result.sharingHash).to.match(/^[\da-f]{64}$/);
      expectClose(result.last.payments.p0, builtIn.last.payments.p0);
    }
  });

  it('is never loaded by a trace, which then gives null for what it cannot know', async () => {
    const { result, trace } = await playTraced(scenario, { sharing, delay: 3, stubborn: 0.1 });
    const plain = await replay(trace);
    expect(plain).to.deep.include({
      digest: result.digest,
      backfired: null,
      saving: result.saving,
      last: { ...result.last, payments: null },
    });
    expect(plain.groups.stubborn.meanPayment).to.equal(null);
    const [copy, other] = [scratchFile('copy.mjs', PROPORTIONAL), scratchFile('other.mjs', `${PROPORTIONAL} `)];
    expect(await replay(trace, { verify: true, sharing: copy })).to.eql(result);
    const unfinished = await interruptedTrace(scenario, { sharing, delay: 3, stubborn: 0.1 });
    for (const call of [
      (given) => replay(trace, { verify: true, ...given }),
      (given) => explain(trace, { step: 1, ...given }),
      (given) => resume(unfinished, given),
    ]) {
      await expectRejection(call({}), InputError, /never loads code. Name that file with --sharing/);
      await expectRejection(call({ sharing: other }), InputError, /its hash differs/);
    }
    expect((await resume(unfinished, { sharing: copy, agents: 1 })).digest).to.equal(result.digest);
  });

  it('must be named again for a fork, as it was', async () => {
    const edited = scratchFile('edited.mjs', PROPORTIONAL);
    const { result, trace } = await playTraced(scenario, { sharing: edited });
    await expectRejection(fork(trace, { agents: 0 }), InputError, /Name that file with --sharing/);
    expect((await fork(trace, { at: 1, sharing, agents: 0 })).last).to.eql(result.last);
    writeFileSync(edited, 'export default () => 1;');
    await expectRejection(fork(trace, { sharing: edited, agents: 0 }), InputError, /its hash differs/);
  });

  const BAD = [
    ['export default () => {\n  throw new Error("oops");\n};', 1, /the sharing .* failed at line 2: oops/],
    ['export default () => NaN;', 1, /gave NaN. It must return a finite number/],
    ['export default () => -1;', 1, /gave -1/],
    ['export default () => "1";', 1, /gave the text "1"/],
    ['export default async () => { throw new Error("late"); };', 1, /gave a promise/],
    ['export default 1;', 2, /must have a function as its default export/],
    ['export default (', 2, /Cannot load the sharing/],
  ];
  for (const [source, status, message] of BAD) {
    it(`gets one clear error for ${JSON.stringify(source)}`, async () => {
      for (const agents of [0, 2]) {
        const ended = await gnd(
          'run',
          casePath('choices'),
          '--sharing',
          scratchFile('bad.mjs', source),
          '--agents',
          agents,
          '--json',
        );
        expect(ended).to.include({ status, stdout: '' });
        expect(ended.stderr)
          .to.match(message)
          .and.match(/^error: [^\n]*\n$/);
      }
    });
  }

  it('has an example that splits each cost equally', async () => {
    const jobs = jobsOn([{ sigma: 2, xi: 1, alpha: 2 }], [1, 3]);
    expect((await play(jobs, { sharing: 'examples/equal-split.js' })).result.last.payments).to.eql({ j0: 9, j1: 9 });
  });
});
