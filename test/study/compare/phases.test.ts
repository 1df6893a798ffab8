import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { compare, replayComparison } from '../../../study/compare/library.js';
import { fork, run } from '../../../study/index.js';
import { gnd, gndJson, ROOT, scratch } from '../../support/cli.js';
import { savedRuns, untimed } from '../../support/comparisons.js';
import { drawRun } from '../play/phases/support.js';

const DRAWS = Number(process.env.GND_DRAWS ?? 8);
const SMALL = 'grid:size=3:players=8';

const FIELDS = ['digest', 'stop', 'steps', 'time', 'ownSteps', 'ownTime', 'moves', 'responses', 'meanCost', 'missed'];
const gist = (result) => ({
  ...Object.fromEntries([...FIELDS, 'inUse', 'regret', 'maxSteps', 'edits'].map((name) => [name, result[name]])),
  costs: [result.initial.cost, result.best.cost, result.best.step, result.last.cost],
});
const refusal = (promise) => promise.then(() => 'It was played.').catch(({ message }) => message);

/** Two players from a to b, directly or by way of c, and one on the only link to d. A link costs 1 + load². */
const TRIANGLE = {
  format: 'gnd-scenario/1',
  name: 'triangle',
  cost: { sigma: 1, terms: [{ xi: 1, alpha: 2 }] },
  nodes: [...'abcd'].map((id) => ({ id })),
  edges: ['ab', 'ac', 'cb', 'bd'].map((id) => ({ id, source: id[0], target: id[1] })),
  requests: ['ab', 'ab', 'bd'].map(([source, target], at) => ({ id: `p${at}`, type: 'route', source, target })),
};

