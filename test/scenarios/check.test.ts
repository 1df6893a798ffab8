import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect } from 'chai';
import { checkScenario } from '../../scenarios/check/index.js';
import { scenarioJsonSchema } from '../../scenarios/check/schema.js';
import { InputError } from '../../shared/util/errors.js';
import { ROOT } from '../support/cli.js';
import { readCase } from '../support/scenarios.js';
import { load, refusal, sample, saved } from './support.js';

const CASES = readdirSync(join(ROOT, 'test/cases')).map((file) => readCase(file.replace('.json', '')));

function changed(change) {
  const scenario = {
    format: 'gnd-scenario/1',
    name: 'line',
    cost: { sigma: 1, xi: 1, alpha: 2 },
    nodes: [{ id: 'west' }, { id: 'mid' }, { id: 'east' }],
    edges: [
      { id: 'wm', source: 'west', target: 'mid' },
      { id: 'me', source: 'mid', target: 'east' },
    ],
    requests: [{ id: 'r', type: 'route', source: 'east', target: 'west' }],
  };
  change(scenario, scenario.requests[0]);
  return scenario;
}
const ask = (request) => (s) => (s.requests = [{ id: 'r', ...request }]);

const BAD_SHAPES = [
  [(s, r) => (r.wieght = 2), 'requests[0].wieght is an unknown field. Did you mean "weight"?'],
  [(s) => (s.nodes[0] = JSON.parse('{"id": "west", "__proto__": {}}')), 'nodes[0]["__proto__"] is an unknown field'],
  [(s) => Object.assign(s, { format: 'gnd-scenario/2', news: 1 }), 'format must be "gnd-scenario/1"'],
  [(s, r) => delete r.target, 'requests[0].target is missing'],
  [(s, r) => (r.type = 'path'), 'requests[0].type must be one of route, multi-route, connect, job, choice'],
  [(s, r) => (r.weight = '2'), 'weight must be a number above 0, not the text "2"'],
  [(s, r) => (r.weight = 0), 'weight must be a number above 0, not 0'],
  [(s, r) => (r.weights = JSON.parse('{"__proto__": -1}')), 'weights["__proto__"] must be a number above 0'],
  [(s, r) => (r.id = ''), 'id must be an id'],
  [(s, r) => (r.id = 1.5), 'id must be an id'],
  [(s) => (s.cost.alpha = 33), 'cost.alpha must be a number from 1 to the limit of 32, not 33'],
  [(s) => (s.cost.alpha = 0.5), 'cost.alpha must be'],
  [(s) => (s.cost.sigma = -1), 'cost.sigma must be a number, 0 or more'],
  [(s) => delete s.cost.alpha, 'cost needs both xi and alpha'],
  [(s) => (s.cost.terms = []), 'cost takes terms, or xi and alpha, but not both'],
  [(s) => (s.requests = []), 'requests must be a list of at least one request, not an empty list'],
  [(s) => (s.requests = [null]), 'requests[0] must be an object, not null'],
  [ask({ type: 'connect', terminals: [] }), 'terminals must be a list of at least one node'],
  [ask({ type: 'multi-route', pairs: [['west']] }), 'pairs[0] must be a pair'],
  [ask({ type: 'job' }), 'weights is missing'],
];

const BAD_MEANINGS = [
  [(s) => s.nodes.push({ id: 'mid' }), 'nodes[3].id repeats "mid", the id of nodes[1]'],
  [(s) => s.nodes.push({ id: 7 }, { id: '7' }), 'nodes[4].id repeats "7"'],
  [(s) => (s.resources = [{ id: 'me' }]), 'resources[0].id repeats "me", the id of edges[1]'],
  [(s, r) => s.requests.push(r), 'requests[1].id repeats "r"'],
  [(s, r) => (r.source = 'esat'), 'source names "esat", which is not among the nodes. Did you mean "east"?'],
  [(s) => (s.edges[0].target = 'constructor'), 'edges[0].target names "constructor"'],
  [(s, r) => (r.weights = { mid: 1 }), 'names "mid", which is not among the edges or resources'],
  [ask({ type: 'choice', replies: [['wm'], ['me', 'x']] }), 'replies[1][1] names "x"'],
  [ask({ type: 'job', weights: {} }), 'nothing can serve the job'],
  [(s) => (s.directed = true), 'cannot be served: no path leads from "east" to "west" along'],
  [(s) => (s.nodes[1].through = false), 'without crossing'],
  [(s) => (ask({ type: 'connect', terminals: ['west', 'east'] })(s), (s.directed = true)), 'from "east" to "west"'],
  [(s) => (ask({ type: 'connect', terminals: ['west'] })(s), (s.nodes[0].through = false)), 'only route requests'],
  [(s, r) => (r.start = ['wm']), 'start does not serve "r"'],
  [(s) => delete s.cost, 'edges[0] ("wm") has no cost'],
  [(s) => (s.nodes[0].cost = { sigma: 1 }), 'nodes[0].cost would have no effect'],
  [(s, r) => (r.weight = 1e200), 'overflow'],
  [(s, r) => ((r.weight = Number.MAX_VALUE), s.requests.push({ ...r, id: 'q' })), 'overflow'],
  [(s) => (s.cost = { sigma: 1e308 }), 'overflow'],
  [(s, r) => (r.weight = 1e-146), 'underflow a double: the weight 1e-146 to the power 2'],
  [(s, r) => ((r.weights = { wm: 1e-100 }), (s.cost = { xi: 1, alpha: 2.5 })), 'the weight 1e-100 to the power 3'],
  [(s) => (s.requests = new Array(2_000_001)), '2,000,001 requests are over the limit of 2,000,000'],
  [(s) => (s.resources = new Array(1_999_999)), '2,000,001 resources are over the limit'],
];

