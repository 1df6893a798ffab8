import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { meanLoad, sampledMeanLoad } from '../../../scenarios/cost-model.js';
import { loadScenario } from '../../../scenarios/load.js';
import { buildNetwork } from '../../../shared/game/network.js';
import { ROOT } from '../../support/cli.js';
import { load, refusal, sample, samplePath, saved } from '../support.js';

const spelt = (items) => items.map(({ source, target }) => `${source}>${target}`).join(' ');

describe('--length and --capacity', () => {
  const roads = (rows) => saved('roads.csv', `source,target,km,lanes,xi\n${rows}`);

  it('scale the default cost by each value over its mean', async () => {
    const demandsFile = saved('one.csv', 'source,target,demand\na,c,4');
    const { scenario, notes } = await load(roads('a,b,1,3,\nb,c,3,1,2\nc,c,,,'), {
      demandsFile,
      length: 'KM',
      capacity: 'lanes',
    });
    // The mean load is 4, so sigma is 16 xi. The lengths are 1/2 and 3/2 of their mean, the capacities 3/2 and 1/2.
    expect(scenario.edges.map(({ cost }) => cost)).to.deep.equal([
      { sigma: 8, xi: 0.5 / 2.25, alpha: 2 },
      { sigma: 48, xi: 12, alpha: 2 },
    ]);
    expect(notes).not.to.include('attribute');
  });

  it("take GEXF's defaults", async () => {
    const sigmas = async (length) =>
      (await load(samplePath('kite.gexf'), { sigma: 20, length })).scenario.edges.map(({ cost }) => cost.sigma);
    expect(await sigmas('km')).to.deep.equal([10, 5, 25, 30, 30]);
    expect(await sigmas('weight')).to.deep.equal([60, 10, 10, 10, 10]);
  });

  it('name the edge whose value is missing or not positive', async () => {
    expect(await refusal(roads('a,b,1\nb,c,,1'), { length: 'km' })).to.include(
      'line 3: the edge from "b" to "c" has no "km"',
    );
    expect(await refusal(roads('a,b,0'), { capacity: 'km' })).to.include('from "a" to "b" must be a number above 0');
  });

  it('are refused by formats with costs, as the factors are by others', async () => {
    expect(await refusal(samplePath('town_net.tntp'), { length: 'length' })).to.include(
      '--length would have no effect',
    );
    expect(await refusal(samplePath('fork.stp'), { capacity: 'c' })).to.include('--capacity would have no effect');
    expect(await refusal(samplePath('kite.gml'), { tollFactor: 1 })).to.include('--toll-factor would have no effect');
  });

  it('are named by the note on what is left out', async () => {
    const { notes } = await load(saved('wide.csv', `source,target,${[...'abcefghijk']},length\nx,y${',1'.repeat(11)}`));
    expect(notes).to.match(/"length".* 3 more.*--length/);
  });
});

describe('TNTP', () => {
  const network = (tags, header, link) => {
    saved('x_trips_2020.tntp.gz', gzipSync('<NUMBER OF ZONES> 2\nOrigin 1\n2 : 20;'));
    return saved('x_network_2020.tntp', `<NUMBER OF LINKS> 1\n${tags}\n<END OF METADATA>\n~ ${header} ;\n${link} ;`);
  };
  const terms = ({ scenario }) => scenario.edges[0].cost.terms.map(({ xi }) => xi);

  it("adds the toll and the length to the time, by the flags or else the file's factors", async () => {
    const path = network('<TOLL FACTOR> 0.5\n<DISTANCE FACTOR> 2', 'links', '1 2 10 3 4 5 1 0 100 1');
    expect(terms(await load(path))).to.deep.equal([4 + 50 + 6, 2]);
    expect(terms(await load(path, { tollFactor: 0, distanceFactor: 1 }))).to.deep.equal([7, 2]);
  });

  it('reads columns by their header', async () => {
    const path = network(
      '',
      'Init node Term node Free Flow Time Length Capacity (veh/h) Power B speed critical_speed lanes',
      '1 2 4 3 10 1 5 50 40 2',
    );
    const loaded = await load(path);
    expect(terms(loaded)).to.deep.equal([4, 2]);
    expect(loaded.notes).to.match(/left out the columns "critical_speed", "lanes"\.$/);
    expect(await refusal(path, { tollFactor: 1 })).to.include('no column "toll"');
  });
});

describe('GMNS', () => {
  const withNodes = (text) => {
    saved('bay_node.csv', text);
    saved('bay_demand.csv', sample('port_demand.csv'));
    return saved('bay_link.csv', sample('port_link.csv'));
  };

  it('has arcs, and demands between the nodes of zones', async () => {
    const read = [];
    const { nodes, edges, requests, directed } = await loadScenario(samplePath('port_link.csv'), {
      onRead: (path) => read.push(basename(path)),
    });
    expect([directed, spelt(edges), spelt(requests)]).to.deep.equal([true, '1>2 2>3 3>2 3>1', '3>2 2>3']);
    expect(nodes[2]).to.include({ label: 'Åsen', x: 3, y: 4 });
    expect(read).to.deep.equal(['port_link.csv', 'port_node.csv', 'port_demand.csv']);
  });

  it('takes zones that pandas wrote as floats', async () => {
    expect(spelt((await load(withNodes('node_id,zone_id\n1,\n2,1.0\n3,2.0'))).scenario.requests)).to.equal('2>3 3>2');
  });

  it('refuses a zone with several nodes, or none', async () => {
    expect(await refusal(withNodes('node_id,zone_id\n1,1\n2,2\n3,1'))).to.include('the zone "1" has several nodes');
    expect(await refusal(withNodes('node_id,zone_id\n1,\n2,2\n3,'))).to.include('no node is in the zone "1"');
  });
});

