import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { checkScenario } from '../../../scenarios/check/index.js';
import { fc } from '../../support/scenarios.js';
import { load, saved } from '../support.js';

/** Nodes are indices. A path through them all lets every demand be served, and gives the first edge a neighbour. */
const cases = fc
  .constantFrom(
    ['1', '2', '3', '10', '0', '7'],
    ['s', 't', 'u', 'v', 'O', 'D'],
    ['Åre', 'Brno', 'to', 'Total', '__proto__', 'n_1'],
  )
  .chain((pool) => fc.shuffledSubarray(pool, { minLength: 3 }))
  .chain((names) => {
    const pair = fc.shuffledSubarray([...names.keys()], { minLength: 2, maxLength: 2 });
    const amount = fc.integer({ min: 1, max: 4000 }).map((quarters) => quarters / 4);
    const triples = fc.tuple(pair, amount).map(([ends, value]) => [...ends, value]);
    return fc.record({
      names: fc.constant(names),
      edges: fc
        .array(triples, { maxLength: 4 })
        .map((more) => [...names.slice(1).map((_, at) => [at, at + 1, 2]), ...more]),
      demands: fc.uniqueArray(triples, { minLength: 1, maxLength: 5, selector: ([from, to]) => `${from} ${to}` }),
      delimiter: fc.constantFrom(',', ';', '\t', '|', ' '),
      title: fc.constantFrom('', '# trips from here to there\n', 'Origin Destination Survey of last March\n\n'),
      packed: fc.boolean(),
    });
  });

const each = (items, write) => items.map(write).join('\n');
const table = ({ delimiter, title }, rows) => title + each(rows, (row) => row.join(delimiter));
const named = ({ names }, rows) => rows.map(([from, to, value]) => [names[from], names[to], value]);
const grid = ({ names, demands }) =>
  names.map((_, from) => names.map((_, to) => demands.find(([a, b]) => a === from && b === to)?.[2] ?? 0));
const sum = (values) => values.reduce((one, other) => one + other, 0);

/** Each gives the text of a file, and the options that it needs. The attribute `weight` is an edge's length. */
const NETWORKS = {
  'node-link': (it) => [
    JSON.stringify({
      nodes: it.names.map((id) => ({ id })),
      links: named(it, it.edges).map(([source, target, weight]) => ({ source, target, weight })),
    }),
  ],
  graphology: (it) => [
    JSON.stringify({
      options: { type: 'undirected' },
      nodes: it.names.map((key) => ({ key })),
      edges: named(it, it.edges).map(([source, target, weight]) => ({ source, target, attributes: { weight } })),
    }),
  ],
  GraphML: (it) => [
    `<graphml><key id="w" attr.name="weight"/><graph>${each(it.names, (id) => `<node id="${id}"/>`)}${each(named(it, it.edges), ([a, b, w]) => `<edge source="${a}" target="${b}"><data key="w">${w}</data></edge>`)}</graph></graphml>`,
  ],
  GEXF: (it) => [
    `<gexf><graph><nodes>${each(it.names, (name, id) => `<node id="n${id}" label="${name}"/>`)}</nodes><edges>${each(it.edges, ([a, b, w]) => `<edge source="n${a}" target="n${b}" weight="${w}"/>`)}</edges></graph></gexf>`,
  ],
  GML: (it) => [
    `graph [${each(it.names, (name, id) => `node [ id ${id} label "${name}" ]`)}${each(it.edges, ([a, b, w]) => `edge [ source ${a} target ${b} weight ${w} ]`)}]`,
    { nodeNames: 'label' },
  ],
  SNDlib: (it) => [
    `NODES (\n${it.names.join('\n')}\n)\nLINKS (\n${each(named(it, it.edges), ([a, b, w], id) => `L${id} ( ${a} ${b} ) 0 0 ${w} 0 ( )`)}\n)`,
    { length: 'routingCost' },
  ],
  'SNDlib XML': (it) => [
    `<network><networkStructure><nodes>${each(it.names, (id) => `<node id="${id}"/>`)}</nodes><links>${each(named(it, it.edges), ([a, b, w]) => `<link><source>${a}</source><target>${b}</target><routingCost>${w}</routingCost></link>`)}</links></networkStructure></network>`,
    { length: 'routingCost' },
  ],
  'a list': (it) => [table(it, [['weight', 'to', 'from'], ...named(it, it.edges).map((row) => row.reverse())])],
  'a bare list': (it) => [table(it, named(it, it.edges))],
  "NetworkX's list": (it) => [
    table(
      it,
      named(it, it.edges).map(([a, b, w]) => [a, b, `{'weight': ${w}, 'kind': 'a, b'}`]),
    ),
  ],
  GMNS: (it) => [
    table(it, [
      ['from_node_id', 'to_node_id', 'weight', 'directed'],
      ...named(it, it.edges).map((row) => [...row, 'FALSE']),
    ]),
  ],
};

