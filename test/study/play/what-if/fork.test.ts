import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { editScenario } from '../../../../scenarios/edit.js';
import { hashedStream, randomIndex } from '../../../../shared/numeric/random.js';
import { RULE_NAMES, ruleTraits } from '../../../../shared/run/rules.js';
import { InputError } from '../../../../shared/util/errors.js';
import { omitOptions } from '../../../../shared/util/option-table.js';
import { diff, explain, fork, loadScenario, replay, resume } from '../../../../study/index.js';
import { prepareScenario } from '../../../../study/play/prepare/index.js';
import { ROOT, scratch } from '../../../support/cli.js';
import { expectClose, expectSameMoves, harmonic, NaiveGame, range } from '../../../support/naive.js';
import { expectRejection, play, playTraced, timeless } from '../../../support/play.js';
import { jobsOn, randomRoutes } from '../../../support/random-games.js';

async function forked(parent, options = {}) {
  const [trace, moves, notes] = [scratch('fork.trace'), [], []];
  const listeners = { onMove: (move) => moves.push(move), onNote: (note) => notes.push(note) };
  return { trace, moves, notes, result: await fork(parent, { agents: 0, trace, ...listeners, ...options }) };
}

async function movesOf(trace) {
  const moves = [];
  return { trace, moves, result: await replay(trace, { onMove: (move) => moves.push(move) }) };
}

/** Cycles are looked for afresh, so two runs agree only as far as both play. */
function expectLaterMoves(child, parent, at) {
  const until = Math.min(
    ...[child, parent].map(({ result }) => (result.stop === 'converged' ? Infinity : result.steps)),
  );
  const later = ({ moves }) =>
    moves.filter(({ step }) => step > at && step <= until).map((move) => ({ ...move, best: null }));
  // Engine 2 prices real exponents by another quadrature, so gains may differ in their last digits.
  if (child.result.engine === parent.result.engine) expect(later(child)).to.eql(later(parent));
  else expectSameMoves(later(child), later(parent));
}

describe('a fork that changes nothing', () => {
  const rules = RULE_NAMES.filter((rule) => ruleTraits(rule).reproducible && !ruleTraits(rule).learns);

  it("makes its parent's later moves, and so do forks of forks", async () => {
    let laterMoves = 0;
    for (const seed of range(90)) {
      const random = hashedStream(String(seed), 'fork test');
      const pick = (items) => items[randomIndex(random, items.length)];
      const rule = rules[seed % rules.length];
      const { takesDelay, takesTemperature, takesStrategy, hasClock } = ruleTraits(rule);
      const isNoisy = takesTemperature && random() < 0.4;
      const options = {
        seed,
        rule,
        sharing: pick(['shapley', 'proportional']),
        maxSteps: 60,
        start: pick(['alone', 'random']),
        altruists: pick([0, 0.3]),
        stubborn: pick([0, 0.1]),
        ...(takesDelay && { delay: pick([0, 2, 9]), jitter: pick([0, 5]) }),
        ...(hasClock && { latency: pick([0, 200]), latencySpread: pick([0, 1]), refresh: pick([0, 900]) }),
        ...(takesStrategy && !isNoisy && { strategy: pick(['best', 'backoff', 'fictitious']) }),
        ...(isNoisy && { temperature: 3, cool: pick([30, undefined]) }),
      };
      const scenario = randomRoutes(seed, { players: 12, starts: seed % 2 === 0 });
      let parent = await playTraced(await prepareScenario(scenario, { menu: isNoisy ? 3 : undefined }), options);
      for (let [generation, from] = [0, 0]; generation < 2; generation++) {
        const at = from + randomIndex(random, Math.min(parent.result.steps, 59) - from + 1);
        const child = await forked(parent.trace, { at });
        expectLaterMoves(child, parent, at);
        expect(child.result.fork).to.eql({ parent: parent.result.digest, step: at, displaced: 0 });
        expect(await replay(child.trace, { verify: true })).to.eql(child.result);
        if (![parent, child].some(({ result }) => result.stop === 'cycle')) {
          expect(child.result).to.deep.include({
            stop: parent.result.stop,
            steps: parent.result.steps,
            last: parent.result.last,
          });
          expect(await diff(parent.trace, child.trace)).to.deep.include({ partAt: null, players: [], resources: [] });
        }
        laterMoves += child.moves.length;
        [parent, from] = [child, at];
      }
    }
    expect(laterMoves).to.be.above(500);
  });

  const SAMPLES = join(ROOT, 'test/samples/trace-1');
  for (const file of readdirSync(SAMPLES).filter((name) => /^(?!fpl|free).*\.trace$/.test(name))) {
    it(`makes the later moves of release 1's ${file}`, async () => {
      const parent = await movesOf(join(SAMPLES, file));
      const at = parent.moves[0].step;
      const child = await forked(parent.trace, { at });
      expectLaterMoves(child, parent, at);
      expect(child.moves).to.have.length.of.at.least(Math.min(1, parent.moves.filter(({ step }) => step > at).length));
    });
  }

  it('counts the moves before it that its players had missed, also on real processes', async () => {
    const parent = await playTraced(await loadScenario('backbone'), { delay: 30, jitter: 10 });
    const [early, child] = [
      await replay(parent.trace, { toStep: 50 }),
      await forked(parent.trace, { at: 50, agents: 3 }),
    ];
    const total = ({ missed, moves }) => Math.round(missed * moves);
    expect(total(early) + total(child.result)).to.equal(total(parent.result));
    expect(early.backfired + child.result.backfired).to.equal(parent.result.backfired);
    expect(early.responses + child.result.responses).to.equal(parent.result.responses);
    expectClose(
      50 * early.meanCost + (child.result.steps - 50) * child.result.meanCost,
      parent.result.steps * parent.result.meanCost,
    );
  });
});

