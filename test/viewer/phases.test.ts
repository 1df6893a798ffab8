import { expect } from 'chai';
import { serveView } from '../../cli/page/server.js';
import { PageFeed } from '../../study/play/page-feed.js';
import { replay } from '../../study/play/replay.js';
import { explain } from '../../study/play/what-if/explain.js';
import { until } from '../support/cli.js';
import { playedInPhases as played } from './phased.js';
import {
  costAt,
  numberIn,
  press,
  reportUrl,
  rowsOf,
  saved,
  shownCost,
  shownStep,
  untilShown,
  useBrowser,
} from './browser.js';

const textOf = (page, name) => page.getByRole('region', { name, exact: true }).innerText();
const legendOf = (page) => page.getByRole('img', { name: 'Network' }).textContent();
const costOn = async (trace, toStep) => (await replay(trace, { toStep })).last.cost;
const FAILURE = [
  { close: ['PRG-VIE'] },
  { name: 'still', close: ['PRG-VIE'], sigmaScale: 1.001 },
  { name: '<repaired>' },
];

describe('the page of a run with phases', () => {
  const open = useBrowser();
  let trace, result;
  before(async () => ({ trace, result } = await played({ phases: FAILURE })));

  it('has each phase on one timeline, with its own network and the commands for its steps', async () => {
    const page = await open(await reportUrl(trace, '--bound', '--time-limit', 1));
    const { phases } = result;
    const rows = await until(async () => {
      const all = await rowsOf(page, 'Results of the phases');
      return all.length > 0 && all;
    });
    expect(rows.map(([name]) => name)).to.deep.equal(['1', '2', 'still', '<repaired>']);
    expect(await page.getByLabel('Where phases begin').textContent()).to.include('<repaired>');
    expect(await textOf(page, 'Result')).to.include('The bound is on it alone');
    expect(await legendOf(page)).not.to.include('closed');

    // The third phase has no step, and only its name leads to it.
    expect(phases[2].ownSteps).to.equal(0);
    await press(page, 'Start');
    for (const { initial, fork } of phases.slice(1)) {
      await press(page, 'Phase ›');
      expect(await shownStep(page)).to.equal(fork.step);
      expect(await shownCost(page)).to.be.closeTo(initial.cost, 0.01);
    }
    await press(page, '2');
    const { step, displaced } = phases[1].fork;
    expect(await textOf(page, 'Controls')).to.include(`"2" (close PRG-VIE) begins, and ${displaced} players start`);
    expect(await legendOf(page)).to.include('closed');
    await untilShown(page, 'is the end of the phase "1"');
    expect(await saved(page, 'network.csv')).to.match(/^PRG-VIE,0,0,0,/m);

    for (const at of [step + 30, step, phases[3].steps - 1, 40])
      expect(await costAt(page, at)).to.be.closeTo(await costOn(trace, at), 0.01);
    await press(page, '2');
    await press(page, 'Move ›');
    const [move] = (await explain(trace, { step: await shownStep(page) })).explanation.moves;
    await untilShown(page, `${move.player} moves at step`);
    const [[, , fresh]] = await rowsOf(page, 'Tolls');
    expect(numberIn(fresh)).to.be.closeTo(
      [...move.kept, ...move.joined].reduce((sum, { toll }) => sum + toll, 0),
      0.01,
    );
    expect(await page.getByLabel('The fork command').textContent()).to.match(RegExp(`--at ${await shownStep(page)}$`));
    expect((await rowsOf(page, 'Agent processes')).map((row) => numberIn(row[3]))).to.deep.equal([
      result.overall.moves,
    ]);
  });

  it('stands beside a run without phases', async () => {
    const plain = await played({ menu: 2 });
    const page = await open(await reportUrl(plain.trace, trace));
    expect(await textOf(page, 'Result')).to.include('backbone (menu 2)');
    const step = result.phases[1].fork.step + 30;
    await page.getByLabel('Timeline', { exact: true }).fill(String(step));
    for (const [letter, path] of [
      ['A', plain.trace],
      ['B', trace],
    ])
      expect(numberIn(await page.getByLabel(`Cost of ${letter}`).textContent())).to.be.closeTo(
        await costOn(path, step),
        0.01,
      );
    expect(await legendOf(page))
      .to.include('not in B')
      .and.not.include('not in A');
  });

  it('follows them live, names the edits, and draws a link that only a later phase has', async () => {
    const feed = new PageFeed(() => ({}));
    const options = { close: ['PRG-VIE'], phases: [{ name: 'moved', close: ['HAM-BER'] }] };
    const { result: last } = await played(options, feed.beside({}));
    const later = feed.messages.splice(feed.messages.findIndex(({ type }) => type === 'phase'));
    feed.progress = () => ({ type: 'progress', step: 0, agents: [] });
    const server = await serveView(feed);
    try {
      const page = await open(server.url);
      await untilShown(page, `${last.phases[0].moves} moves so far`);
      expect(await page.locator('h1').textContent()).to.equal('backbone (close PRG-VIE)');
      feed.messages.push(...later);
      await untilShown(page, 'The latest phase, "moved" (close HAM-BER)');
      await until(async () => (await shownCost(page)) === last.last.cost);
      expect((await rowsOf(page, 'Results of the phases')).map(([name]) => name)).to.deep.equal(['1']);
      expect(await saved(page, 'network.csv'))
        .to.match(/^PRG-VIE,/m)
        .and.match(/^HAM-BER,0,/m);
      feed.conclude(last);
      await untilShown(page, 'The last phase');
    } finally {
      await server.close();
    }
  });
});

