import { expect } from 'chai';
import { fc } from '../../support/scenarios.js';
import { load, refusal, samplePath, saved } from '../support.js';

const lines = (text) => text.replaceAll(' / ', '\n');
const ring = () => saved('ring.csv', lines('source,target / 1,2 / 2,3 / 3,4 / 4,1'));
const network = (text, options) => [saved('network.txt', lines(text)), { demands: 1, ...options }];
const demands = (text, options) => [ring(), { demandsFile: saved('demands.txt', lines(text)), ...options }];
const edgesOf = ({ scenario: { edges, directed } }) =>
  edges.map(({ source, target }) => source + (directed ? '>' : '-') + target).join(' ');
const routesOf = ({ scenario }) =>
  scenario.requests.map((one) => `${one.source}>${one.target}:${one.weight}`).join(' ');

describe('a network as other tools write it', () => {
  for (const [what, text, edges, options] of [
    ["R's write.csv", '"","V1","V2" / "1","a","b" / "2","b","c"', 'a-b b-c'],
    ["R's write.table", '"from" "to" / "1" "a" "b" / "2" "b" "c"', 'a-b b-c'],
    ["pandas's numbered columns", ',0,1,2 / 0,1,2,5 / 1,2,0,3 / 2,0,1,4', '1-2 2-0 0-1'],
    ["R's large numbers", 'from,to / 99999,1e+05 / 100000,7', '99999-100000 100000-7'],
    ['an id first', 'road_id,p,q / 1,11,12 / 2,12,13', '11-12 12-13', { header: true }],
    ['ids as ends', 'p_id,q_id,km / 1,2,5 / 2,3,6', '1-2 2-3', { header: true }],
    ['a header like a row', 'a,b / a,b / b,c', 'a-b b-c', { header: true }],
    ['columns by heading', 'Survey / Nr;Nach;Von / 1;b;a / 2;c;b', 'a-b b-c', { columns: 'von, Nach' }],
    ['columns by number', 'Nr;Nach;Von / 1;Bern;Ayr / 2;Cork;Bern', 'Ayr-Bern Bern-Cork', { columns: '3,2' }],
    ['source beside a synonym', 'from,source,target,to / 8,a,b,9', 'a-b'],
    ['commas in names', 'a,x b,y 2 / b,y c,z 4', 'a,x-b,y b,y-c,z', { delimiter: 'space' }],
    ['one-way streets', 'from,to,oneway / 1,2,True / 2,3,False / 1,3,-1', '1>2 2>3 3>2 3>1'],
    ["OSMnx's arcs", 'u,v,oneway,from,to / 1,2,True,2,1 / 2,3,False,3,2 / 3,2,False,3,2', '1>2 2>3 3>2'],
    ["Gephi's types", 'Source,Target,Type / a,b,Directed / b,c,Undirected', 'a>b b>c c>b'],
    ["REPETITA's", `NODES 300 / label x y${' / n 0 0'.repeat(300)} / EDGES 1 / label src dest bw / e 0 1 9`, '0-1'],
    ['a matrix', ',p,q,r / p,0,1,0 / q,1,0,1 / r,0,1,0', 'p-q q-r'],
    ['half a matrix', ',p,q,r / p,,1,0 / q,,,1 / r,,,', 'p-q q-r'],
    ['a matrix of arcs', '0 2 0 / 0 0 1 / 5 0 0', '1>2 2>3 3>1'],
    ['a matrix with no names for its rows', 'p,q,r / 0,1,0 / 1,0,1 / 0,1,0', 'p-q q-r'],
    ["R's matrix", '"","A.B","X7" / "A B",0,1 / "7",1,0', 'A B-7'],
    ['a square list', '1 2 5 / 2 3 1 / 3 1 2', '1-2 2-3 3-1'],
    ['a wide and square list', `id,from,to,km,lanes${' / 7,1,2,3,4'.repeat(5)}`, '1-2 1-2 1-2 1-2 1-2'],
    [
      'mixed GraphML',
      '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b"/><edge source="a" target="b" directed="false"/></graph></graphml>',
      'a>b a>b b>a',
    ],
    [
      'mixed GML',
      'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 1 target 2 directed 1 ] ]',
      '1>2 2>1 1>2',
    ],
  ]) {
    it(`reads ${what}`, async () => expect(edgesOf(await load(...network(text, options)))).to.equal(edges));
  }

  for (const [text, options, message] of [
    ['0,a,b / 1,b,c', {}, 'give --columns'],
    ['dest,x,y / a,b,1', { header: true }, 'give --columns'],
    ['a,x b,y 2 / b,y c,z 4', {}, '--delimiter space'],
    ['from,to / a,b', { delimiter: 'tab' }, '--delimiter would have no effect'],
    ['from,to / a,b', { columns: 'from,too' }, 'there is no column "too"'],
    ['from,to / a,b', { columns: '1,3' }, 'there is no column "3"'],
    ['from,to / a,b', { columns: '1,from' }, 'names a column twice'],
    ['from,to / a,b', { columns: 'from' }, 'two or three'],
    ['from,to,w / a,b,1', { columns: '1,2,3' }, 'this table has edges'],
    ['from,to / a,b', { mode: 'walk' }, '--mode would have no effect'],
    [',p,q,r / p,0,?,0 / q,1,0,1 / r,0,1,0', {}, 'line 2: the entry to "q" must be a number'],
    [',p,q,r / p,0,1,0 / q,1,0,1', {}, 'one row for each'],
  ]) {
    it(`stops at ${text} with ${JSON.stringify(options)}`, async () =>
      expect(await refusal(...network(text, options))).to.include(message));
  }

  it("takes Gephi's column Weight for the weight", async () => {
    const edge = (own, value) =>
      `<edge source="a" target="b" ${own}><attvalues><attvalue for="weight" value="${value}"/></attvalues></edge>`;
    const text = `<gexf><graph><attributes class="edge"><attribute id="weight" title="Weight"/></attributes>
      <nodes><node id="a"/><node id="b"/></nodes><edges>${edge('weight="2"', 9)}${edge('', 3)}</edges></graph></gexf>`;
    const { scenario } = await load(...network(text, { length: 'weight' }));
    expect(scenario.edges.map(({ cost }) => cost.xi)).to.deep.equal([1.5, 0.5]);
  });
});

