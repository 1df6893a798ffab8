import { expect } from 'chai';
import { generateScenario } from '../../scenarios/generate/index.js';
import { InputError } from '../../shared/util/errors.js';
import { run } from '../../study/play/run.js';

const GRAPHS = ['grid', 'geometric', 'erdos-renyi', 'barabasi-albert', 'fat-tree'];

function degreesOf({ nodes, edges }) {
  const degrees = new Map(nodes.map(({ id }) => [id, 0]));
  for (const id of edges.flatMap(({ source, target }) => [source, target])) degrees.set(id, degrees.get(id) + 1);
  return degrees;
}

describe('generateScenario', () => {
  for (const kind of [...GRAPHS, 'machines']) {
    it(`makes the same ${kind} from the same seed, and another from another`, () => {
      expect(generateScenario(kind, { seed: '1' })).to.deep.equal(generateScenario(kind, { seed: '1' }));
      expect(generateScenario(kind, { seed: '11' }).requests).not.to.deep.equal(generateScenario(kind).requests);
    });
  }

  it('makes requests of every type that play can serve', async () => {
    for (const kind of GRAPHS) {
      for (const type of ['route', 'multi-route', 'connect']) {
        const scenario = generateScenario(kind, { type, players: 3 });
        expect(scenario.requests.map((request) => request.type)).to.deep.equal([type, type, type]);
        expect((await run(scenario, { agents: 0 })).stop).to.equal('converged');
      }
    }
  });

  it('keeps requests within the largest component of a sparse graph, and says so', () => {
    const notes = [];
    const { requests } = generateScenario('erdos-renyi', { size: 200, degree: 1, onNote: (note) => notes.push(note) });
    expect(requests).to.have.length(50);
    expect(notes.join()).to.include('largest component');
  });

  it('gives a grid its edges', () => {
    expect(generateScenario('grid', { size: 5 }).edges).to.have.length(40);
  });

  it('gives every switch of a fat tree k ports, and routes only between hosts', () => {
    const scenario = generateScenario('fat-tree', { size: 6 });
    expect(scenario.nodes).to.have.length(54 + 18 + 18 + 9);
    for (const [id, degree] of degreesOf(scenario)) expect(degree, id).to.equal(id.startsWith('host') ? 1 : 6);
    for (const { source, target } of scenario.requests) expect(`${source} ${target}`).to.match(/^host\d+ host\d+$/);
  });

  it('joins exactly the points of a geometric graph that lie within the radius', () => {
    const { nodes, edges } = generateScenario('geometric', { size: 150, degree: 8 });
    const isNear = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) <= Math.sqrt(8 / Math.PI / 149);
    const near = nodes.flatMap((b, at) => nodes.slice(0, at).flatMap((a) => (isNear(a, b) ? `${a.id}-${b.id}` : [])));
    expect(edges.map(({ id }) => id)).to.have.members(near);
  });

  it('gives an Erdős-Rényi graph its mean degree, up to the complete graph', () => {
    const deviation = Math.sqrt(8000);
    expect(generateScenario('erdos-renyi', { size: 2000, degree: 8 }).edges.length).to.be.closeTo(8000, 4 * deviation);
    expect(generateScenario('erdos-renyi', { size: 9, degree: 8 }).edges).to.have.length(36);
  });

  it('grows hubs in a Barabási-Albert graph', () => {
    const scenario = generateScenario('barabasi-albert', { size: 2000, degree: 4 });
    expect(scenario.edges).to.have.length(2 * (2000 - 2));
    // Uniform attachment would give a largest degree near 20.
    expect(Math.max(...degreesOf(scenario).values())).to.be.above(50);
  });

  it('draws weights over the whole range asked for', () => {
    const weights = (options) => generateScenario('grid', options).requests.map(({ weight }) => weight);
    expect([...new Set(weights({ minWeight: 2, maxWeight: 4 }))]).to.have.members([2, 3, 4]);
    for (const weight of weights({ minWeight: 0.25, maxWeight: 0.5 })) expect(weight).to.be.within(0.25, 0.5);
  });

  it('sets sigma by the mean load', () => {
    const options = { size: 4, players: 12, minWeight: 2, maxWeight: 2, alpha: 3 };
    expect(generateScenario('machines', options).cost).to.deep.equal({ sigma: 2 * 6 ** 3, xi: 1, alpha: 3 });
    const { nodes, requests, cost } = generateScenario('grid', options);
    const at = (name) => nodes.find(({ id }) => id === name);
    const hops = requests
      .map(({ source, target }) => [at(source), at(target)])
      .map(([a, b]) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y));
    expect(cost.sigma).to.be.closeTo(2 * ((2 * hops.reduce((a, b) => a + b)) / 24) ** 3, 1e-9);
  });

  it("has Braess's equilibrium of 552, and his optimum of 498", async () => {
    const costUnder = async (sharing) => (await run(generateScenario('braess'), { agents: 0, sharing })).last.cost;
    expect([await costUnder('proportional'), await costUnder('marginal')]).to.deep.equal([552, 498]);
  });

  for (const options of [{ players: 9 }, { players: 30 }, { players: 100 }, { players: 100, alpha: 9 }]) {
    it(`keeps Figure 1 at (N + 1) / 3 times the cost of the trunk, with ${JSON.stringify(options)}`, async () => {
      const scenario = generateScenario('figure-1', options);
      const { stop, last } = await run(scenario, { agents: 0 });
      const requests = scenario.requests.map((request, at) => ({ ...request, start: ['trunk', `spoke${at + 1}`] }));
      const shared = await run({ ...scenario, requests }, { agents: 0 });
      expect(stop).to.equal('converged');
      expect(last.cost / shared.initial.cost).to.be.closeTo((options.players + 1) / 3, 1e-9);
    });
  }

  for (const [kind, options, message] of [
    ['toString', {}, 'The kinds are grid,'],
    ['braess', { size: 3 }, 'braess has no use for --size'],
    ['fat-tree', { size: 5 }, '--size must be an even number'],
    ['grid', { size: 1e6 }, 'over the limit'],
    ['grid', { players: 0 }, '--players must be a whole number'],
    ['grid', { size: 2, type: 'connect', terminals: 5 }, 'A request needs 5 terminals'],
    ['grid', { minWeight: 5, maxWeight: 2 }, '--min-weight must be'],
    ['machines', { size: 1e5, players: 1e5 }, 'over 10,000,000'],
  ]) {
    it(`refuses with: ${message}`, () => expect(() => generateScenario(kind, options)).to.throw(InputError, message));
  }
});