describe('the page of a run on a clock, with a strategy', () => {
  const open = useBrowser();

  it('has time on its axis, plays by the clock, and tells adopters apart', async () => {
    const moves = [];
    const phases = [{ atTime: 10_000, close: ['PRG-VIE'], latency: 50 }];
    const options = { rule: 'async', latency: 200, maxTime: 10_000, strategy: 'smooth', adopters: 0.5, phases };
    const { trace, result } = await played(options, { onStep: (made) => moves.push(...made) });
    const page = await open(await reportUrl(trace));
    await until(async () => (await textOf(page, 'Cost over time')).includes('time in seconds'));
    const times = (await saved(page, 'cost.csv'))
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',').at(-2)));
    expect(times).to.deep.equal([0, 10_000, ...moves.map(({ time }) => time)].sort((one, other) => one - other));

    const groups = await rowsOf(page, 'Groups');
    expect(groups.map(([name, count]) => [name, count])).to.deep.equal([
      ['selfish', '30'],
      ['adopter', '30'],
    ]);
    expect(numberIn(groups[1].at(-1))).to.be.closeTo(result.groups.adopter.meanPayment, 0.01);
    expect(await textOf(page, 'Result')).to.include('Adopters follow the strategy "smooth"');

    for (const [after, age] of [
      [1000, 400],
      [10_200, 100],
    ]) {
      await costAt(page, moves.find(({ time }) => time > after).step);
      await untilShown(page, `on news that is ${age} ms old`);
    }

    // The browser's clock is the test's, so that a busy machine changes nothing.
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await press(page, 'Start');
    for (const [speed, real, simulated] of [
      ['1× clock', 500, 500],
      ['16× clock', 640, 10_740],
    ]) {
      await page.getByLabel('Speed').selectOption(speed);
      await press(page, 'Play');
      await page.clock.runFor(real);
      await press(page, 'Pause');
      const slack = 40 * parseInt(speed);
      const [least, beyond] = [
        moves.findLast(({ time }) => time < simulated - slack),
        moves.find(({ time }) => time > simulated),
      ];
      expect(await shownStep(page)).to.be.within(least.step, beyond.step - 1);
    }
  });
});
