import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { gnd, gndJson, scratch } from '../support/cli.js';
import { numberIn, press, reportUrl, saved, shownStep, traceOf, untilShown, useBrowser, written } from './browser.js';

const savedRows = async (page, name) => parse(await saved(page, name), { columns: true, cast: true });
const route = (id, source, target, weight) => ({ id, type: 'route', source, target, weight });
const job = (id, weights) => ({ id, type: 'job', weights });

function scenarioOf(nodes, edges, resources, requests) {
  return written({
    format: 'gnd-scenario/1',
    name: edges.join(),
    cost: { xi: 1, alpha: 2 },
    nodes: [...nodes].map((id) => ({ id })),
    edges: edges.map((id) => ({ id, source: id[0], target: id[1] })),
    resources: resources.map((id) => ({ id })),
    requests,
  });
}

describe('the page of two runs', () => {
  const open = useBrowser();

  it('shows a run and its fork: where they part, both costs, and the difference in load', async () => {
    const [parent, fork] = [await traceOf('backbone'), scratch('fork.trace')];
    const forked = await gndJson('fork', parent, '--at', 200, '--close', 'PRG-VIE', '--agents', 0, '--trace', fork);
    const [url, diff] = await Promise.all([reportUrl(parent, fork), gndJson('diff', parent, fork)]);
    const page = await open(url);
    const costs = () => Promise.all(['A', 'B'].map((run) => page.getByLabel(`Cost of ${run}`).textContent()));
    await untilShown(page, 'The runs part at step 200.');
    await untilShown(page, 'not in B');
    expect((await costs()).map(numberIn)).to.deep.equal([diff.cost.a, diff.cost.b]);
    const differing = (await savedRows(page, 'network.csv')).filter(({ difference }) => difference !== 0);
    expect(differing.map(({ resource, a, b }) => ({ id: resource, a, b }))).to.deep.equal(diff.resources);

    await press(page, 'Parting');
    const { last } = await gndJson('replay', parent, '--to-step', 200);
    expect([await shownStep(page), ...(await costs()).map(numberIn)]).to.deep.equal([
      200,
      last.cost,
      forked.initial.cost,
    ]);
    await untilShown(page, `gnd fork ${fork} --at 200`);
    const curves = await savedRows(page, 'cost.csv');
    expect(curves.find(({ b }) => b !== '')).to.deep.equal({ step: 200, a: last.cost, b: forked.initial.cost });
    await page.getByLabel('Steps shown').selectOption('From the parting');
    expect(await saved(page, 'cost.svg'))
      .to.include('part at 200')
      .and.not.match(/NaN|var\(/);
    await press(page, 'Start');
    await untilShown(page, 'It begins after step 200.');
  });

  it('matches nodes, resources and players by their ids', async () => {
    const [a, b] = await Promise.all([
      traceOf(scenarioOf('abc', ['ab', 'bc'], ['m', 'n'], [route('p', 'a', 'c', 1), job('j', { m: 3 })])),
      traceOf(scenarioOf('dcba', ['cd', 'bc', 'ab'], ['n'], [job('k', { n: 5 }), route('p', 'b', 'd', 2)])),
    ]);
    const page = await open(await reportUrl(a, b));
    const loads = async (name) => (await savedRows(page, name)).map(({ resource, a, b }) => [resource, a, b].join(' '));
    expect(await loads('network.csv')).to.deep.equal(['ab 1 0', 'bc 1 2', 'cd 0 2']);
    expect(await loads('machines.csv')).to.deep.equal(['m 3 0', 'n 0 5']);
    await page.getByLabel('Player', { exact: true }).selectOption('p');
    await untilShown(page, 'In B, p routes from b to d, and pays 8');
    await page.getByLabel('Player', { exact: true }).selectOption('k');
    await untilShown(page, 'It is not in A.');
    await untilShown(await open(await reportUrl(a, a)), 'The runs never part');

    const [stranger, output] = [await traceOf('machines'), scratch('both.html')];
    const { status, stderr } = await gnd('report', a, stranger, '-o', output);
    expect([status, existsSync(output)]).to.deep.equal([2, false]);
    expect(stderr).to.include('share no player');
  });
});
