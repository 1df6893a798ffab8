import { expect } from 'chai';
import { MultiGraph } from 'graphology';
import { load, refusal, sample, samplePath, saved } from './support.js';

const KITE_EDGES = ['Åre Brno', 'Brno Cork', 'Cork Åre', 'Cork Šibenik', 'Cork Šibenik'];
const KITE_ROUTES = ['Åre Cork 12.5', 'Åre Šibenik 1200', 'Šibenik Brno 7'];
/** The demands' shortest paths have 1, 2 and 2 hops, and there are 5 edges. */
const KITE_LOAD = (12.5 + 2 * 1200 + 2 * 7) / 5;
const demandsFile = samplePath('kite-demands.csv');

function spelt({ nodes }, items) {
  const names = new Map(nodes.map(({ id, label = id }) => [id, label]));
  return items.map(({ source, target, weight = '' }) => `${names.get(source)} ${names.get(target)} ${weight}`.trim());
}

describe('importing', () => {
  for (const [network, demands] of [
    ['kite.json'],
    ['kite.txt'],
    ['kite.xml'],
    ['kite.gml', 'kite-demands.csv'],
    ['kite.graphml', 'kite-matrix.csv'],
    ['kite.gexf', 'kite-demands.csv'],
    ['kite.edgelist', 'kite-matrix.csv'],
    ['kite-edges.csv', 'kite.xml'],
    ['kite.json', 'kite.txt'],
  ]) {
    it(`finds the kite in ${network} ${demands ?? ''}`, async () => {
      const { scenario } = await load(samplePath(network), { demandsFile: demands && samplePath(demands) });
      expect(spelt(scenario, scenario.edges)).to.deep.equal(KITE_EDGES);
      expect(spelt(scenario, scenario.requests)).to.deep.equal(KITE_ROUTES);
      expect(scenario.cost).to.deep.equal({ sigma: KITE_LOAD * KITE_LOAD, xi: 1, alpha: 2 });
      expect(scenario.directed).to.equal(false);
      if (/csv|edgelist/.test(network)) return;
      expect(scenario.nodes.map(({ x, y }) => [x, y]).join(' ')).to.equal('13.1,63.4 16.6,49.2 -8.5,51.9 15.9,43.7');
    });
  }

  it('counts what it leaves out in one note', async () => {
    expect((await load(samplePath('kite.json'))).notes).to.equal(
      `${samplePath('kite.json')}: left out 1 self-loop; 1 zero demand; 1 demand from a node to itself; the edge attribute "dist".`,
    );
    expect((await load(samplePath('kite.txt'))).notes).to.include("5 links' capacities and prices; 1 hop limit");
  });

  it('reads what graphology exports', async () => {
    const graph = new MultiGraph();
    graph.addNode('a', { label: 'A', x: 1, y: 2 });
    graph.addNode('b');
    graph.addEdgeWithKey('ab', 'a', 'b', { sigma: 3 });
    const { scenario } = await load(saved('g.json', JSON.stringify(graph.export())));
    expect(scenario.directed).to.equal(true);
    expect(scenario.nodes[0]).to.deep.equal({ id: 'a', label: 'A', x: 1, y: 2 });
    expect(scenario.edges).to.deep.equal([{ id: 'ab', source: 'a', target: 'b', cost: { sigma: 3, xi: 1, alpha: 2 } }]);

    graph.addUndirectedEdgeWithKey('both', 'a', 'b');
    const mixed = saved('g.json', JSON.stringify(graph.export()));
    expect((await load(mixed)).scenario.edges.map(({ id }) => id)).to.deep.equal(['ab', 'both', 'both-reverse']);
    expect((await load(mixed, { directed: false })).scenario.directed).to.equal(false);
  });

  it('gives TNTP links their total travel time, and finds the files beside', async () => {
    const { scenario, notes } = await load(samplePath('town_net.tntp'));
    const terms = scenario.edges.map(({ cost }) => cost.terms.map(({ xi, alpha }) => `${+xi.toFixed(12)} l^${alpha}`));
    expect(terms).to.deep.equal([['2 l^1'], ['8 l^1', '0.04 l^3'], ['6 l^1', '1.5 l^1.5'], []]);
    expect(scenario.nodes.slice(1, 3)).to.deep.equal([{ id: '2', x: 3, y: 0.5, through: false }, { id: '3' }]);
    expect(scenario).to.include({ name: 'town', directed: true });
    expect(spelt(scenario, scenario.requests)).to.deep.equal(['1 2 25.5']);
    expect(notes).to.include('1 toll; 1 node that no link uses');
  });

  it('makes one connect request of an STP file, with or without its first line', async () => {
    for (const text of [sample('fork.stp'), sample('fork.stp').replace(/^[^]*?End\n/, '')]) {
      const { scenario } = await load(saved('fork.gr', text));
      expect(scenario.edges.map(({ cost }) => cost)).to.deep.equal([4, 1.5, 0, 7].map((sigma) => ({ sigma })));
      expect(scenario.requests).to.deep.equal([{ id: 'tree', type: 'connect', terminals: ['1', '3', '4'] }]);
    }
  });

  it('asks only for paths from the root of a directed STP file', async () => {
    const text = sample('fork.stp').replace(/^e /gim, 'A ').replace('Edges', 'Arcs').replace('T 1', 'Root 1\nT 2');
    const { scenario } = await load(saved('fork.stp', text));
    expect(scenario.directed).to.equal(true);
    expect(scenario.requests[0].pairs.join(' ')).to.equal('1,2 1,3 1,4');
  });

  it("lets flags override the model, and an edge's own attributes override both", async () => {
    const path = saved('own.csv', 'source,target,sigma,alpha\na,b,,\nb,c,5,\nc,d,,2\n');
    const demandsFile = saved('one.csv', 'source,target,demand\na,d,4\n');
    const { scenario } = await load(path, { demandsFile, alpha: 3, xi: 0.5 });
    expect([scenario.cost, ...scenario.edges.map(({ cost }) => cost)]).to.deep.equal([
      { sigma: 64, xi: 0.5, alpha: 3 },
      undefined,
      { sigma: 5, xi: 0.5, alpha: 3 },
      { sigma: 8, xi: 0.5, alpha: 2 },
    ]);
    expect((await load(path, { demandsFile, sigma: 0 })).scenario.cost.sigma).to.equal(0);
  });

  it('splits each demand into equal players, and keeps the costs', async () => {
    const { scenario } = await load(samplePath('kite.json'), { split: 10 });
    expect(scenario.requests.map(({ weight }) => weight)).to.deep.equal([6.25, 6.25, ...new Array(120).fill(10), 7]);
    expect(scenario.cost.sigma).to.equal(KITE_LOAD * KITE_LOAD);
  });

  it('invents routes between all the connected pairs and no others, from the demand seed', async () => {
    const path = saved('parts.csv', 'source,target\na,b\nb,c\nx,y\n');
    const pairsWith = async (options) => {
      const { requests } = (await load(path, options)).scenario;
      return requests.map(({ source, target }) => source + target);
    };
    expect(await pairsWith({})).to.have.length(200);
    expect([...new Set(await pairsWith({}))].sort().join()).to.equal('ab,ac,ba,bc,ca,cb,xy,yx');
    expect([...new Set(await pairsWith({ directed: true }))].sort().join()).to.equal('ab,ac,bc,xy');
    expect(await pairsWith({ demandSeed: '1' })).to.deep.equal(await pairsWith({}));
    expect(await pairsWith({ demandSeed: '11' })).not.to.deep.equal(await pairsWith({}));
  });

  it('keeps awkward names as ids, and makes up no id twice', async () => {
    const { scenario } = await load(
      saved('odd.csv', 'source,target\n__proto__,b\n__proto__,b\n__proto__,b#2\n=1+1,b\n'),
    );
    expect(scenario.nodes.map(({ id }) => id)).to.deep.equal(['__proto__', 'b', 'b#2', '=1+1']);
    expect(new Set(scenario.edges.map(({ id }) => id)).size).to.equal(4);
  });

  it('notes names in an edge list that look alike', async () => {
    const { notes } = await load(saved('slip.csv', 'source,target\nOslo,Bern\nBERN,Riga\n'));
    expect(notes).to.include('line 3: "BERN" and "Bern" are read as two different nodes');
  });
});

