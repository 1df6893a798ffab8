import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { fork, loadScenario, run } from '../../../../study/index.js';
import { expectClose, range, sum } from '../../../support/naive.js';
import { scratchFile } from '../../../support/play.js';
import { drawRun, framesOf, PATIENT, played } from './support.js';

const backbone = await loadScenario('backbone');
const play = (options) => played(backbone, options);
const FAILURE = { close: ['PRG-VIE'] };

describe('a phase that does not wait', () => {
  /** A fork inherits its parent's options, so it must be told the defaults of those that a phase may have set. */
  const DEFAULTS = { sharing: 'shapley', strategy: 'best', altruists: 0, latency: 0 };
  const withoutBest = (moves) => moves.map((move) => ({ ...move, best: undefined }));

  it('is the fork of the original scenario, with all its edits and options', async () => {
    const seen = { moves: 0, memories: 0, staleNews: 0 };
    for (const seed of range(32)) {
      const { scenario, options, phases } = drawRun(seed);
      const whole = await played(scenario, { ...options, phases });
      const chain = [await played(scenario, options)];
      for (const settings of phases) {
        const [parent, own] = [chain.at(-1), { scenario, ...DEFAULTS, ...options, ...settings }];
        chain.push(await played(parent.trace, { ...own, maxSteps: parent.result.steps + own.maxSteps }, fork));
        const { memories, recent } = framesOf(chain.at(-1).trace)[0].value.fork;
        seen.moves += chain.at(-1).moves.length;
        seen.memories += memories?.length ?? 0;
        seen.staleNews += recent.length;
      }
      expect(withoutBest(whole.moves), `seed ${seed}`).to.eql(withoutBest(chain.flatMap(({ moves }) => moves)));
      whole.result.phases.forEach((phase, index) => {
        const { result } = chain[index];
        for (const name of ['digest', 'stop', 'steps', 'time', 'ownSteps', 'ownTime', 'meanCost', 'fork', 'edits'])
          expect(phase[name], `${name} of phase ${index + 1}, seed ${seed}`).to.eql(result[name]);
      });
      expect(whole.result.last).to.eql(chain.at(-1).result.last);
    }
    for (const count of Object.values(seen)) expect(count).to.be.above(5);
  });

  it('opens the link and brings back the player that the phase before had taken', async () => {
    const { result } = await play({ phases: [{ ...FAILURE, drop: ['BER>PAR'] }, { name: 'repaired' }] });
    expect(result.phases.map(({ name, players }) => `${name}: ${players}`)).to.eql(['1: 60', '2: 59', 'repaired: 60']);
    expect([result.edits, result.fork.displaced]).to.eql([{}, 1]);
  });

  it("undoes the command's own closure with an empty list", async () => {
    const { result } = await play({ ...FAILURE, phases: [{ close: [] }, {}] });
    expect(result.phases.map(({ edits }) => edits)).to.eql([FAILURE, {}, FAILURE]);
  });

  it("takes the command's alpha to another scenario", async () => {
    const { result } = await play({ alpha: 3, phases: [{ scenario: backbone }] });
    expect(result.initial.cost).to.equal(result.phases[0].last.cost);
  });

  it('counts its limits from its own beginning, and --cool from step 0', async () => {
    const steps = await play({ maxSteps: 20, phases: [FAILURE, { maxSteps: 7 }] });
    expect(steps.result.phases.map((phase) => phase.steps)).to.eql([20, 40, 47]);
    const time = await play({ rule: 'async', maxTime: 300, phases: [FAILURE] });
    expect(time.result.stop).to.equal('max-time');
    expectClose(time.result.ownTime, 300);
    const { notes, result } = await play({ phases: [{ menu: 3, temperature: 300, cool: 200 }] });
    expect(result.moves).to.equal(0);
    expect(notes.join()).to.match(/--cool 200 counts from step 0, and the phase "2" begins after step 381/);
  });

  it('keeps parameters and memories under the same module by any path, and under no other', async () => {
    const text = readFileSync(PATIENT, 'utf8');
    const [same, other] = [text, `${text}// Another module.\n`].map((one) => scratchFile('strategy.mjs', one));
    const options = { strategy: PATIENT, param: { patience: 3 }, maxSteps: 150 };
    const [kept, named, changed] = await Promise.all(
      [{}, { strategy: same }, { strategy: other, param: { patience: 3 } }].map((phase) =>
        play({ ...options, phases: [phase] }),
      ),
    );
    expect(named.result).to.deep.include({ digest: kept.result.digest, param: { patience: 3 } });
    expect(changed.result.phases[0].digest).to.equal(kept.result.phases[0].digest);
    expect(changed.result.strategyHash).not.to.equal(kept.result.strategyHash);
    expect(changed.moves.length).to.be.below(kept.moves.length);
  });

  it('may learn, run freely, or have a module that the others lack', async () => {
    const sharing = scratchFile(
      'equal.mjs',
      'export default ({ weight, others, cost }) => cost(others.reduce((a, b) => a + b, weight)) / (others.length + 1);',
    );
    const phases = [
      { rule: 'fpl', maxSteps: 3 },
      { rule: 'free-running' },
      { sharing, maxSteps: 50 },
      { strategy: PATIENT },
    ];
    const { result } = await play({ phases, agents: 2 });
    expect(result.phases.map(({ rule }) => rule)).to.eql(['random', 'fpl', 'free-running', 'random', 'random']);
    expect(result.phases.map((phase) => ['sharingHash', 'strategyHash'].filter((name) => phase[name]).join())).to.eql([
      '',
      '',
      '',
      'sharingHash',
      'strategyHash',
    ]);
    expect([result.phases[1].ownSteps, result.stop]).to.eql([3, 'converged']);
  });
});