const DEMANDS = {
  rows: (it) => table(it, [['origin', 'destination', 'trips'], ...named(it, it.demands)]),
  'bare rows': (it) => table(it, named(it, it.demands)),
  'a matrix': (it) => table(it, [['from', ...it.names], ...grid(it).map((row, at) => [it.names[at], ...row])]),
  "R's matrix": (it) => table(it, [it.names, ...grid(it).map((row, at) => [it.names[at], ...row.with(at, 'NA')])]),
  'a matrix with totals': (it) =>
    table(it, [['O/D', ...it.names, 'Sum'], ...grid(it).map((row, at) => [it.names[at], ...row, sum(row)])]),
  SNDlib: (it) =>
    `DEMANDS (\n${each(named(it, it.demands), ([a, b, size], id) => `D${id} ( ${a} ${b} ) 1 ${size} UNLIMITED`)}\n)`,
  JSON: (it) =>
    JSON.stringify({
      nodes: [],
      links: [],
      demands: named(it, it.demands).map(([source, target, demand]) => ({ source, target, demand })),
    }),
};

async function readBack(it, network, demands, options) {
  const file = (name, text) => saved(name, it.packed ? gzipSync(text) : text);
  const { scenario } = await load(file('random', network), { demandsFile: file('demands', demands), ...options });
  expect(checkScenario(scenario, 'random')).to.deep.equal(scenario);
  const names = new Map(scenario.nodes.map(({ id, label = id }) => [id, label]));
  const ends = ({ source, target }) => [names.get(source), names.get(target)];
  expect([...names.values()]).to.have.members(it.names);
  expect(scenario.requests.map((one) => [...ends(one), one.weight])).to.have.deep.members(named(it, it.demands));
  expect(scenario.edges.map(ends)).to.deep.equal(named(it, it.edges).map((row) => row.slice(0, 2)));
  return scenario.edges.map(({ cost }) => cost);
}

describe('a random network with its demands', () => {
  for (const [format, write] of Object.entries(NETWORKS)) {
    it(`is read back from ${format}, with every layout of demands`, async () => {
      const property = fc.asyncProperty(cases, async (it) => {
        const [text, options] = write(it);
        const mean = sum(it.edges.map(([, , length]) => length)) / it.edges.length;
        for (const demands of Object.values(DEMANDS)) {
          const costs = await readBack(it, text, demands(it), { sigma: mean, length: 'weight', ...options });
          costs.forEach(({ sigma }, at) => expect(sigma).to.be.closeTo(it.edges[at][2], 1e-9));
        }
      });
      await fc.assert(property, { numRuns: 12 });
    });
  }

  it('is read back from TNTP and from STP', async () => {
    const property = fc.asyncProperty(cases, async (drawn) => {
      const it = { ...drawn, names: drawn.names.map((_, at) => String(at + 1)) };
      const [edges, lengths] = [named(it, it.edges), it.edges.map(([, , length]) => length)];
      const trips = `<NUMBER OF ZONES> 6\n${each(named(it, it.demands), ([a, b, size]) => `Origin ${a}\n${b} : ${size};`)}`;
      const tntp = `<END OF METADATA>\n${each(edges, ([a, b, time]) => `${a} ${b} 1 1 ${time} 0 4;`)}`;
      expect((await readBack(it, tntp, trips, { directed: false })).map(({ terms }) => terms[0].xi)).to.deep.equal(
        lengths,
      );
      const stp = `SECTION Graph\n${each(edges, (edge) => `E ${edge.join(' ')}`)}\nEND\nSECTION Terminals\nT 1\nEND`;
      expect((await readBack(it, stp, trips, {})).map(({ sigma }) => sigma)).to.deep.equal(lengths);
    });
    await fc.assert(property, { numRuns: 12 });
  });
});
