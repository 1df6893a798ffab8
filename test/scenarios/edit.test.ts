import { expect } from 'chai';
import { checkScenario } from '../../scenarios/check/index.js';
import { editScenario, UnservedRequest, withAlpha } from '../../scenarios/edit.js';
import { loadScenario } from '../../scenarios/load.js';
import { InputError } from '../../shared/util/errors.js';
import { gnd } from '../support/cli.js';
import { expectClose } from '../support/naive.js';
import { expectRejection } from '../support/play.js';

const triangle = (fields) =>
  checkScenario(
    {
      format: 'gnd-scenario/1',
      name: 'triangle',
      cost: { sigma: 18, xi: 2, alpha: 2 },
      nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
      edges: [
        { id: 'ab', source: 'a', target: 'b' },
        { id: 'bc', source: 'b', target: 'c' },
        { id: 'a,c', source: 'a', target: 'c' },
      ],
      resources: [
        { id: 'm', cost: { sigma: 5 } },
        { id: '__proto__', cost: { sigma: 16, terms: [{ xi: 1, alpha: 3 }] } },
      ],
      requests: [
        { id: 'trip', type: 'route', source: 'a', target: 'c', weight: 2 },
        { id: 'job', type: 'job', weights: { m: 1, ['__proto__']: 3 }, start: ['m'] },
        { id: 'pick', type: 'choice', replies: [['m'], ['__proto__']] },
      ],
      ...fields,
    },
    'triangle',
  );

describe('edits', () => {
  it('of the start-up costs give the text that a whole check would, whether or not the scenario has had one', () => {
    const reordered = ({ requests, ...rest }) => ({ requests, ...rest });
    for (const scenario of [triangle(), reordered(triangle())]) {
      const edited = editScenario(scenario, { sigmaScale: 3 });
      expect(JSON.stringify(edited)).to.equal(JSON.stringify(checkScenario(edited, 'again')));
      expect(() => editScenario(scenario, { sigmaScale: 1e308 })).to.throw(InputError);
    }
  });

  it('give costs another exponent, and keep the load at which a unit is cheapest', () => {
    const { cost, resources } = withAlpha(triangle(), 4);
    // Those loads are 3 and 2.
    expectClose(cost.sigma, 3 * 2 * 3 ** 4, 1e-14);
    expectClose(resources[1].cost.sigma, 3 * 2 ** 4, 1e-14);
    expect([cost.alpha, resources[0].cost]).to.eql([4, { sigma: 5 }]);
    expect(withAlpha(triangle(), 2).cost).to.eql(triangle().cost);
  });

  it('refuse an exponent for a linear cost or one of several terms, and an exponent of 1', () => {
    expect(() => withAlpha(triangle({ cost: { xi: 1, alpha: 1 } }), 2)).to.throw(
      InputError,
      /default cost of "triangle" is linear/,
    );
    const terms = [2, 3].map((alpha) => ({ xi: 1, alpha }));
    expect(() => withAlpha(triangle({ cost: { terms } }), 2)).to.throw(InputError, /has several terms/);
    expect(() => withAlpha(triangle(), 1)).to.throw(InputError, /--alpha must be above 1/);
  });

  it('scale every start-up cost and every weight, and leave the original alone', () => {
    const original = triangle();
    const { cost, resources, requests } = editScenario(original, { sigmaScale: 0.5, weightScale: 3 });
    expect([cost, ...resources.map((one) => one.cost.sigma)]).to.eql([{ sigma: 9, xi: 2, alpha: 2 }, 2.5, 8]);
    expect([requests[0].weight, Object.values(requests[1].weights), requests[2].weight]).to.eql([6, [3, 9], 3]);
    expect(original).to.eql(triangle());
    expect(() => editScenario(original, { weightScale: 1e200 })).to.throw(InputError, /overflow/);
  });

  it('close a resource, with the starts and the options that used it', () => {
    const [, job, pick] = editScenario(triangle(), { close: ['m'] }).requests;
    expect([job.start, Object.keys(job.weights), pick.replies]).to.eql([undefined, ['__proto__'], [['__proto__']]]);
    expect(editScenario(triangle(), { close: ['a', 'c'] }).edges.map(({ id }) => id)).to.eql(['ab', 'bc']);
  });

  it('suggest the link that was named backwards', async () => {
    await expectRejection(
      loadScenario('backbone').then((one) => editScenario(one, { close: ['VIE-PRG'] })),
      InputError,
      /"PRG-VIE"/,
    );
  });

  it('close a node that carries a cost, with its edges', () => {
    const { nodes, edges } = editScenario(triangle({ costsOn: 'nodes' }), { close: ['b'] });
    expect([nodes.length, edges.map(({ id }) => id)]).to.eql([2, ['a,c']]);
  });

  it('name the request that a closure leaves with no reply, unless it is dropped', () => {
    for (const [fields, close, id] of [
      [{}, ['ab', 'a,c'], 'trip'],
      [{}, ['m', '__proto__'], 'job'],
      [{ costsOn: 'nodes' }, ['c'], 'trip'],
    ])
      expect(() => editScenario(triangle(fields), { close })).to.throw(
        UnservedRequest,
        `the request "${id}" with no reply`,
      );
    expect(editScenario(triangle(), { close: ['ab', 'a,c'], drop: ['trip'] }).requests).to.have.length(2);
    expect(() => editScenario(triangle(), { drop: ['trip', 'job', 'pick'] })).to.throw(InputError, /every player/);
  });
});

describe('a generator in the place of a scenario', () => {
  it('is what gnd generate prints, and takes the cost model and the edits as flags', async () => {
    const flags = ['--size', 3, '--players', 4, '--seed', '03', '--alpha', 3, '--weight-scale', 2];
    const [generated, named] = await Promise.all([
      gnd('generate', 'grid', ...flags),
      gnd('import', 'grid:size=3:players=4:seed=03', ...flags.slice(6)),
    ]);
    expect(named).to.include({ status: 0, stdout: generated.stdout });
  });

  it('comes after a bundled scenario of its name', async () => {
    expect((await loadScenario('machines')).description).to.not.equal(
      (await loadScenario('machines:seed=1')).description,
    );
  });

  it('refuses options that it has no use for', async () => {
    await expectRejection(loadScenario('grid:sise=3'), InputError, /"grid:sise=3": .* Did you mean "size"/);
    await expectRejection(loadScenario('grid:size'), InputError, /must be an option with a value/);
    await expectRejection(loadScenario('grid:alpha=2', { alpha: 3 }), InputError, /alpha is given both/);
    await expectRejection(loadScenario('grid', { split: 3 }), InputError, /--split is for importing/);
    await expectRejection(loadScenario('C:\\a.json'), InputError, /no such file/);
  });
});