describe('a phase with at or at-time', () => {
  it('cuts the phase before, which has played as it would have alone', async () => {
    const [alone, { result }] = [await play({ maxSteps: 100 }), await play({ phases: [{ at: 100, ...FAILURE }] })];
    expect(result.phases[0]).to.include({ stop: 'max-steps', steps: 100, digest: alone.result.digest });
    const timed = await play({ rule: 'async', phases: [{ atTime: 900, ...FAILURE }] });
    expect(timed.result.phases[0]).to.include({ stop: 'max-time', time: 900 });
    expectClose(timed.result.time - timed.result.ownTime, 900);
  });

  it('lets steps pass after convergence or a given limit', async () => {
    const { result } = await play({ phases: [{ at: 5000, maxSteps: 10, ...FAILURE }, { at: 9000 }] });
    expect(result.phases.map(({ stop, steps, fork }) => [stop, fork?.step, steps]).slice(0, 2)).to.eql([
      ['converged', undefined, 381],
      ['max-steps', 5000, 5010],
    ]);
    expect(result.fork.step).to.equal(9000);
  });

  it('changes no move if it changes nothing, wherever it falls', async () => {
    for (const options of [
      { delay: 20, jitter: 9 },
      { rule: 'async', latency: 90, refresh: 200, strategy: 'backoff' },
    ]) {
      const turns = ({ moves }) => moves.map(({ step, player, reply }) => [step, player, reply]);
      const phases = [{ at: 50 }, options.rule ? { atTime: 1500.5 } : { at: 51 }, { at: 200 }];
      expect(turns(await play({ ...options, phases }))).to.eql(turns(await play(options)));
    }
  });

  it('keeps the phase before from stopping at a cycle or a default limit', async () => {
    const stampede = await loadScenario('test/cases/stampede.json');
    const options = { agents: 0, rule: 'simultaneous', activation: 1 };
    const [alone, at] = [await run(stampede, options), 1000 * stampede.requests.length + 50];
    const { phases } = await run(stampede, { ...options, phases: [{ at }] });
    expect([alone.stop, phases[0].stop, phases[0].steps, phases[1].stop]).to.eql(['cycle', 'max-steps', at, 'cycle']);
  });

  it('begins at once, with a note, if play has passed it', async () => {
    const { result, notes } = await play({ phases: [FAILURE, { at: 100, name: 'late' }] });
    expect(result.phases[1]).to.include({ ownSteps: 0, moves: 0 });
    expect(result.fork.step).to.equal(381);
    expect(notes).to.eql(['Play had passed step 100 already, so the phase "late" begins at once, after step 381.']);
  });
});

describe('the result of a run with phases', () => {
  /** The cost as a step function: when each value began to hold, by steps and by time. */
  function changesOf({ result, trace, moves }) {
    const stamps = framesOf(trace).flatMap(({ value }) => value.moves ?? []);
    let made = 0;
    return result.phases.flatMap(({ initial, fork, time, ownTime = time, moves: count }) => [
      { from: fork?.step ?? 0, time: time - ownTime, cost: initial.cost },
      ...range(count).map(() => ({ from: moves[made].step - 1, time: stamps[made].time, cost: moves[made++].cost })),
    ]);
  }

  it('has the overall mean, the own steps and the resources in use of a plain computation', async () => {
    for (const seed of range(32)) {
      const { scenario, options, phases } = drawRun(seed, { waits: true });
      const whole = await played(scenario, { ...options, phases });
      const { result } = whole;
      const [key, end] = options.rule === 'async' ? ['time', result.time] : ['from', result.steps];
      const areas = changesOf(whole).map((one, at, all) => one.cost * ((all[at + 1]?.[key] ?? end) - one[key]));
      expectClose(result.overall.meanCost, end > 0 ? sum(areas) / end : result.last.cost, 1e-9, `seed ${seed}`);
      expect(result.overall.moves).to.equal(whole.moves.length);
      expect(result.inUse).to.equal(new Set(Object.values(result.last.profile).flat()).size);
      phases.forEach(({ at = 0, atTime }, index) => {
        const [before, { steps, ownSteps, time, ownTime }] = result.phases.slice(index);
        if (atTime === undefined) expect(steps - ownSteps).to.equal(Math.max(at, before.steps));
        else expect(time - ownTime).to.be.closeTo(Math.max(atTime, before.time), 1e-6);
      });
    }
  });

  it('has no profile in its phases, and the hash of their digests', async () => {
    const { result } = await play({ phases: [FAILURE, {}] });
    expect(JSON.stringify(result.phases)).not.to.match(/"(profile|payments)"/);
    const digests = result.phases.map(({ digest }) => digest);
    expect(result.digest).to.equal(createHash('sha256').update(digests.join('')).digest('hex'));
  });
});
