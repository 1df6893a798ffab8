import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { gnd, GND, gndJson, scratch } from '../support/cli.js';
import { numberIn, press, reportUrl, rowsOf, saved, shownStep, traceOf, untilShown, useBrowser } from './browser.js';

const UNCOORDINATED = ['--delay', 30, '--jitter', 10, '--altruists', 0.3, '--stubborn', 0.1, '--max-steps', 200];
const sixDigits = (value) => Number(value.toPrecision(6));

async function goToMove(page, step) {
  await page.getByLabel('Timeline').fill(String(step));
  await untilShown(page, `moves at step ${step}`);
}

/** The table of tolls is that of `gnd explain`. */
async function expectTolls(page, { left, joined, kept }) {
  const tolls = (resource, isUsed) => (isUsed ? [resource.toll, resource.realToll].map(sixDigits) : [0, 0]);
  const rows = [...kept, ...left, ...joined].map((resource) => {
    const [old, fresh] = [tolls(resource, !joined.includes(resource)), tolls(resource, !left.includes(resource))];
    return [resource.id, old[0], fresh[0], old[1], fresh[1]];
  });
  const shown = (await rowsOf(page, 'Tolls')).slice(1).map(([id, ...cells]) => [id, ...cells.map(numberIn)]);
  expect(shown).to.deep.equal(rows);
}

describe("the moves on a run's page", () => {
  const open = useBrowser();
  let trace, url, result, moves;
  before(async () => {
    trace = scratch("it's $HOME.trace");
    result = await gndJson('run', 'backbone', '--agents', 0, '--trace', trace, ...UNCOORDINATED);
    url = await reportUrl(trace);
    moves = parse((await gnd('replay', trace, '--csv')).stdout, { columns: true, cast: true });
  });

  it('marks those that backfired, and tells the groups apart', async () => {
    const page = await open(url);
    const backfired = moves.filter(({ realGain }) => realGain < -1e-6);
    expect(backfired).to.have.length(result.backfired).and.have.length.above(3);
    const marks = await page.getByLabel('Moves that backfired').getAttribute('d');
    const width = await page.locator('.slider svg').evaluate(({ clientWidth }) => clientWidth);
    expect(marks).to.equal(backfired.map(({ step }) => `M${Math.round((width * step) / 200)},0v8`).join(''));
    await press(page, 'Start');
    for (const { step } of backfired.slice(0, 3)) {
      await page.keyboard.press('x');
      expect(await shownStep(page)).to.equal(step);
    }
    const rows = parse(await saved(page, 'cost.csv'), { columns: true, cast: true });
    expect(rows.filter((row) => row.backfired).map(({ step }) => step)).to.deep.equal(
      backfired.map(({ step }) => step),
    );

    const groups = Object.entries(result.groups).map(([name, { count, meanPayment, players }]) => {
      const countIn = (some) => some.filter(({ player }) => players.includes(player)).length;
      return [name, count, countIn(moves), countIn(backfired), sixDigits(meanPayment)].map(String);
    });
    expect(await rowsOf(page, 'Groups')).to.deep.equal(groups);
    await page.getByLabel('Search the players').fill('stubborn');
    await untilShown(page, `${result.groups.stubborn.players[0]} (stubborn) routes`);
    await untilShown(page, `Backfired\n${result.backfired}\nof ${result.moves} moves`);
  });

  it('explains a move, with a command that forks there, and explains the stale moves of that fork', async () => {
    const page = await open(url);
    const [first, second] = moves.filter(({ step, missed }) => step > 45 && missed > 1);
    const [explained] = (await gndJson('explain', trace, '--step', second.step)).moves;
    await goToMove(page, second.step);
    await expectTolls(page, explained);
    await untilShown(page, `having seen step ${explained.seen} and missed ${second.missed} moves`);

    await goToMove(page, first.step);
    const [command, fork] = [await page.getByLabel('The fork command').textContent(), scratch('fork.trace')];
    const script = `gnd() { "$NODE" "$GND" "$@"; }; ${command} --agents 0 --json --trace "$FORK"`;
    const env = { ...process.env, NODE: process.execPath, GND, FORK: fork };
    const forked = JSON.parse(execFileSync('sh', ['-c', script], { env, stdio: 'pipe' }).toString());
    expect(forked.fork).to.include({ parent: result.digest, step: first.step });

    const forkPage = await open(await reportUrl(fork));
    await press(forkPage, 'Start');
    await untilShown(forkPage, `after step ${first.step} of 200. This is the initial profile.`);
    expect(explained.seen).to.be.below(first.step);
    await goToMove(forkPage, second.step);
    await expectTolls(forkPage, explained);
  });

  it('explains each of the moves of one step', async () => {
    const together = await traceOf('backbone', '--rule', 'simultaneous', '--max-steps', 2);
    const page = await open(await reportUrl(together));
    const explained = (await gndJson('explain', together, '--step', 1)).moves.at(-1);
    await goToMove(page, 1);
    await page.getByLabel('Mover').selectOption(explained.player);
    await untilShown(page, `${explained.player} moves at step 1`);
    await expectTolls(page, explained);
  });

  it("says what it cannot know under a sharing of one's own", async () => {
    const module = scratch('equal.mjs');
    writeFileSync(
      module,
      'export default ({ weight, others, cost }) => cost(others.reduce((a, b) => a + b, weight)) / (others.length + 1);',
    );
    const own = await traceOf('machines', '--sharing', module, '--delay', 5, '--max-steps', 40);
    const page = await open(await reportUrl(own));
    await untilShown(page, 'cannot tell which moves backfired');
    for (const name of ['Start', 'Move ›']) await press(page, name);
    await page.locator('.timeline .link').click();
    await untilShown(page, "What it pays needs the run's own sharing");
    const step = await shownStep(page);
    await untilShown(page, `gnd explain ${own} --sharing ${module} --step ${step}`);
    await untilShown(page, `gnd fork ${own} --sharing ${module} --at ${step}`);
  });
});
