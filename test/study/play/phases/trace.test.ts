import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { firstLineOf, toFrame } from '../../../../coordinator/trace/frames.js';
import { InputError, RunError } from '../../../../shared/util/errors.js';
import { diff, explain, fork, loadScenario, replay, resume, run } from '../../../../study/index.js';
import { scratch } from '../../../support/cli.js';
import { range } from '../../../support/naive.js';
import { expectRejection, scratchFile } from '../../../support/play.js';
import { drawRun, framesOf, PATIENT, played } from './support.js';

const backbone = await loadScenario('backbone');
const UNDECIDED = ['seconds', 'agents', 'processes'];
const decided = (result) => JSON.stringify(result, (key, value) => (UNDECIDED.includes(key) ? undefined : value));

/** A trace with sound checksums, whose frames have been changed. */
function altered(trace, change) {
  const values = framesOf(trace).map(({ value }) => value);
  change(values);
  let last = { checksum: 0 };
  const frames = values.map((value) => (last = toFrame(value, last.checksum)).bytes);
  return scratchFile('altered.trace', Buffer.concat([Buffer.from(firstLineOf('gnd-trace/3')), ...frames]));
}

describe('a trace with phases', () => {
  it('replays to its result, verifies, and resumes to it from every frame and from within one', async () => {
    const copy = scratch('cut.trace');
    for (const seed of range(8)) {
      const { scenario, options, phases } = drawRun(seed, { waits: seed % 3 > 0 });
      const { trace, result } = await played(scenario, { ...options, phases });
      const named = options.strategy === PATIENT ? { strategy: PATIENT } : {};
      expect(await replay(trace, { verify: true, ...named }), `seed ${seed}`).to.eql(result);
      for (const [index, { end }] of framesOf(trace).entries()) {
        writeFileSync(copy, readFileSync(trace).subarray(0, end + (index % 2) * 9));
        const resumed = await resume(copy, { agents: 0, ...named });
        expect(decided(resumed), `seed ${seed}, frame ${index}`).to.equal(decided(result));
        if (index % 4 === 0) expect(decided(await replay(copy))).to.equal(decided(result));
      }
    }
  });

  describe('of a failure at step 1,000 and a repair', () => {
    let trace, result, moves, first;
    const FAILURE = { close: ['PRG-VIE'] };
    before(async () => {
      ({ trace, result, moves } = await played(backbone, { phases: [{ at: 1000, ...FAILURE }, { name: 'repaired' }] }));
      first = await played(backbone, {});
    });

    it('gives a step to the phase that took it, or waited through it', async () => {
      const [, failure, repaired] = result.phases;
      const steps = [0, 381, 700, 1000, 1001, failure.steps, failure.steps + 1, repaired.steps];
      const replays = await Promise.all(steps.map((toStep) => replay(trace, { toStep, verify: true })));
      expect(replays.map(({ phases }) => phases.length)).to.eql([1, 1, 1, 1, 2, 2, 3, 3]);
      expect(replays.map(({ stop }) => stop)).to.eql([...Array(7).fill('interrupted'), 'converged']);
      expect(replays[3].last).to.eql(first.result.last);
      expect(replays[5].last.cost).to.equal(failure.last.cost);
    });

    it('explains the moves of each phase, and none in a wait', async () => {
      for (const { step, player, cost } of [moves[0], moves[first.moves.length], moves.at(-1)]) {
        const explanation = await explain(trace, { step });
        expect([explanation.moves[0].player, explanation.costAfter]).to.eql([player, cost]);
      }
      for (const step of [700, 1000])
        expect(await explain(trace, { step })).to.deep.include({ moves: [], costBefore: 25581, costAfter: 25581 });
      expect((await explain(trace, { step: 1001 })).costBefore).to.equal(result.phases[1].initial.cost);
    });

    it("forks in any phase, to that phase's later moves and none of the next", async () => {
      const atBoundary = await played(trace, { at: 1000, ...FAILURE }, fork);
      expect(atBoundary.result.digest).to.equal(result.phases[1].digest);
      const within = await played(trace, { at: 1020 }, fork);
      expect(within.result).to.deep.include({ edits: FAILURE, steps: result.phases[1].steps });
      expect(within.notes).to.eql(['The fork begins in the phase "2", and takes none of the later phases along.']);
      const waiting = await played(trace, { at: 990, ...FAILURE }, fork);
      expect(waiting.result).to.include({ stop: 'converged', maxSteps: null });
      expect((await played(trace, {}, fork)).result.initial.cost).to.equal(result.last.cost);
    });

    it('parts from the plain run where the link fails, and gives --start its last profile', async () => {
      expect(await diff(first.trace, trace)).to.deep.include({ partAt: 1000, cost: { a: 25581, b: result.last.cost } });
      expect((await diff(trace, trace)).partAt).to.equal(null);
      expect((await run(backbone, { agents: 0, start: trace })).last.profile).to.eql(result.last.profile);
    });

    it('is refused as damaged, whatever is wrong with its plan', async () => {
      const faults = [
        (plan) => (plan.phases = {}),
        (plan) => (plan.scenario = '{'),
        (plan) => (plan.scenario = '[]'),
        (plan) => plan.phases.pop(),
        (plan) => (plan.phases[0].at = -1),
        (plan) => (plan.phases[0].atTime = 5),
        (plan) => (plan.phases[0].name = 7),
        (plan) => (plan.phases[0].features = [7]),
        (plan) => (plan.phases[0].improving = 'yes'),
        (plan) => (plan.phases[0].edits.close = ['nowhere']),
        (plan) => (plan.phases[0].edits.widen = 2),
        (plan) => (plan.phases[1].edits.weightScale = -1),
        (plan) => (plan.phases[1].options.delay = -4),
        (plan) => (plan.phases[1].options.maxSteps = '7'),
        (plan) => (plan.phases[1].patch = 'null'),
        (plan) => (plan.phases[1].patch = '{"requests":[[999,1]]}'),
      ];
      for (const fault of faults) {
        const damaged = altered(trace, ([header]) => fault(header.plan));
        const error = await replay(damaged).then(
          () => ({}),
          (reason) => reason,
        );
        expect(error.message ?? '', String(fault)).to.match(/is damaged at offset \d+/);
      }
      const newer = altered(trace, ([header]) => (header.plan.phases[1].options.haste = 1));
      await expectRejection(replay(newer), InputError, /the option "haste", which this gnd-sim does not know/);
    });

    it('fails verification if a later phase begins elsewhere, or lacks a move', async () => {
      const elsewhere = altered(trace, (values) => {
        const [begun, repaired] = [values[1], values.findLast(({ type }) => type === 'initial')];
        repaired.replies = begun.replies;
      });
      await expectRejection(replay(elsewhere, { verify: true }), RunError, /does not begin with the reply/);
      const lacking = altered(trace, (values) => values.findLast(({ type }) => type === 'moves').moves.pop());
      await expectRejection(replay(lacking, { verify: true }), RunError, /would have moved/);
    });
  });

  it('asks for the module of a phase that is yet to come, and not for one that is past', async () => {
    const { trace, result } = await played(backbone, { maxSteps: 90, phases: [{ strategy: PATIENT }, {}] });
    const ends = framesOf(trace).filter(({ value }) => value.type === 'initial');
    const cutAt = ({ end }) => scratchFile('cut.trace', readFileSync(trace).subarray(0, end));
    await expectRejection(resume(cutAt(ends[0]), { agents: 0 }), InputError, /Name that file with --strategy/);
    expect((await resume(cutAt(ends[2]), { agents: 0 })).digest).to.equal(result.digest);
  });
});