describe('a bad file to import', () => {
  const BOMB = '<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><graphml><desc>&b;</desc></graphml>';
  for (const [name, from, to, message] of [
    ['kite.json', '"target": 1', '"target": 9', 'line 15: no node has the id "9"'],
    ['kite.json', '12.5', '-12.5', 'line 6: the demand must be a number, 0 or more'],
    ['kite.json', '"id": 1,', '"id": 0,', 'line 10: the node "0" is given twice'],
    ['kite.json', '"dist": NaN', '"alpha": 40', "line 15: the edge's alpha must be from 1 to the limit of 32"],
    ['kite.gml', /\]\n$/, '', 'line 2: this "[" is never closed'],
    ['kite.gml', 'source 1 ', '', "line 12: the edge's source is missing"],
    ['kite.gml', 'lon 16.6', 'a [ '.repeat(70), 'line 8: the nesting is over the limit'],
    ['kite.graphml', / {2}<\/graph>[^]*/, '', 'unclosed tag'],
    ['kite.graphml', '<graph ', '<graph parse.edges="7" ', 'line 7: the header declares 7 edges, but the file holds 6'],
    ['kite.graphml', /<graphml[^]*/, BOMB, 'line 2: the XML is not well formed: undefined entity'],
    ['kite.graphml', '<edge source="1"', '<hyperedge source="1"', 'line 12: hyperedges are not read'],
    ['kite.gexf', '<edges>', '<edges count="6">', 'line 17: the header declares 6 edges, but the file holds 5'],
    ['kite.gexf', '<viz:position', '<nodes><node id="9"/></nodes><viz:position', 'line 12: nested graphs'],
    ['kite.xml', '1.2E3', 'lots', 'line 20: the <demandValue> must be a number, not "lots"'],
    ['kite.txt', '1 7 UNLIMITED', '7', 'line 22: a demand has the form'],
    [
      'kite.txt',
      /^ {2}[de] .*\n/gm,
      '',
      'line 19: nothing can serve the demand: no path leads from "Åre" to "Šibenik"',
    ],
    [
      'kite-edges.csv',
      'source,target',
      'this,that',
      'line 1: "this", "that" could be a header or a row. Give --header',
    ],
    ['kite-edges.csv', 'Brno,Cork', 'Brno', 'line 3: the target is missing'],
    ['kite-edges.csv', 'Brno,Cork', '"Brno,Cork', 'line 3: a quoted cell is not closed'],
    ['town_net.tntp', /.*\n$/, '', 'line 4: the header declares 4 links, but the file holds 3'],
    ['town_net.tntp', /\t0\t0\t1;\n$/, '', 'line 11: the link has 7 values, but the first has 10'],
    ['town_net.tntp', '\t10\t', '\t0\t', 'line 9: a capacity of 0 makes the travel time infinite'],
    ['fork.stp', 'E 1 4 7\n', '', 'line 9: the header declares 4 edges, but the file holds 3'],
    ['fork.stp', 'T 4', 'T 5', 'line 20: there is no node 5'],
    ['fork.stp', /END\n\nSECTION Tree[^]*/, '', 'line 16: this section has no END'],
  ]) {
    it(`${name}: ${message}`, async () => {
      expect(await refusal(saved(name, sample(name).replace(from, to))))
        .to.include(name)
        .and.include(message);
    });
  }

  for (const [network, name, from, to, message] of [
    ['kite.gml', 'kite-demands.csv', 'Cork', 'Kork', 'line 2: the network has no node "Kork". Did you mean "Cork"?'],
    ['kite.gml', 'kite-demands.csv', '1200', '1,200', 'line 3: the row has 4 cells, but the table has 3 columns'],
    ['kite.gml', 'kite-demands.csv', 'demand', 'year', 'line 1: no column is known as the demand'],
    ['kite.gml', 'kite-demands.csv', 'demand', 'demand,volume', 'both "demand" and "volume" could be the demand'],
    ['kite.gml', 'kite-matrix.csv', /,0,\n$/, '', 'line 5: the row is shorter than the header'],
    ['kite.gml', 'kite-matrix.csv', '\nCork', '\nBrno', 'line 4: the matrix has the heading "Brno" twice'],
    [
      'town_net.tntp',
      'town_trips.tntp',
      /5\.5;[^]*/,
      '',
      'line 2: the header declares 27.5 trips, but the file holds 4',
    ],
  ]) {
    it(`${name}: ${message}`, async () => {
      const demandsFile = saved(name, sample(name).replace(from, to));
      expect(await refusal(samplePath(network), { demandsFile }))
        .to.include(name)
        .and.include(message);
    });
  }

  it('names a label that two nodes share', async () => {
    const path = saved('twins.gml', sample('kite.gml').replace('"Brno"', '"Cork"'));
    expect(await refusal(path, { demandsFile })).to.include('the name "Cork" fits both the nodes "1" and "2"');
  });

  it('is too long an edge list', async () => {
    const path = saved('long.csv', `source,target\n${'a,b\n'.repeat(2_100_000)}`);
    expect(await refusal(path)).to.include('2,100,001 rows are over the limit of 2,000,000');
  });

  it('misses the trips of a road network', async () => {
    expect(await refusal(saved('lone_net.tntp', sample('town_net.tntp')))).to.include('no "lone_trips.tntp" beside it');
  });

  for (const [name, options, message] of [
    ['town_net.tntp', { alpha: 3 }, '--alpha would have no effect'],
    ['fork.stp', { split: 3 }, '--split would have no effect'],
    ['kite.gml', { header: false }, '--header would have no effect'],
    ['town_net.tntp', { delimiter: 'tab' }, '--delimiter would have no effect'],
    ['port_node.csv', { header: true }, 'Name the link.csv beside it'],
    ['kite.json', { demandSeed: '2' }, '--demand-seed would have no effect'],
    ['kite.json', { split: 0 }, '--split must be above 0'],
    ['kite.json', { split: 1e-6 }, 'over the limit of 2,000,000'],
    ['kite.gml', { demands: 3e6 }, 'over the limit of 2,000,000'],
    ['kite.json', { alpha: 32, xi: 1e300 }, 'overflow'],
  ]) {
    it(`${name}: ${message}`, async () => expect(await refusal(samplePath(name), options)).to.include(message));
  }
});
