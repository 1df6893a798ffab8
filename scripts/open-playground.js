// Has an installed gnd serve the playground, and plays backbone on it in Chromium.
import { equal } from 'node:assert/strict';
import { execSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

const BACKBONE = 'f48d6b3b8cc8a95302493c654117026b95a6c95bd69d0a7939b1f91f32c61e5f';

async function urlPrintedOn(stream) {
  for await (const line of createInterface(stream)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return url;
    console.error(line);
  }
  throw new Error('gnd playground ended, and gave no address.');
}

const browser = await chromium.launch({ executablePath: execSync('command -v chromium').toString().trim() });
const server = spawn(process.argv[2], ['playground'], { stdio: ['ignore', 'inherit', 'pipe'] });
try {
  const page = await browser.newPage();
  await page.goto(`${await urlPrintedOn(server.stderr)}#scenario=backbone&step=381`);
  const digest = page.getByLabel('Digest').filter({ hasText: /^\w{64}$/ });
  equal(await digest.textContent({ timeout: 120_000 }), BACKBONE);
  console.log('The playground plays backbone.');
} finally {
  server.kill('SIGINT');
  await browser.close();
}
