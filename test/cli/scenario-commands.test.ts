import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loadScenario } from '../../scenarios/load.js';
import { run } from '../../study/play/run.js';
import { load, samplePath, saved } from '../scenarios/support.js';
import { gnd, gndJson, scratch } from '../support/cli.js';

describe('gnd import', () => {
  const files = [samplePath('kite-edges.csv'), samplePath('kite-demands.csv')];

  it('writes a scenario that plays as the files themselves do', async () => {
    const output = scratch('kite.json');
    expect((await gnd('import', ...files, '--split', 100, '-o', output)).status).to.equal(0);
    const direct = await gndJson('run', files[0], '--demands-file', files[1], '--split', 100, '--agents', 0);
    expect(direct.players).to.equal(14);
    expect((await run(await loadScenario(output), { agents: 0 })).digest).to.equal(direct.digest);
  });

  it('replaces a file only with --force', async () => {
    const output = saved('taken.json', 'mine');
    expect((await gnd('import', ...files, '-o', output)).status).to.equal(2);
    expect(readFileSync(output, 'utf8')).to.equal('mine');
    await gnd('import', ...files, '-o', output, '--force');
    expect((await load(output)).scenario.requests).to.have.length(3);
  });

  it('ends with status 2 and one line for a bad file, and writes nothing', async () => {
    const [path, output] = [saved('cut.gml', 'graph [\n node ['), scratch('out.json')];
    const { status, stderr } = await gnd('import', path, '-o', output);
    expect([status, existsSync(output)]).to.deep.equal([2, false]);
    expect(stderr).to.equal(`error: ${path}, line 2: this "[" is never closed. Is the file cut short?\n`);
  });
});

describe('gnd generate and gnd check', () => {
  it('make and sum up a scenario', async () => {
    const output = scratch('grid.json');
    await gnd(...'generate grid --size 3 --players 5 --min-weight 2 --max-weight 2 --sigma 7 -o'.split(' '), output);
    expect(await gndJson('check', output)).to.deep.include({
      nodes: 9,
      edges: 12,
      components: 1,
      requests: { route: 5 },
      totalWeight: 10,
      sigma: { least: 7, greatest: 7 },
    });
  });

  it('count the components', async () => {
    const { stdout } = await gnd('check', saved('parts.csv', 'source,target\n__proto__,b\nc,d\n'));
    expect(stdout).to.include('4 nodes, 2 edges, 2 components');
  });
});

describe('the bundled scenarios', () => {
  it('are listed, each with what it shows, and converge', async () => {
    const { scenarios } = await gndJson('list');
    expect(scenarios.map(({ name }) => name)).to.include.members(['backbone', 'braess', 'machines', 'trees']);
    for (const { name, description } of scenarios) {
      expect(description, name).not.to.equal('');
      expect(await run(await loadScenario(name), { agents: 0 })).to.include({ scenario: name, stop: 'converged' });
    }
  });

  it('have a backbone on which last and best differ, at seed 1 and for most seeds', async () => {
    const backbone = await loadScenario('backbone');
    const differing = [];
    for (let seed = 1; seed <= 10; seed++) {
      if ((await run(backbone, { agents: 0, seed: String(seed) })).lastOverBest > 1) differing.push(seed);
    }
    expect(differing).to.include(1).and.have.length.above(5);
  });
});

describe('gnd schema', () => {
  it('prints the JSON Schema', async () => {
    expect(JSON.parse((await gnd('schema')).stdout).required).to.deep.equal(['format', 'requests']);
  });
});

describe('gnd export', () => {
  const nodes = ['=a', '<b> & "c"'];
  const scenario = {
    format: 'gnd-scenario/1',
    cost: { sigma: 10, xi: 1, alpha: 2 },
    nodes: nodes.map((id) => ({ id })),
    edges: ['__proto__', 'spare'].map((id) => ({ id, source: nodes[0], target: nodes[1] })),
    requests: [1, 2].map((id) => ({ id, type: 'route', source: nodes[0], target: nodes[1], weight: id })),
  };
  const path = saved('awkward.json', JSON.stringify(scenario));
  const resultWith = (cost, reply = ['__proto__']) =>
    saved('result.json', JSON.stringify({ best: { cost, profile: { 1: ['__proto__'], 2: reply } } }));

  it('gives a row for each resource, with text that stays text', async () => {
    expect((await gnd('export', path, resultWith(19))).stdout.split('\n')).to.deep.equal([
      'id,source,target,users,load,cost',
      `__proto__,'=a,"<b> & ""c""",2,3,19`,
      `spare,'=a,"<b> & ""c""",0,0,0`,
      '',
    ]);
  });

  it('gives GraphML that holds the same graph', async () => {
    const output = scratch('best.graphml');
    await gnd('export', path, resultWith(19), '-o', output);
    expect((await load(output)).scenario.edges).to.deep.equal(scenario.edges);
    expect(readFileSync(output, 'utf8')).to.include('<data key="load">3</data><data key="cost">19</data>');
  });

  it('refuses a result of another scenario', async () => {
    expect((await gnd('export', path, resultWith(20))).stderr).to.include('cost 20, but costs 19 in this scenario');
    expect((await gnd('export', path, resultWith(19, ['gone']))).stderr).to.include('no reply that serves "2"');
  });

  it("gives costs that add up to a trace's last and best", async () => {
    const trace = scratch('run.trace');
    const result = await run(await loadScenario('backbone'), { agents: 0, trace });
    for (const profile of ['last', 'best']) {
      const rows = (await gnd('export', trace, '--profile', profile)).stdout.trim().split('\n').slice(1);
      expect(rows.reduce((sum, row) => sum + Number(row.split(',')[5]), 0)).to.equal(result[profile].cost);
    }
  });
});
