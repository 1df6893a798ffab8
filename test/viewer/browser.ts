import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { gnd, need, scratch, until } from '../support/cli.js';

const FIND_CHROMIUM = 'command -v chromium || command -v chromium-browser || command -v google-chrome';

/** Gives a suite a way to open pages. A test fails if a page logs an error or asks for anything but its own address. */
export function useBrowser() {
  let browser;
  const faults: string[] = [];
  before(async function () {
    need(this, 'sh', '-c', FIND_CHROMIUM);
    browser = await chromium.launch({ executablePath: execFileSync('sh', ['-c', FIND_CHROMIUM]).toString().trim() });
  });
  afterEach(async () => {
    const seen = faults.splice(0);
    await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
    expect(seen).to.deep.equal([]);
  });
  after(() => browser?.close());

  return async function open(url, options = {}) {
    const page = await browser.newPage(options);
    page.on('console', (message) => faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    const isOwn = (asked) => asked.startsWith(url.split('#')[0]) || asked.startsWith('blob:');
    page.on('request', (request) => isOwn(request.url()) || faults.push(request.url()));
    await page.goto(url);
    await page.waitForSelector('h1');
    return page;
  };
}

export function written(value) {
  const path = scratch('input.json');
  writeFileSync(path, JSON.stringify(value));
  return path;
}

export async function traceOf(scenario, ...flags) {
  const trace = scratch('run.trace');
  const { status, stderr } = await gnd('run', scenario, '--agents', 0, '--trace', trace, ...flags);
  expect(status, stderr).to.equal(0);
  return trace;
}

export async function reportUrl(file, ...flags) {
  const report = scratch('report.html');
  const { status, stderr } = await gnd('report', file, '-o', report, ...flags);
  expect(status, stderr).to.equal(0);
  return pathToFileURL(report).href;
}

export const numberIn = (text) => Number(text.replaceAll(',', ''));

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const shownStep = async (page) => Number(await page.getByLabel('Timeline').inputValue());

export async function shownCost(page) {
  return numberIn(await page.getByLabel('Cost', { exact: true }).textContent());
}

export async function costAt(page, step) {
  await page.getByLabel('Timeline').fill(String(step));
  return shownCost(page);
}

export function untilShown(page, text) {
  return until(
    async () => (await page.locator('main').innerText()).includes(text),
    () => text,
  );
}

export function rowsOf(page, label) {
  const rows = page.getByRole('table', { name: label }).locator('tbody tr');
  return rows.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.innerText)));
}

export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByLabel(`Save ${name}`).click()]);
  return readFileSync(await download.path(), 'utf8');
}
