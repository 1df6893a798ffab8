// Memory belongs to the run. Each move of these strategies depends on all that its player has seen before.
import { copyFileSync } from 'node:fs';
import { expect } from 'chai';
import { TraceWriter } from '../../../coordinator/trace/writer.js';
import { InputError, RunError } from '../../../shared/util/errors.js';
import { explain, fork, replay, resume } from '../../../study/index.js';
import { readTrace } from '../../../study/play/read-trace.js';
import { scratch } from '../../support/cli.js';
import { expectRejection, interruptedTrace, playTraced, timeless } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';
import { memoriesIn, moduleIn, REMEMBERING } from '../../support/strategies.js';

describe("a strategy's memory", () => {
  const scenario = randomRoutes(5, { players: 10 });
  const strategy = moduleIn('js', REMEMBERING.js);
  const SETTINGS = [
    { rule: 'random' },
    { rule: 'shuffle', delay: 4, jitter: 15, adopters: 0.7 },
    { rule: 'simultaneous', delay: 2 },
    { rule: 'async', latency: 900, latencySpread: 1, param: { every: 2 } },
    { rule: 'async', latency: 700, strategy: 'backoff' },
    { rule: 'round-robin', delay: 6, strategy: 'fictitious' },
  ].map((options) => ({ strategy, maxSteps: 150, ...options }));
  const named = (options) => (options.strategy === strategy ? { strategy } : {});

  it('passes through a resume, and verifies', async () => {
    for (const options of SETTINGS) {
      const { result, trace } = await playTraced(scenario, options);
      const resumed = await interruptedTrace(scenario, options);
      expect(timeless(await resume(resumed, { agents: 0, ...named(options) })), options.rule).to.eql(timeless(result));
      const through = async (path) => (await memoriesIn(path)).filter(({ step }) => step <= result.steps);
      expect(await through(resumed))
        .to.eql(await through(trace))
        .and.have.length.above(0);
      expect(await replay(trace, { verify: true, ...named(options) })).to.eql(result);
    }
  });

  it("gives a fork that changes nothing its parent's later moves", async () => {
    for (const options of SETTINGS) {
      const { trace, moves } = await playTraced(scenario, options);
      const brief = (all) => all.map(({ step, player, reply, gain }) => ({ step, player, reply, gain }));
      for (const at of [1, moves[moves.length >> 1].step, moves.at(-1).step - 1]) {
        const later = [];
        await fork(trace, { at, agents: 0, ...named(options), onMove: (move) => later.push(move) });
        expect(brief(later), `${options.rule} at ${at}`).to.eql(brief(moves.filter(({ step }) => step > at)));
      }
    }
  });

  it("follows a player's id into a fork, and is dropped with the strategy", async () => {
    const counting = moduleIn('js', 'export default ({ player, memory }) => ({ memory: `${memory ?? player}+` });');
    const { trace } = await playTraced(scenario, { strategy: counting, rule: 'round-robin', maxSteps: 20 });
    const keptBy = async (options) => {
      const child = scratch('fork.trace');
      await fork(trace, { agents: 0, trace: child, drop: ['p0'], maxSteps: 29, ...options });
      return (await memoriesIn(child)).map(({ memory }) => JSON.parse(memory));
    };
    const ids = scenario.requests.slice(1).map(({ id }) => id);
    expect(await keptBy({ strategy: counting, param: {} })).to.have.members(ids.map((id) => `${id}+++`));
    const other = moduleIn('js', 'export default ({ memory }) => ({ memory: [memory] });');
    expect(await keptBy({ strategy: other })).to.eql(ids.map(() => [null]));
  });

  it('fails --verify if it was changed, left out or added', async () => {
    const { trace } = await playTraced(scenario, SETTINGS[0]);
    const { entries, record } = await readTrace(trace, {});
    const forged = async (tamper) => {
      const path = scratch('forged.trace');
      const writer = await TraceWriter.create(path, record.header, false);
      for (const entry of entries)
        writer.append(
          entry.memories
            ? { ...entry, memories: entry.memories.flatMap((one) => (one.step === 140 ? tamper(one) : one)) }
            : entry,
        );
      await writer.close();
      return replay(path, { verify: true, strategy });
    };
    await forged((one) => one);
    for (const tamper of [(one) => ({ ...one, memory: '0' }), () => [], (one) => [one, one]])
      await expectRejection(forged(tamper), RunError, /step 140.*memory/);
  });

  it('needs no module to be replayed or explained, and the same module to go on', async () => {
    const { result, trace, moves } = await playTraced(scenario, SETTINGS[0]);
    expect(await replay(trace)).to.eql(result);
    expect((await explain(trace, { step: moves[0].step })).moves[0].player).to.equal(moves[0].player);
    const unfinished = await interruptedTrace(scenario, SETTINGS[0]);
    const [copy, other] = [scratch('copy.mjs'), moduleIn('js', `${REMEMBERING.js} `)];
    copyFileSync(strategy, copy);
    for (const call of [
      (given) => replay(trace, { verify: true, ...given }),
      (given) => resume(unfinished, { agents: 0, ...given }),
    ]) {
      await expectRejection(call({}), InputError, /never loads code. Name that file with --strategy/);
      await expectRejection(call({ strategy: other }), InputError, /its hash differs/);
      expect((await call({ strategy: copy })).digest).to.equal(result.digest);
    }
    await expectRejection(fork(trace, { agents: 0 }), InputError, /Name that file with --strategy/);
  });

  it('is kept under free-running too', async () => {
    const counting = moduleIn('js', 'export default ({ memory }) => ({ memory: memory + 1 });');
    const { trace } = await playTraced(scenario, {
      strategy: counting,
      rule: 'free-running',
      maxSteps: 300,
      agents: 2,
    });
    const turns = Array(10).fill(0);
    for (const { player, memory } of await memoriesIn(trace)) expect(Number(memory)).to.equal(++turns[player]);
    expect(turns.reduce((sum, count) => sum + count)).to.equal(300);
  });
});