describe('a comparison with phases', () => {
  for (let seed = 1; seed <= DRAWS; seed++) {
    it(`has the phases that single runs have, though they share their first: draw ${seed}`, async () => {
      const { scenario, options, phases } = drawRun(seed, { waits: seed % 2 === 0 });
      const { seed: own, rule, ...fixed } = options;
      const [key, values] = [
        ['weightScale', [2, 0.5]],
        rule === 'async' ? ['atTime', [9000, 0, 700, 2500]] : ['at', [200, 0, 3, 11]],
        ['at', [7, 2, 30, 31]],
      ][seed % 3];
      const isCut = key !== 'weightScale';
      const later = phases.map((phase, at) => ({
        ...phase,
        ...(at === 0 && { [key]: undefined }),
        ...(isCut && { at: undefined, atTime: undefined }),
      }));
      const alone = (value) =>
        run(scenario, { ...options, agents: 0, phases: later.with(0, { ...later[0], [key]: value }) });
      const given = { ...fixed, rules: [rule], seeds: [own, own + 1], phases: later, jobs: 1 };
      const study = compare(scenario, { ...given, vary: { [`then.${key}`]: values } });
      const fault = await refusal(alone(values[0]));
      if (fault !== 'It was played.') return expect(await refusal(study)).to.contain(fault);

      const { runs, failures } = await study;
      expect(failures).to.eql([]);
      for (const value of values) {
        const entries = runs.filter((one) => one.params[`then.${key}`] === value && one.seed === String(own));
        expect(entries.map(gist), `${key}=${value}`).to.eql((await alone(value)).phases.map(gist));
        for (const { curve, initial, last, ownSteps, steps } of entries)
          expect([curve[0], curve.at(-1)]).to.eql([
            [0, initial.cost],
            [ownSteps ?? steps, last.cost],
          ]);
      }
    });
  }

  it("pairs each phase with the first, and measures a phase's own steps and time", async () => {
    const options = { rules: ['async'], seeds: 3, jobs: 1, phases: [{ close: ['PRG-VIE'] }, { name: 'back' }] };
    const { runs, summary, varied } = await compare('backbone', options);
    expect(varied).to.eql([{ name: 'phase', key: 'phase', values: ['1', '2', 'back'], byFactor: false }]);
    const [first, second] = ['1', '2'].map((name) => runs.filter(({ params }) => params.phase === name));
    const meanOf = (valueAt) => (valueAt(0) + valueAt(1) + valueAt(2)) / 3;
    for (const name of ['steps', 'time'])
      expect(summary[1][name].mean)
        .to.be.above(0)
        .and.closeTo(
          meanOf((at) => second[at][name] - first[at][name]),
          1e-6,
        );
    expect(summary[1].change.last.mean).to.be.closeTo(
      meanOf((at) => second[at].last.cost - first[at].last.cost),
      1e-6,
    );
    expect(summary.map(({ change }) => change?.from.params.phase)).to.eql([undefined, '1', '1']);
  });

  it('makes the moves of a fork, and skips the closures that cut a player off', async () => {
    const { runs, skipped } = await compare(TRIANGLE, { vary: ['then.close=each'], seeds: 1, jobs: 1 });
    expect(skipped.map(({ params }) => params)).to.eql([{ 'then.close': 'bd' }]);
    const closed = runs.find(({ params }) => params['then.close'] === 'ab' && params.phase === '2');
    const trace = scratch('first.trace');
    await run(TRIANGLE, { agents: 0, trace });
    expect(closed.digest).to.equal((await fork(trace, { close: ['ab'], agents: 0 })).digest);
    expect(closed.last.cost).to.equal(5 + 5 + 2);
  });

  it("bounds each phase's own game", async () => {
    const phases = [{ close: ['ab'] }, { weightScale: 2, sharing: 'proportional' }];
    const study = await compare(TRIANGLE, { phases, seeds: 2, bound: { exact: true }, jobs: 1 });
    // With weight 2, two players on one link cost 17, and apart on three links 15.
    expect(study.bounds.map(({ optimum }) => optimum)).to.eql([5 + 2, 5 + 5 + 2, 15 + 5]);
    expect(study.runs.at(-1)).to.include({ sharing: 'shapley', ownSharing: 'proportional' });
    expect(await replayComparison(JSON.parse(JSON.stringify(study)), { jobs: 1 })).to.include({ matched: 6 });
    expect(await refusal(compare(TRIANGLE, { phases: [{ menu: 2 }], bound: true }))).to.contain('menus in a later');
  });

  for (const [name, values] of [
    ['then.weight-scale', '1..4'],
    ['then.at', '2,4,6,8'],
  ]) {
    it(`plays the first phase once for all values of ${name}, and replays with the module moved`, async () => {
      const [log, strategy, moved] = ['asked.log', 'logged.mjs', 'moved.mjs'].map((file) => scratch(file));
      const code = `import { appendFileSync } from 'node:fs';
        export default ({ step }) => (appendFileSync(${JSON.stringify(log)}, step + '\\n'), null);`;
      for (const path of [strategy, moved]) writeFileSync(path, code);
      await compare(SMALL, { strategy, maxSteps: 8, seeds: 1 });
      const once = readFileSync(log, 'utf8');
      rmSync(log);
      const phases = [{ strategy: 'inertia' }];
      const study = await compare(SMALL, {
        strategy,
        maxSteps: 8,
        phases,
        vary: [`${name}=${values}`],
        seeds: 1,
        jobs: 2,
      });
      expect(readFileSync(log, 'utf8')).to.equal(once);
      rmSync(strategy);
      expect(await replayComparison(study, { modules: [moved], jobs: 1 })).to.include({ matched: 8 });
      expect(await replayComparison(study, { jobs: 1 })).to.include({ matched: 0 });
    });
  }

  it('keeps what came before a phase that fails', async () => {
    const strategy = scratch('broken.mjs');
    writeFileSync(strategy, 'export default () => { throw new Error("broken"); };');
    const { runs, failures } = await compare(SMALL, { phases: [{}, { strategy }, {}], seeds: 1, jobs: 1 });
    expect([runs, failures].map((all) => all.map(({ params }) => params.phase).join())).to.eql(['1,2', '3,4']);
    expect(failures[0].error).to.contain('broken');
  });

  it('saves each phase by all that came before it, and shards whole runs', async () => {
    const [out, options] = [scratch('runs'), { vary: ['then.weight-scale=2,3'], seeds: 2, jobs: 1 }];
    await compare(SMALL, { ...options, out, shard: '1/2' });
    expect(savedRuns(out)).to.have.length(3);
    await compare(SMALL, { ...options, out, shard: '2/2' });
    const fresh = untimed(await compare(SMALL, options));
    const onProgress = ({ total }) => expect(total).to.equal(0);
    expect(untimed(await compare(SMALL, { ...options, out, onProgress }))).to.eql(fresh);
    for (const phases of [
      [{ at: 2 }, {}],
      [{ at: 3 }, {}],
      [{ sigmaScale: 9 }, {}],
    ]) {
      const [saved, again] = [
        await compare(SMALL, { ...options, phases, out }),
        await compare(SMALL, { ...options, phases }),
      ];
      expect(untimed(saved)).to.eql(untimed(again));
    }
  });

  it('refuses what is wrong before play', async () => {
    for (const [options, words] of [
      [{ vary: ['then.close=ab,bd'] }, 'then.close=bd: Phase "2"'],
      [{ vary: ['then.close=each'], phases: [{}, { close: ['bd'] }] }, 'Phase "3"'],
      [{ vary: ['then.close=each'], phases: [{ close: ['ab'] }] }, 'both varied and fixed'],
      [{ vary: ['then.at=5,50'], phases: [{}, { at: 20 }] }, 'Put the phases in order'],
      [{ vary: ['then.clos=each'] }, '"then.close"'],
      [{ vary: ['then.altruists=0,2'] }, '--vary then.altruists'],
      [{ vary: ['then.param.nothing=1'], strategy: 'inertia' }, 'nothing'],
      [{ phases: [{ seed: 2 }] }, 'no option "seed"'],
    ])
      expect(await refusal(compare(TRIANGLE, options))).to.contain(words);
  });
});

