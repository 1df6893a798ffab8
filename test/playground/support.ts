import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { gnd, GND, ROOT, scratch } from '../support/cli.js';

export async function playgroundUrl(...words) {
  const path = scratch('play.html');
  const { status, stderr } = await gnd('playground', ...words, '-o', path);
  expect(status, stderr).to.equal(0);
  return pathToFileURL(path).href;
}

/** Has a shell run a command as the page shows it. */
export async function resultOfCommand(command, cwd = ROOT) {
  const script = `gnd() { "${process.execPath}" "${GND}" "$@" --agents 0 --json; }; ${command}`;
  return JSON.parse((await promisify(execFile)('sh', ['-c', script], { cwd })).stdout);
}