describe('the names of nodes', () => {
  const read = (rows, options = {}) => [
    saved(
      'shifted.gml',
      `graph [ ${[0, 1, 2].map((id) => `node [ id ${id} label "${id + 1}" ]`).join(' ')} edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]`,
    ),
    { demandsFile: saved('named.csv', `source,target,demand\n${rows}`), ...options },
  ];
  const routes = async (...given) => spelt((await load(...read(...given))).scenario.requests);

  it('are all ids or all labels, whichever fits the whole file', async () => {
    expect(await routes('1,2,5\n1,3,7')).to.equal('0>1 0>2');
    expect(await routes('1,2,5\n1,3,0')).to.equal('0>1');
    expect(await routes('1,2,5\n1,0,7')).to.equal('1>2 1>0');
    expect(await refusal(...read('1,3,5\n0,2,7'))).to.include('"3" is no id, and "0" is no label');
  });

  it('need --node-names if both fit', async () => {
    expect(await refusal(...read('1,2,5'))).to.include('--node-names');
    expect([await routes('1,2,5', { nodeNames: 'id' }), await routes('1,2,5', { nodeNames: 'label' })]).to.deep.equal([
      '1>2',
      '0>1',
    ]);
  });

  it('may be places in a list of JSON', async () => {
    const path = saved('places.json', '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}');
    expect(spelt((await load(path)).scenario.edges)).to.equal('b>a');
  });

  it("are found in yEd's drawings", async () => {
    const drawing =
      '<data key="g"><y:ShapeNode><y:Geometry x="1" y="2"/><y:NodeLabel>Oslo<y:Model/></y:NodeLabel></y:ShapeNode></data>';
    const path = saved(
      'yed.graphml',
      `<graphml><graph><node id="a">${drawing}</node><node id="b"/><edge source="a" target="b"/></graph></graphml>`,
    );
    expect((await load(path)).scenario.nodes[0]).to.deep.equal({ id: 'a', label: 'Oslo', x: 1, y: 2 });
  });
});

describe('a large file', () => {
  // Each is broken at its start, so that a parser would stop with another message.
  for (const [name, start, item] of [
    ['big.graphml', `<graphml>${' '.repeat(5000)}&;`, '<edge/>'],
    ['big.gml', 'graph [ ] ] ', 'edge[]'],
    ['big.json', '{"links":[?', '0,'],
    ['big_net.tntp', '<NUMBER OF LINKS> 1\n', '1\n'],
    ['big.stp', 'SECTION Graph\n', 'E 1\n'],
  ]) {
    it(`${name} is refused by its count of edges, before it is parsed`, async () => {
      expect(await refusal(saved(name, start + item.repeat(2_000_001)))).to.include(
        'edges are over the limit of 2,000,000',
      );
    });
  }

  it('is held to the limit as it is unpacked', async () => {
    const path = saved('bomb.gz', Buffer.concat(new Array(257).fill(gzipSync(Buffer.alloc(1 << 20, 'a')))));
    expect(await refusal(path)).to.include('unpacked, the file is over the limit of 256 MB');
  });

  it('opens in a heap of 1 kB an edge, and is refused in one too small', () => {
    const items = Array.from(
      { length: 100_000 },
      (_, at) => `${at % 2 ? '' : `<node id="${at / 2}"/>`}<edge source="${at >> 1}" target="${at % 7}"/>`,
    );
    const path = saved('wide.graphml', `<graphml><graph>${items.join('\n')}</graph></graphml>`);
    const [enough, little] = [100, 40].map((heap) =>
      spawnSync(
        process.execPath,
        [`--max-old-space-size=${heap}`, join(ROOT, 'dist/gnd.js'), 'import', path, '--demands', '1'],
        { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' },
      ),
    );
    expect([enough.status, little.status], little.stderr).to.deep.equal([0, 2]);
    expect(little.stderr).to.include('--max-old-space-size');
  });

  it('gets a mean load from a sample that misses no heavy source', () => {
    const ends = Int32Array.from({ length: 999 }, (_, at) => at);
    const line = buildNetwork({
      nodeCount: 1000,
      directed: false,
      costsOnNodes: false,
      edgeSource: ends,
      edgeTarget: ends.map((at) => at + 1),
      through: new Uint8Array(1000).fill(1),
    });
    const pairs = [...ends].map((at) => ({ source: at + 1, target: 0, weight: at === 899 ? 1001 : 1 }));
    const exact = ((999 * 1000) / 2 + 1000 * 900) / 999;
    expect(meanLoad(line, pairs)).to.be.closeTo(exact, 1e-9);
    expect(sampledMeanLoad(line, pairs, 100)).to.be.closeTo(exact, exact / 100);
  });
});
