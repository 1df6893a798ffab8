import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import * as library from 'gnd-sim';
import ts from 'typescript';
import { casePath, gndJson, ROOT, scratch } from '../support/cli.js';
import { untimed } from '../support/comparisons.js';
import { readCase } from '../support/scenarios.js';

const { bound, compare, InputError, loadScenario, replay, resume, run } = library;
const node = async (...args) => (await promisify(execFile)(process.execPath, args, { cwd: ROOT })).stdout;

describe('the library', () => {
  it('exports these and no more', () => {
    expect(Object.keys(library).join(' ')).to.equal(
      'InputError RunError bound compare diff explain fork generate loadScenario replay replayComparison resume run solve',
    );
  });

  it('runs, stops at a signal, resumes and replays, with a call for each move', async () => {
    const [scenario, trace, controller] = [await loadScenario('backbone'), scratch('run.trace'), new AbortController()];
    const onMove = () => controller.abort();
    const stopped = await run(scenario, { seed: 7, agents: 0, trace, signal: controller.signal, onMove });
    expect(stopped).to.include({ stop: 'interrupted', moves: 1 });
    const { digest, moves, last } = await gndJson('run', 'backbone', '--seed', 7);
    const [costs, resumed] = [[], []];
    expect((await resume(trace, { agents: 0, onMove: ({ cost }) => resumed.push(cost) })).digest).to.equal(digest);
    expect((await replay(trace, { onMove: ({ cost }) => costs.push(cost) })).digest).to.equal(digest);
    expect([costs.length, costs.at(-1)]).to.eql([moves, last.cost]);
    expect(resumed).to.eql(costs.slice(1));
  });

  it('generates, edits, forks, compares two runs and explains as the commands do', async () => {
    const [parent, child] = [scratch('parent.trace'), scratch('child.trace')];
    const scenario = await library.generate('grid', { size: 4, players: 12, seed: 3, sigmaScale: 2 });
    expect(await loadScenario('grid:size=4:players=12:seed=3', { sigmaScale: 2 })).to.eql(scenario);
    const played = await run(scenario, { agents: 0, trace: parent, drop: ['p1'], start: 'random' });
    const flags = ['--sigma-scale', 2, '--drop', 'p1', '--start', 'random'];
    expect(played.digest).to.equal((await gndJson('run', 'grid:size=4:players=12:seed=3', ...flags)).digest);
    const forked = await library.fork(parent, { at: 5, weightScale: 3, agents: 0, trace: child });
    expect(forked.digest).to.equal((await gndJson('fork', parent, '--at', 5, '--weight-scale', 3)).digest);
    expect(await library.diff(parent, child)).to.eql(await gndJson('diff', parent, child));
    expect(await library.explain(parent, { step: 1 })).to.eql(await gndJson('explain', parent, '--step', 1));
  });

  it('compares as the command does, and finds the optimum', async () => {
    const scenario = readCase('routes-cubic');
    const comparison = await compare(casePath('routes-cubic'), {
      rules: ['random', 'max-gain'],
      seeds: 3,
      bound: { exact: true },
    });
    const flags = ['--rules', 'random,max-gain', '--seeds', 3, '--bound', '--exact'];
    expect(untimed(comparison)).to.eql(untimed(await gndJson('compare', casePath('routes-cubic'), ...flags)));
    expect([comparison.bounds[0].optimum, (await bound(scenario, { exact: true })).best.cost]).to.eql([796.75, 796.75]);
  });

  it('returns the finished runs of a comparison that is aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ played }) => played === 2 && controller.abort();
    const { runs, interrupted } = await compare([readCase('jobs')], { jobs: 1, signal: controller.signal, onProgress });
    expect([runs.length, interrupted]).to.eql([2, true]);
  });

  it('checks scenarios and options', async () => {
    const jobs = readCase('jobs');
    for (const [call, message] of [
      [() => run({ ...jobs, resources: [] }), /^scenario: requests\[0\]/],
      [() => compare([jobs, 7]), /^scenarios\[1\]: .*not 7/],
      [() => run(jobs, { maxsteps: 3 }), /run\(\) has no option "maxsteps". Did you mean "maxSteps"/],
      [() => run(jobs, { seed: {} }), /seed of run\(\) must be a number or text/],
      [() => run(jobs, null), /must be an object/],
      [() => compare(jobs, { rules: 'random' }), /must be a list/],
      [() => compare(jobs, { bound: { exactly: true } }), /no option "exactly"/],
      [() => replay(3), /must be a path/],
      [() => loadScenario('backbone', { toString: 1 }), /no option "toString"/],
    ]) {
      const error = await call().catch((error) => error);
      expect(error).to.be.instanceOf(InputError);
      expect(error.message).to.match(message);
    }
  });

  it('has examples that run', async () => {
    expect(await node('examples/cost-of-delay.js')).to.match(
      /^random:delay=0: last \/ best 1\.\d+, 10 of 10 converged$/m,
    );
    expect((await gndJson('run', 'backbone', '--rule', 'examples/costliest-first.js')).stop).to.equal('converged');
  });

  it("has types that compile with nobody else's", () => {
    const folder = scratch();
    const installed = join(folder, 'node_modules/gnd-sim');
    const strict = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };
    const declaring = {
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: ROOT,
      outDir: join(installed, 'dist/types'),
    };
    mkdirSync(installed, { recursive: true });
    cpSync(join(ROOT, 'package.json'), join(installed, 'package.json'));
    ts.createProgram([join(ROOT, 'study/index.ts')], {
      ...strict,
      ...declaring,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      noCheck: true,
    }).emit();
    writeFileSync(
      join(folder, 'user.mts'),
      `import { loadScenario, run, type SelectionRule } from 'gnd-sim';
       export const rule: SelectionRule = ({ players }) => players[0];
       export const cost: string = (await run(await loadScenario('backbone'), { delay: 1 })).best.cost;`,
    );
    const program = ts.createProgram([join(folder, 'user.mts')], { ...strict, skipDefaultLibCheck: true });
    const faults = ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText);
    expect(faults).to.eql(["Type 'number' is not assignable to type 'string'."]);
  });
});
