import { expect } from 'chai';
import { TraceWriter } from '../../../../coordinator/trace/writer.js';
import { InputError, RunError } from '../../../../shared/util/errors.js';
import { phaseTable } from '../../../../shared/wording/phases.js';
import { describeStop } from '../../../../shared/wording/run.js';
import { readTrace } from '../../../../study/play/read-trace.js';
import { replay } from '../../../../study/play/replay.js';
import { scratch } from '../../../support/cli.js';
import { expectRejection, play, playTraced, scratchFile } from '../../../support/play.js';
import { jobsOn } from '../../../support/random-games.js';

// Everyone begins on m0. Then j0 moves to m1, j1 to m2, and j2 stays.
const scenario = jobsOn(
  [1, 1.1, 1.2].map((xi) => ({ xi, alpha: 2 })),
  [1, 1, 1],
);

/** A trace with sound checksums, of a run that `tamper` has changed. */
async function forged(options, tamper, played = scenario) {
  const entries = [];
  const { trace } = await playTraced(played, options);
  const { record } = await readTrace(trace, {}, { onEntry: (entry) => entries.push(entry) });
  const moves = entries.flatMap((entry) => entry.moves ?? []);
  const run = { header: record.header, initial: entries[0], moves, end: entries.at(-1), foreign: [] };
  tamper(run);
  const path = scratch('forged.trace');
  const writer = await TraceWriter.create(path, run.header, false);
  for (const entry of [run.initial, ...run.foreign, { type: 'moves', moves, seconds: 0 }, run.end])
    writer.append(entry);
  await writer.close();
  return path;
}

async function verdictOn(trace) {
  const notes = [];
  await replay(trace, { verify: true, onNote: (note) => notes.push(note) });
  return notes.join();
}

const FORGERIES = {
  'a move to a worse reply': [({ moves }) => (moves[0].reply = [2]), /step 1: the move of "j0"/],
  'a false gain': [({ moves }) => (moves[1].gain *= 1.001), /step 2: the move of "j1"/],
  'a move left out': [({ moves }) => moves.pop(), /"j1" would have moved|ending is wrong/],
  'a move added': [
    ({ moves, end }) => moves.push({ step: (end.step = 3), player: 2, gain: 1, reply: [1] }),
    /step 3: .*"j2"/,
  ],
  'a false regret': [({ end }) => (end.regret = 0.5), /ending/],
};

