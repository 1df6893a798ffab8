// What a module is given and may answer, in both languages.
import { expect } from 'chai';
import { RunError } from '../../../shared/util/errors.js';
import { expectRejection, play, scratchFile } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';
import { inBothLanguages, memoriesIn, moduleIn } from '../../support/strategies.js';
import { scratch } from '../../support/cli.js';

const linear = (xi) => ({ terms: [{ xi, alpha: 1 }] });
/** Two jobs on m0, which costs the square of its load. The Shapley share of j0 there is 2 * 5, and that of j1 is 3 * 5. */
const JOBS = jobsOn([{ terms: [{ xi: 1, alpha: 2 }] }, linear(4), linear(7)], [2, 3], { start: ['m0'] });
const IN_TURN = { rule: 'round-robin', maxSteps: 2 };

inBothLanguages('a strategy of your own', (module, language) => {
  const keepsItsTurn = module({
    js: `export const params = { rate: 0.5, name: 'a', isOn: false };
      export default ({ random, ...turn }) => ({ memory: { ...turn, draws: [random(), random()] } });`,
    py: `params = {"rate": 0.5, "name": "a", "isOn": False}
def choose(turn):
    assert isinstance(turn["params"]["rate"], float) and len(turn.values()) == 12
    kept = {name: value for name, value in turn.items() if name != "random"}
    return {"memory": {**kept, "draws": [turn["random"](), turn["random"]()]}}`,
  });
  const turnsOf = async (scenario, options) => {
    const trace = scratch('run.trace');
    const { result } = await play(scenario, { strategy: keepsItsTurn, trace, ...options });
    return { result, turns: (await memoriesIn(trace)).map(({ memory }) => JSON.parse(memory)) };
  };

  it('is given every field of a turn', async () => {
    const param = { rate: '2', name: 7, isOn: 'true' };
    const { result, turns } = await turnsOf(JOBS, { ...IN_TURN, maxSteps: 3, param });
    const { draws, ...first } = turns[0];
    const params = { rate: 2, name: '7', isOn: true };
    expect(first).to.eql({
      ...{ step: 1, time: null, player: 'j0', weight: 2, reply: ['m0'], pays: 10, memory: null, params },
      best: { reply: ['m1'], toll: 8 },
      replies: [10, 8, 14].map((toll, machine) => ({ reply: [`m${machine}`], toll })),
      tolls: { m0: 10, m1: 8, m2: 14 },
    });
    expect(turns[1]).to.include({ player: 'j1', pays: 15, memory: null });
    expect(turns[2].memory).to.eql(turns[0]);
    expect(result.param).to.eql(params);
    const all = [...draws, ...turns[1].draws, ...turns[2].draws];
    expect(new Set(all.filter((draw) => draw >= 0 && draw < 1)).size).to.equal(6);
    expect((await turnsOf(JOBS, { ...IN_TURN, seed: 2 })).turns[0].draws).not.to.eql(draws);
  });

  it('is told when its timer rang, and its present reply as best if it would stay', async () => {
    const { result, turns } = await turnsOf(randomRoutes(1, { players: 1, starts: false }), {
      rule: 'async',
      latency: 40,
      maxSteps: 1,
    });
    const [{ time, replies, best, reply, pays }] = turns;
    expect(time).to.be.closeTo(result.time - 40, 1e-9);
    expect([replies, best]).to.eql([null, { reply, toll: pays }]);
  });

  it('moves to a reply at a loss, or to the cheapest under tolls of its own, and keeps a memory that it leaves out', async () => {
    const script = [
      { reply: ['m2'], memory: 'kept' },
      null,
      { tolls: { m1: 99 } },
      {},
      { tolls: {}, memory: null },
      { reply: ['m0'] },
    ];
    const strategy = module({
      js: `export default ({ step, memory }) => {
        if (step % 2 && memory !== (step === 3 || step === 5 ? 'kept' : null)) throw new Error('forgot');
        return ${JSON.stringify(script)}[step - 1];
      };`,
      py: `import json
def choose(turn):
    step = turn["step"]
    assert step % 2 == 0 or turn["memory"] == ("kept" if step in (3, 5) else None)
    if step < 7: return json.loads('${JSON.stringify(script)}')[step - 1]`,
    });
    const { moves } = await play(JOBS, { ...IN_TURN, maxSteps: 7, strategy });
    expect(moves.map(({ step, reply, gain }) => [step, ...reply, gain])).to.eql([
      [1, 'm2', -4],
      [3, 'm0', 4],
      [5, 'm1', 2],
    ]);
  });

  it('has the digest of plain play if it returns best.reply, under every rule that its seed decides', async () => {
    const strategy = module({
      js: 'export default ({ best }) => ({ reply: best.reply });',
      py: 'def choose(turn): return {"reply": turn["best"]["reply"]}',
    });
    for (const [seed, options] of [
      { rule: 'random', delay: 3, jitter: 2 },
      { rule: 'round-robin', epsilon: 0.01 },
      { rule: 'shuffle', oracleFactor: 1.5 },
      { rule: 'simultaneous', activation: 0.2, maxSteps: 60 },
      { rule: 'async', latency: 200, latencySpread: 0.5, refresh: 100 },
    ].entries()) {
      const scenario = randomRoutes(seed, { players: 9 });
      const { result: plain } = await play(scenario, { maxSteps: 200, ...options });
      expect([plain.stop, plain.moves > 1], options.rule).to.eql(['converged', true]);
      const { result } = await play(scenario, { maxSteps: 200, ...options, strategy });
      expect(result, options.rule).to.include({ digest: plain.digest, stop: 'max-steps', regret: 0 });
    }
  });

  /** The answer as source text, for each language where they differ, and the cause that the error must give. */
  const WRONG = [
    ['3', /gave 3\. It must give nothing, or an object/],
    ['["m1"]', /It must give nothing, or an object/],
    ['{"replie": ["m1"]}', /gave the field "replie"\. Did you mean/],
    ['{"reply": "m1"}', /must be a list of resource ids/],
    ['{"reply": [1]}', /must be a list of resource ids/],
    ['{"reply": ["m9"]}', /named "m9", and the scenario has no such resource/],
    ['{"reply": []}', /gave the reply \[\], which does not serve the request/],
    ['{"reply": ["m1"], "tolls": {}}', /both a reply and tolls/],
    ['{"tolls": [1]}', /as its tolls/],
    ['{"tolls": {"m1": -1}}', /gave -1 as the toll of "m1"/],
    ['{"tolls": {"m9": 1}}', /named "m9"/],
    ...{
      js: [
        ['{ memory: NaN }', /kept NaN in its memory/],
        ['{ memory: [new Map()] }', /must be a JSON value/],
        ['{ memory: "é".repeat(6e5) }', /over 1 MB/],
        ['Promise.reject(new Error())', /may not be async/],
        ['turn.no.such', /failed at line 2: Cannot read/],
        ['process.exit(3)', /line 2: it called process\.exit\(3\)/],
        ['{ memory: Math.random() }', /gave two answers to the same question/],
        ['{ memory: (globalThis.turnsTaken = (globalThis.turnsTaken ?? 0) + 1) }', /must keep no state/],
      ],
      py: [
        ['{"memory": float("nan")}', /not JSON/],
        ['{"memory": [{1}]}', /a set is not a JSON value/],
        ['{"memory": [{1: 0}]}', /has the key 1, and keys must be text/],
        ['{"memory": 2**64 + 1}', /would be rounded/],
        ['{"memory": "é" * 600000}', /over 1 MB/],
        ['turn["nope"]', /failed at line 3: KeyError: 'nope'/],
        ['sys.exit(3)', /called exit\(3\) at line 3/],
        ['os._exit(3)', /exited with status 3/],
        ['os.kill(os.getpid(), 9)', /was ended by SIGKILL/],
        ['input()', /EOFError/],
        ['{"memory": random.random()}', /gave two answers to the same question/],
      ],
    }[language],
  ];

  it('fails the run for a wrong answer, with the module, the player, the step and the cause', async () => {
    const strategy = module({
      js: `export const params = { which: 0 };
        export default (turn) => turn.step < 2 ? null : [${WRONG.map(([answer]) => `() => (${answer})`)}][turn.params.which]();`,
      py: `import os, random, sys; params = {"which": 0}
def choose(turn):
    if turn["step"] == 2: return [${WRONG.map(([answer]) => `lambda: ${answer}`)}][turn["params"]["which"]]()`,
    });
    const place = `^At step 2, for the player "j1", the strategy ".*strategy\\.m?${language}" `;
    for (const [which, [, cause]] of WRONG.entries())
      await expectRejection(
        play(JOBS, { ...IN_TURN, strategy, param: { which } }),
        RunError,
        RegExp(`${place}.*${cause.source}`),
      );
  });

  it('if improving, may take any gain where the default player would move, and no other move', async () => {
    const strategy = module({
      js: `export const improving = true; export const params = { to: '' };
        export default ({ params }) => ({ reply: [params.to] });`,
      py: `improving = True; params = {"to": ""}
def choose(turn): return {"reply": [turn["params"]["to"]]}`,
    });
    const scenario = jobsOn([10, 1, 5, 20].map(linear), [1], { start: ['m0'] });
    const to = (machine, more) => play(scenario, { strategy, param: { to: machine }, maxSteps: 5, ...more });
    expect((await to('m1')).result).to.include({ stop: 'converged', moves: 1 });
    expect((await to('m2')).result).to.include({ stop: 'max-steps', moves: 1, regret: 0.8 });
    await expectRejection(to('m3'), RunError, /improving, and moved without a gain/);
    await expectRejection(to('m1', { epsilon: 0.9 }), RunError, /where the default player would stay/);
  });
});

describe('a module that keeps state', () => {
  it('is caught though it shows only late', async () => {
    const strategy = moduleIn('js', 'let calls = 0; export default () => ({ memory: ++calls > 200 ? calls : 0 });');
    await expectRejection(play(JOBS, { strategy }), RunError, /must keep no state/);
  });

  it('is caught as a rule too, where one that draws from random is not', async () => {
    const scenario = randomRoutes(1);
    const counting = scratchFile('rule.mjs', 'let next = 0; export default ({ players }) => players[next++ % 7];');
    await expectRejection(play(scenario, { rule: counting }), RunError, /^At step 1, the rule .* must keep no state/);
    const drawing = scratchFile(
      'rule.mjs',
      'export default ({ players, random }) => players[Math.floor(7 * random())];',
    );
    expect((await play(scenario, { rule: drawing })).result.stop).to.equal('converged');
  });
});
