import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { casePath, gnd, scratch, start } from '../../support/cli.js';

describe('gnd playground', () => {
  it('serves the file that it would write, until Ctrl-C', async () => {
    const path = scratch('play.html');
    const { child, done, printed } = start(['playground']);
    try {
      const [[url]] = await Promise.all([printed(/http:\/\/127\.0\.0\.1:\d+\//), gnd('playground', '-o', path)]);
      expect((await (await fetch(url)).text()) === readFileSync(path, 'utf8')).to.equal(true);
      expect((await fetch(`${url}messages`)).status).to.equal(404);
    } finally {
      child.kill('SIGINT');
    }
    expect((await done).status).to.equal(0);
  });

  it('refuses a game that is too large, a flag without a scenario, and to write over its input', async () => {
    const [path, input] = [scratch('play.html'), scratch('jobs.json')];
    copyFileSync(casePath('jobs'), input);
    const faults = [
      [['grid:size=101', '-o', path], 'has 10,201 nodes, over the limit of 10,000'],
      [['--demands', 5, '-o', path], '--demands is for reading a scenario'],
      [[input, '-o', input, '--force'], 'would replace the input'],
    ];
    for (const [words, text] of faults) {
      const { status, stderr } = await gnd('playground', ...words);
      expect(stderr).to.include(text);
      expect(status).to.equal(2);
    }
    expect(existsSync(path)).to.equal(false);
  });
});