describe('gnd compare --phases', () => {
  it('puts the table and its files into the plan, and gives a whole run again', async () => {
    const [folder, file, trace] = [scratch('day'), scratch('day.json'), scratch('run.trace')];
    mkdirSync(folder);
    const [edges, demands, table] = ['kite-edges.csv', 'kite-demands.csv', 'day.csv'].map((name) => join(folder, name));
    for (const name of ['kite-edges.csv', 'kite-demands.csv'])
      cpSync(join(ROOT, 'test/samples', name), join(folder, name));
    const words = [edges, '--demands-file', demands, '--phases', table];
    const night = (demand) => writeFileSync(join(folder, 'night.csv'), `source,target,demand\nÅre,Cork,${demand}\n`);
    const out = ['--seeds', 1, '--jobs', 1, '--out', scratch('runs')];

    writeFileSync(table, 'name,close\nnight,\nfailure,nowhere\n');
    expect((await gnd('compare', ...words)).stderr).to.match(/day\.csv.*3, phase "failure".*nowhere/);
    writeFileSync(table, 'name,demands-file\nnight,night.csv\nday,\n');
    night(1);
    await gndJson('compare', ...words, ...out);
    night(2);
    const [study, single] = [await gndJson('compare', ...words, ...out), await gndJson('run', ...words, '--agents', 0)];
    expect(study.runs.map(gist)).to.eql(single.phases.map(gist));

    rmSync(folder, { recursive: true });
    writeFileSync(file, JSON.stringify(study));
    expect(await gndJson('replay', file, '--jobs', 1)).to.include({ matched: 3 });
    expect((await gndJson('replay', file, '--run', 1, '--trace', trace)).digest).to.equal(single.digest);
    expect((await gndJson('replay', trace, '--verify')).digest).to.equal(single.digest);
  });

  it('prints a shared first phase once', async () => {
    const { stdout } = await gnd('compare', SMALL, '--vary', 'then.weight-scale=2,3', '--seeds', 1, '--jobs', 1);
    expect(
      stdout
        .split('Paired changes from phase=1')[0]
        .match(/^\w+ +[12] /gm)
        .join()
        .replace(/ +/g, ' '),
    ).to.equal('any 1 ,2 2 ,3 2 ');
    expect(stdout).to.contain('in use');
  });

  it('replays and draws the study that version 1.2 stored', async () => {
    const sample = join(ROOT, 'test/samples/comparison-3/phases.json');
    expect(await gndJson('replay', sample, '--jobs', 1)).to.include({ matched: 12 });
    const figure = scratch('phases.svg');
    await gnd('report', sample, '--x', 'phase', '--measure', 'inUse', '-o', figure);
    expect(readFileSync(figure, 'utf8')).to.contain('resources in use against phase').and.contain('>repaired<');
  });
});