describe('checkScenario', () => {
  for (const [change, message] of [...BAD_SHAPES, ...BAD_MEANINGS]) {
    it(`refuses with: ${message}`, () => {
      expect(() => checkScenario(changed(change), 'line.json')).to.throw(InputError, message);
    });
  }

  it('leaves a checked scenario as it is', () => {
    for (const scenario of CASES) expect(checkScenario(scenario, 'case')).to.deep.equal(scenario);
  });

  it('allows a weight just above the least', () => {
    expect(
      checkScenario(
        changed((s, r) => (r.weight = 1e-144)),
        'line.json',
      ).requests[0].weight,
    ).to.equal(1e-144);
  });

  it('checks a long list to its end', () => {
    const long = changed((s, r) => (s.requests = Array.from({ length: 12_345 }, (_, id) => ({ ...r, id }))));
    expect(checkScenario(long, 'long.json').requests.map(({ id }) => id)).to.deep.equal(Object.keys(long.requests));
    long.requests[12_344].weight = -1;
    expect(() => checkScenario(long, 'long.json')).to.throw('requests[12344].weight must be a number above 0, not -1');
  });

  it('allows a route to its own source, and a connect with one terminal', () => {
    for (const change of [(s, r) => (r.target = 'east'), ask({ type: 'connect', terminals: ['mid'] })]) {
      expect(checkScenario(changed(change), 'line.json').requests).to.have.length(1);
    }
  });
});

describe('the JSON Schema', () => {
  const accepts = new Ajv({ strictTuples: false, strictTypes: false }).compile(scenarioJsonSchema());

  it('accepts what the check accepts', () => {
    for (const scenario of [...CASES, JSON.parse(sample('pair.json'))]) expect(accepts(scenario)).to.equal(true);
  });

  it('refuses every shape that the check refuses', () => {
    for (const [change, message] of BAD_SHAPES) expect(accepts(changed(change)), message).to.equal(false);
  });
});

describe('a scenario file', () => {
  const edited = (from, to) => saved('edited.json', sample('pair.json').replaceAll(from, to));

  it('reads whole numbers as text, also those that a double cannot hold', async () => {
    const { scenario } = await load(edited(/(?<="(id|source)": )1/g, '9007199254740993'));
    expect(scenario.nodes[0].id).to.equal('9007199254740993');
  });

  it('treats __proto__ as an ordinary id', async () => {
    const { scenario } = await load(edited('"b"', '"__proto__"'));
    expect(Object.entries(scenario.requests[1].weights)[1]).to.deep.equal(['__proto__', 4]);
  });

  it("takes the file's name if it has none", async () => {
    expect((await load(edited('"name": "pair",', ''))).scenario.name).to.equal('edited');
  });

  for (const [from, to, message] of [
    ['"weight": 2', '"weight": 2, "weight": 3', 'line 11: "weight" is given twice'],
    ['"weight": 2', '"weight": 2,5', 'line 11: the JSON needs a name in double quotes here'],
    ['"weight": 2', '"weight": 1e999', 'line 11: requests[0].weight must be a number above 0, not Infinity'],
    ['"start"', '"strat"', 'line 11: requests[0].strat is an unknown field. Did you mean "start"?'],
    ['"b": 4', '"c": 4', 'line 12: requests[1].weights.c names "c"'],
    ['  ]\n}', '', 'Is the file cut short?'],
    ['"pair"', '['.repeat(100_000), 'line 3: the nesting is over the limit of 64 levels'],
  ]) {
    it(`is refused with: ${message}`, async () => expect(await refusal(edited(from, to))).to.include(message));
  }

  it('is refused above 256 MB', async () => {
    const path = saved('huge.json', '');
    truncateSync(path, 256 * 1024 * 1024 + 1);
    expect(await refusal(path)).to.include('over the limit of 256 MB');
  });

  it('takes no import flag', async () => {
    expect(await refusal('backbone', { xi: 3 })).to.include('--xi is for importing a network');
  });

  it('may be a misspelt bundled one', async () => {
    expect(await refusal('bakbone')).to.include('Did you mean "backbone"?');
  });
});