describe('verification', () => {
  const firstMover = () =>
    scratchFile('first.mjs', 'export default ({ players }) => players.find((one) => one.wouldMove);');
  const WAYS = {
    'a built-in rule': { rule: () => 'round-robin', says: /every turn was worked out again/ },
    'free-running': { rule: () => 'free-running', says: /each is its player's response.*up to timing/ },
    "a user's rule": { rule: firstMover, says: /each is its player's response.*never loads/ },
    'another engine version': {
      rule: () => 'round-robin',
      engine: 0,
      says: /gains only.*engine version 0.*no promise/,
    },
  };

  for (const [way, { rule, engine, says }] of Object.entries(WAYS)) {
    const traceWith = (tamper) =>
      forged({ rule: rule() }, (run) => {
        run.header.engine = engine ?? run.header.engine;
        tamper(run);
      });

    it(`under ${way}, passes an honest trace and says what it checked`, async () => {
      expect(await verdictOn(await traceWith(() => undefined)))
        .to.match(/^Verified 2 moves/)
        .and.match(says);
    });

    for (const [forgery, [tamper, fault]] of Object.entries(FORGERIES)) {
      it(`under ${way}, catches ${forgery}, which a plain replay accepts`, async () => {
        const trace = await traceWith(tamper);
        expect(await replay(trace, {})).to.include({ stop: 'converged' });
        await expectRejection(verdictOn(trace), RunError, fault);
      });
    }

    it(`under ${way}, catches a false claim of a cycle`, async () => {
      await expectRejection(verdictOn(await traceWith(({ end }) => (end.stop = 'cycle'))), RunError, /ending/);
    });
  }

  it('passes a true cycle that it checks move by move', async () => {
    const trace = await forged({ rule: 'simultaneous', activation: 1 }, ({ header }) => (header.engine = 0));
    expect(await replay(trace, { verify: true })).to.include({ stop: 'cycle', cycleLength: 2 });
  });

  const OTHERS = {
    'a false initial profile': [{}, ({ initial }) => (initial.replies[2] = [1]), /step 0: "j2" does not begin/],
    'a move out of turn': [
      { rule: 'round-robin' },
      ({ moves }) => (moves[1].player = 2),
      /step 2: "j1" would have moved/,
    ],
    'another seed': [{}, ({ header }) => (header.options.seed = '3'), /would (not )?have moved/],
    'a false claim of convergence': [
      { rule: 'round-robin', maxSteps: 1 },
      ({ end }) => Object.assign(end, { stop: 'converged', regret: 0 }),
      /ending/,
    ],
    'a false rho': [{}, ({ header }) => (header.rho = 0.5), /rho/],
  };
  for (const [forgery, [options, tamper, fault]] of Object.entries(OTHERS)) {
    it(`catches ${forgery}`, async () => expectRejection(verdictOn(await forged(options, tamper)), RunError, fault));
  }

  const asForeign = (tamper) => (run) => {
    run.foreign.push({ type: 'foreign', agent: 'other' });
    tamper(run);
  };

  it("catches a foreign move on another's turn, though it gains what it says", async () => {
    // The players are alike, so j2 would gain just what j1 did.
    const trace = await forged(
      { rule: 'round-robin' },
      asForeign(({ moves }) => (moves[1].player = 2)),
    );
    await expectRejection(verdictOn(trace), RunError, /step 2: "j2" moves out of turn/);
  });

  it('catches a foreign move by a player who was not active, or beside another under a rule of one mover', async () => {
    const together = ({ moves }) => Object.assign(moves[1], { step: 1, reply: moves[0].reply, gain: moves[0].gain });
    await expectRejection(verdictOn(await forged({ rule: 'max-gain' }, asForeign(together))), RunError, /out of turn/);
    const inactive = ({ header }) => (header.options.activation = 1e-9);
    const trace = await forged({ rule: 'simultaneous', activation: 1 }, asForeign(inactive));
    await expectRejection(verdictOn(trace), RunError, /step 1: "j0" moves out of turn/);
  });

  it('catches a foreign move of a stubborn player', async () => {
    const stubborn = ({ header }) => (header.options.stubborn = 1);
    await expectRejection(verdictOn(await forged({}, asForeign(stubborn))), RunError, /moves, and is stubborn/);
  });

  const ENDINGS = {
    'a pause past the step limit': [{ maxSteps: 2 }, (run) => (run.end = { type: 'pause', step: 5000, seconds: 0 })],
    'convergence past the step limit': [{ maxSteps: 9 }, ({ end }) => (end.step = 10)],
    'a step limit that was not reached': [{ maxSteps: 1 }, ({ header }) => (header.options.maxSteps = 9)],
    'convergence before all have heard': [{ delay: 4, maxSteps: 3 }, ({ end }) => (end.stop = 'converged')],
    'convergence under a temperature': [{ temperature: 1e-9, maxSteps: 9 }, ({ end }) => (end.stop = 'converged')],
  };
  for (const [forgery, [options, tamper]] of Object.entries(ENDINGS)) {
    it(`catches ${forgery}, with foreign agents or without`, async () => {
      for (const change of [tamper, asForeign(tamper)]) {
        const trace = await forged({ rule: 'round-robin', ...options }, change);
        await expectRejection(verdictOn(trace), RunError, /step limit|ending|would have moved/);
      }
    });
  }

  it('catches a false saving', async () => {
    const trace = await forged({ rule: 'round-robin', epsilon: 0.4 }, ({ end }) => (end.saving = 0));
    await expectRejection(verdictOn(trace), RunError, /ending/);
  });

  it('accepts that foreign agents stopped with a gain left, and measures that gain itself', async () => {
    const claim = asForeign(({ end }) => Object.assign(end, { stop: 'converged', regret: 0, saving: 0 }));
    const { regret, saving } = (await play(scenario, { maxSteps: 0 })).result;
    const trace = await forged({ maxSteps: 0 }, claim);
    expect(await verdictOn(trace)).to.match(/^Verified 0 moves/);
    const result = await replay(trace, {});
    expect(regret).to.be.above(0.5);
    expect(result).to.include({ regret, saving, rho: null });
    expect(result.guarantee).to.include({ ratio: null, steps: null, lastOverBest: null });
    expect(describeStop(result)).to.match(/^when the agents stopped.*could still save/);
    expect(phaseTable([{ ...result, name: '1' }]).rows[0].at(-1)).to.equal('agents stopped');
  });

  it('refuses, without --verify, a move or a first reply that does not serve its request', async () => {
    for (const tamper of [({ moves }) => (moves[0].reply = [1, 2]), ({ initial }) => (initial.replies[0] = [])])
      await expectRejection(replay(await forged({}, tamper), {}), InputError, /damaged.*"j0" does not serve/);
  });

  it('catches a mover who claims old news under a rule that has none', async () => {
    const stale = ({ moves }) => Object.assign(moves[1], { seen: 0, reply: moves[0].reply, gain: moves[0].gain });
    await expectRejection(verdictOn(await forged({ rule: firstMover() }, stale)), RunError, /step 2: the move of "j1"/);
  });
});