describe('demands as other tools write them', () => {
  for (const [what, text, routes, options] of [
    ["R's list", '"","V1","V2" / "1",1,3 / "2",2,4 / "3",4,1', '1>3:1 2>4:1 4>1:1'],
    ["R's square list", '"","V1","V2","V3" / "1",1,3,5 / "2",2,4,6 / "3",4,1,7', '1>3:5 2>4:6 4>1:7'],
    ["R's matrix", '"","X1","X2","X3" / "1",0,1,NA / "2",4,0,0 / "3",0,0,0', '1>2:1 2>1:4'],
    ["NumPy's matrix", '0 1 0 0 / 0 0 0 0 / 0 0 0 7 / 0 0 0 0', '1>2:1 3>4:7'],
    ['zones, target first', 'dest_taz,orig_taz,total / 1,2,3 / 2,3,1', '2>1:3 3>2:1'],
    ['blanks', 'source,target,demand / 1,3,10 / 2,4, / 2,1,NA', '1>3:10'],
    ["REPETITA's", 'DEMANDS 2 / label src dest bw / d0 1 2 30 / d1 2 1 5', '1>2:30 2>1:5'],
    ['chosen columns', 'from,to,cars,vans / 1,2,3,4', '1>2:4', { columns: 'from,to,vans' }],
  ]) {
    it(`reads ${what}`, async () => expect(routesOf(await load(...demands(text, options)))).to.equal(routes));
  }

  it('stops at a row that is cut short', async () =>
    expect(await refusal(...demands('from,to,trips / 1,2,3 / 2,3'))).to.include('line 3: the demand is missing'));

  it('stops at a first row with no source', async () =>
    expect(await refusal(...demands('from,to,trips / ,2,3 / 2,3,1'))).to.include('line 2: the source is missing'));

  it('never drops an unknown header, and --columns settles it', async () => {
    const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
    const row = fc.tuple(fc.constantFrom(1, 2), fc.constantFrom(3, 4), fc.integer({ min: 1, max: 9 }), fc.nat(5));
    const property = fc.asyncProperty(
      order,
      fc.array(row, { minLength: 1 }),
      fc.boolean(),
      async (at, rows, isWide) => {
        const kept = at.filter((one) => isWide || one < 3);
        const table = [['Quelle', 'Ziel', 'Menge', 'Nummer'], ...rows].map((cells) =>
          kept.map((one) => cells[one]).join(),
        );
        expect(await refusal(...demands(table.join('\n')))).to.include('--columns');
        for (const columns of ['Quelle,Ziel,Menge', [0, 1, 2].map((one) => kept.indexOf(one) + 1).join()]) {
          const loaded = await load(...demands(table.join('\n'), { columns }));
          expect(routesOf(loaded)).to.equal(rows.map(([from, to, size]) => `${from}>${to}:${size}`).join(' '));
        }
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });

  it("names the demands' file in a note about them", async () => {
    const { notes } = await load(...demands('from,to,trips,year / 1,2,3,2020 / 2,1,0,2020'));
    expect(notes).to.match(/^\S*demands.txt: left out 1 zero demand; the column "year"\.$/);
  });

  it('replace those of a network in any format', async () => {
    for (const [name, source, target] of [
      ...['json', 'txt', 'xml', 'gml', 'graphml', 'gexf', 'edgelist'].map((kind) => [`kite.${kind}`, 'Brno', 'Cork']),
      ...['town_net.tntp', 'fork.stp', 'port_link.csv'].map((file) => [file, 1, 2]),
    ]) {
      const demandsFile = saved('other.csv', `from,to,trips\n${source},${target},42`);
      const { requests } = (await load(samplePath(name), { demandsFile })).scenario;
      expect(
        requests.map(({ weight }) => weight),
        name,
      ).to.deep.equal([42]);
    }
  });
});