describe('a fork', () => {
  let parent;
  before(async () => (parent = await playTraced(await loadScenario('backbone'), { delay: 5, maxSteps: 300 })));

  it('after an edit plays as a run that starts there, with everyone on the first profile', async () => {
    const scenario = randomRoutes(4, { players: 6 });
    const original = await playTraced(scenario, { rule: 'round-robin', delay: 4, maxSteps: 6 });
    const child = await forked(original.trace, { at: 6, weightScale: 2, maxSteps: 36 });
    const started = editScenario(scenario, { weightScale: 2 });
    started.requests.forEach((request) => (request.start = original.result.last.profile[request.id]));
    const plain = new NaiveGame(started).play(30, (step, respond) => [respond((step - 1) % 6)], 4);
    expectSameMoves(
      child.moves,
      plain.map((move) => ({ ...move, step: move.step + 6 })),
    );
    expect(plain).to.not.eql([]);
  });

  it('starts the users of a closed link as if alone, and leaves its parent as it was', async () => {
    const [bytes, { last }] = [readFileSync(parent.trace), await replay(parent.trace, { toStep: 200 })];
    const users = Object.keys(last.profile).filter((id) => last.profile[id].includes('PRG-VIE'));
    const { result } = await forked(parent.trace, { at: 200, close: ['PRG-VIE'], maxSteps: 200 });
    const alone = (await play(await loadScenario('backbone', { close: ['PRG-VIE'] }), { maxSteps: 0 })).result.last
      .profile;
    expect(result.last.profile).to.eql({ ...last.profile, ...Object.fromEntries(users.map((id) => [id, alone[id]])) });
    expect(result).to.include({ steps: 200, moves: 0, responses: 0, meanCost: result.initial.cost });
    expect([result.fork.displaced, result.best.step]).to.eql([users.length, 200]);
    expect(readFileSync(parent.trace).equals(bytes)).to.equal(true);
  });

  it('hashes its first profile as moves of its first step', async () => {
    const { trace } = await playTraced(jobsOn([{}, {}], [1]), { temperature: 1, maxSteps: 3 });
    const { result } = await forked(trace, { maxSteps: 3 });
    const words = Uint32Array.of(3, 0, 0, 1, Number(result.last.profile.j0[0].slice(1)));
    expect(result.digest).to.equal(createHash('sha256').update(words).digest('hex'));
  });

  it('lets players arrive and leave with another scenario', async () => {
    const scenario = await loadScenario('backbone');
    const requests = [{ ...scenario.requests[0], id: 'new' }, ...scenario.requests.slice(2)];
    const { result } = await forked(parent.trace, { scenario: { ...scenario, requests }, maxSteps: 300 });
    expect([result.players, result.fork.displaced]).to.eql([59, 1]);
    expect(parent.result.last.profile).to.deep.include(omitOptions(result.last.profile, ['new']));
  });

  it("keeps its parent's limit if that lies ahead and the rule stays, and else counts the default from its step", async () => {
    const limitOf = async (options) => (await forked(parent.trace, options)).result.maxSteps;
    expect(await limitOf({ at: 100 })).to.equal(300);
    expect(await limitOf({})).to.equal(300 + 60_000);
    expect(await limitOf({ at: 100, rule: 'shuffle' })).to.equal(100 + 60_000);
    expect(await limitOf({ delay: 0 })).to.equal(null);
  });

  it('drops inherited options that no longer fit, with a note, and keeps the bound on last over best', async () => {
    const { result, notes } = await forked(parent.trace, { at: 10, rule: 'max-gain' });
    expect(notes).to.eql(["Dropped the parent's --delay 5, which would not fit the fork."]);
    expect(result).to.include({ delay: 0, stop: 'converged' });
    expect(result.guarantee).to.include({ ratio: null, steps: null });
    expectClose(result.guarantee.lastOverBest, 2 * harmonic(60));
  });

  it('notes what changes unasked, or fails to', async () => {
    const jobs = jobsOn(
      [
        { xi: 1, alpha: 2 },
        { xi: 1, alpha: 2 },
      ],
      Array(10).fill(1),
    );
    const { result, trace } = await playTraced(jobs, { stubborn: 0.5, temperature: 1, cool: 50, maxSteps: 20 });
    const notesOf = async (options) => (await forked(trace, options)).notes.join();
    expect(await notesOf({ drop: result.groups.stubborn.players.slice(0, 4) })).to.include(
      '2 players behave differently',
    );
    expect(await notesOf({ temperature: 0 })).to.equal("Dropped the parent's --cool 50, which would not fit the fork.");
    expect(await notesOf({ cool: 10 })).to.include('temperature is 0 from its start');
    expect(await notesOf({ at: 5, cool: 60 })).to.include('limit of 20 steps comes before --cool ends');
    expect(await notesOf({ altruists: 0.8 })).to.equal(
      "Dropped the parent's --stubborn 0.5, which would not fit the fork.",
    );
    expect(await notesOf({})).to.equal('');
  });

  it('adds the present replies to a menu', async () => {
    const { result } = await forked(parent.trace, { menu: 1, temperature: 5, maxSteps: 300 });
    expect([result.fork.displaced, result.last.profile]).to.eql([0, parent.result.last.profile]);
  });

  it('leaves players no older news than the shorter of the two delays allows', async () => {
    const backbone = await loadScenario('backbone');
    for (const [before, delay] of [
      [0, 40],
      [5, 40],
      [40, 5],
    ]) {
      const { trace, moves } = await forked((await playTraced(backbone, { delay: before })).trace, { at: 40, delay });
      const { step } = moves[0];
      expect((await explain(trace, { step })).moves[0].seen).to.equal(Math.max(step - 1 - delay, 40 - before));
      if (before === 0) expect(moves.at(-1).cost).to.equal(25581);
    }
  });

  it('learns from its own first step under fpl', async () => {
    const options = { rule: 'fpl', sharing: 'proportional', noise: 0, maxSteps: 305 };
    const child = await forked(parent.trace, options);
    const started = await prepareScenario(await loadScenario('backbone'), { start: parent.trace });
    const fresh = await play(started, { ...options, maxSteps: 5 });
    expect(child.moves).to.eql(fresh.moves.map((move) => ({ ...move, step: move.step + 300 })));
    expect(child.result.learningRegret).to.equal(fresh.result.learningRegret);
    expect(child.result.drawn.step).to.equal(300 + fresh.result.drawn.step);
    await expectRejection(forked(child.trace), InputError, /Fork it to another rule/);
    expect((await forked(child.trace, { rule: 'random', sharing: 'shapley' })).result).to.include({
      stop: 'converged',
      noise: null,
    });
  });

  it('is made from a torn trace, and resumes without its parent', async () => {
    const torn = scratch('torn.trace');
    copyFileSync(parent.trace, torn);
    truncateSync(torn, statSync(torn).size - 3);
    const whole = await forked(torn, { at: 20 });
    const stopper = new AbortController();
    const cut = await forked(torn, { at: 20, signal: stopper.signal, onMove: () => stopper.abort() });
    truncateSync(torn, 0);
    expect(cut.result.stop).to.equal('interrupted');
    expect(readFileSync(cut.trace, 'latin1')).to.match(/^gnd-trace\/2\n/);
    expect(timeless(await resume(cut.trace, { agents: 2 }))).to.eql(timeless(whole.result));
  });

  it('refuses what it cannot do, and says why', async () => {
    const child = await forked(parent.trace, { at: 100 });
    for (const [trace, options, message] of [
      [parent.trace, { at: 301 }, /--at 301 is outside the trace .* from 0 to 300/],
      [parent.trace, { at: 1.5 }, /--at 1.5 is outside/],
      [child.trace, { at: 99 }, /--at 99 is outside the trace .* from 100 to/],
      [parent.trace, { close: ['PRG-VIEN'] }, /no such resource. Did you mean "PRG-VIE"/],
      [parent.trace, { drop: ['nobody'] }, /no such player/],
      [parent.trace, { at: 200, maxSteps: 100 }, /--max-steps must be a whole number, 200 or more/],
      [parent.trace, { start: 'random' }, /no option "start"/],
      [parent.trace, { rule: 'max-gain', delay: 1 }, /--delay is for/],
      [parent.trace, { trace: parent.trace, force: true }, /would replace the input/],
    ])
      await expectRejection(forked(trace, options), InputError, message);
    await expectRejection(replay(child.trace, { toStep: 99 }), InputError, /begins after step 100/);
  });
});
