import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const GND = join(ROOT, 'dist/gnd.js');

/** The path of a tiny scenario with known answers. */
export const casePath = (name) => join(ROOT, 'test/cases', `${name}.json`);

/** Starts the built command. `done` gives its status and output; `printed` waits for a match on standard error. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, [GND, ...args.map(String)], { cwd: ROOT, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const done = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })));
  const printed = (pattern) =>
    until(
      () => output.stderr.match(pattern),
      () => `${pattern} in:\n${output.stderr}`,
    );
  return { child, done, printed };
}

export const gnd = (...args) => start(args).done;

export async function gndJson(...args) {
  const { status, stdout, stderr } = await gnd(...args, '--json');
  expect(status, stderr).to.equal(0);
  return JSON.parse(stdout);
}

/** Waits for `probe` to give something truthy, and returns that. */
export async function until(probe, describe = () => String(probe)) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const value = await probe();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`waited in vain for ${describe()}`);
}

const scratchFolders = [];
process.on('exit', () => scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A path in a fresh folder that is removed when the tests end. */
export function scratch(name = '') {
  scratchFolders.push(mkdtempSync(join(tmpdir(), 'gnd-test-')));
  return join(scratchFolders.at(-1), name);
}

/** Skips a test or a suite, and says so, unless the command runs. `.ci/run` forbids skipping. */
export function need(context, command, ...args) {
  if (spawnSync(command, args).status === 0) return;
  console.log(`      skipped: needs \`${[command, ...args].join(' ')}\` to work`);
  context.skip();
}
