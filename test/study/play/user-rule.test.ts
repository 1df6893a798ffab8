import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { InputError, RunError } from '../../../shared/util/errors.js';
import { replay } from '../../../study/play/replay.js';
import { resume } from '../../../study/play/resume.js';
import { scratch } from '../../support/cli.js';
import { expectSameMoves, NaiveGame } from '../../support/naive.js';
import { expectRejection, interruptedTrace, play, playTraced, scratchFile, timeless } from '../../support/play.js';
import { randomRoutes } from '../../support/random-games.js';

const scenario = randomRoutes(3);
const ruleFile = (body) => scratchFile('my rule #1.mjs', `export default ${body};\n`);
const LAST_MOVER = '({ players }) => players.findLast((player) => player.wouldMove)';
const BY_CHANCE = '({ players, random }) => players.filter(() => random() < 0.3)';

describe("a user's rule", () => {
  it('selects who moves, and its hash is in the result', async () => {
    const rule = ruleFile(LAST_MOVER);
    const naive = new NaiveGame(scenario);
    const { result, moves } = await play(scenario, { rule });
    const lastMover = (_, respond) =>
      naive.players
        .map(respond)
        .filter(({ wouldMove }) => wouldMove)
        .slice(-1);
    expectSameMoves(moves, naive.play(result.steps + 1, lastMover));
    expect(result.ruleHash).to.equal(createHash('sha256').update(readFileSync(rule)).digest('hex'));
  });

  it('may select several players, in any order and more than once', async () => {
    const mine = await play(scenario, {
      rule: ruleFile('({ players }) => [...players.toReversed(), ...players]'),
      maxSteps: 3,
    });
    const builtIn = await play(scenario, { rule: 'simultaneous', activation: 1, maxSteps: 3 });
    expect(mine.result.digest).to.equal(builtIn.result.digest);
  });

  it('may select nobody, and then meets the step limit', async () => {
    const { result } = await play(scenario, { rule: ruleFile('() => null'), maxSteps: 20 });
    expect(result).to.include({ stop: 'max-steps', steps: 20, moves: 0 });
  });

  it('is loaded afresh once it is edited', async () => {
    const rule = ruleFile('() => null');
    await play(scenario, { rule, maxSteps: 1 });
    writeFileSync(rule, `export default ${LAST_MOVER};`);
    expect((await play(scenario, { rule, maxSteps: 1 })).result.moves).to.equal(1);
  });

  it('runs in the coordinator only, and never from a trace', async () => {
    const log = scratch('loads');
    const noteLoad = `import { appendFileSync } from 'node:fs'; appendFileSync(${JSON.stringify(log)}, 'x');`;
    const rule = scratchFile('rule.mjs', `${noteLoad} export default ${LAST_MOVER};`);
    const { trace, result } = await playTraced(scenario, { rule, agents: 2 });
    expect(readFileSync(log, 'utf8')).to.equal('x');
    rmSync(rule);
    expect(await replay(trace, { verify: true })).to.deep.equal(result);
  });

  it('resumes with the same file, wherever that now is, and with no other', async () => {
    const rule = ruleFile(BY_CHANCE);
    const trace = await interruptedTrace(scenario, { rule });
    await expectRejection(resume(trace, { agents: 0 }), InputError, /never loads code\. Name that file with --rule/);
    const changed = scratchFile('changed.mjs', 'throw new Error("it was loaded");');
    await expectRejection(resume(trace, { agents: 0, rule: changed }), InputError, /its hash differs/);
    const resumed = await resume(trace, { agents: 0, rule: ruleFile(BY_CHANCE) });
    expect(timeless(resumed)).to.deep.equal(timeless((await play(scenario, { rule })).result));
  });

  it('cannot take over a run that began with a built-in rule', async () => {
    const resuming = resume(await interruptedTrace(scenario), { agents: 0, rule: ruleFile(LAST_MOVER) });
    await expectRejection(resuming, InputError, /began with the rule random/);
  });

  const UNLOADABLE = {
    'is missing': [() => scratch('gone.js'), /gone\.js": there is no such file/],
    'is a folder': [() => `${scratch()}/`, /Cannot read the rule/],
    'does not parse': [() => ruleFile('(('), /Cannot load the rule .*Unexpected|Cannot load the rule .*Expected/s],
    'exports no function': [() => ruleFile('42'), /must have a function as its default export/],
  };
  for (const [fault, [rule, message]] of Object.entries(UNLOADABLE)) {
    it(`is refused, before a trace is made, if it ${fault}`, async () => {
      const trace = scratch('run.trace');
      await expectRejection(play(scenario, { rule: rule(), trace }), InputError, message);
      expect(existsSync(trace)).to.equal(false);
    });
  }

  const FAULTY = {
    '({ step, players }) => { if (step === 2) throw new Error("oops"); return players[0]; }':
      /At step 2, .* failed( at line \d+)?: oops/,
    '() => 0': /At step 1, .* gave something else/,
    '({ players }) => ({ ...players[0] })': /gave something else/,
    'async ({ players }) => players[0]': /may not be async/,
    '({ players }) => { players[0].index = 1; return players[0]; }': /failed.*read only/,
  };
  for (const [body, message] of Object.entries(FAULTY)) {
    it(`fails the run if it is ${body}`, () =>
      expectRejection(play(scenario, { rule: ruleFile(body) }), RunError, message));
  }
});
