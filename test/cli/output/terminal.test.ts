import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { casePath, GND, gnd, scratch, start } from '../../support/cli.js';
import { scratchFile } from '../../support/play.js';

/** Runs the command with its output in a file that may grow to this many blocks. */
function intoFile(blocks, line) {
  const file = scratch('out');
  const script = `ulimit -f ${blocks}; exec "$@" > "$0"`;
  const words = ['-c', script, file, process.execPath, GND, ...line.split(' ')];
  return { ...spawnSync('sh', words, { encoding: 'utf8' }), written: readFileSync(file, 'utf8') };
}

describe('standard output', () => {
  const trace = scratch('run.trace');
  before(() => gnd('run', 'backbone', '--agents', 0, '--trace', trace));

  for (const line of [
    'compare braess --seeds 20 --jobs 1 --csv',
    'replay TRACE --json',
    'replay TRACE --csv',
    'run --help',
  ]) {
    it(`fails ${line} when its file takes only a part`, () => {
      const { status, stderr, written } = intoFile(1, line.replace('TRACE', trace));
      expect(stderr).to.match(/^error: Cannot write the output: .*too large.*\n$/);
      expect([status, written.length > 0]).to.deep.equal([1, true]);
    });
  }

  it('gives a file what it gives a pipe', async () => {
    const { stdout } = await gnd('replay', trace, '--csv');
    expect(intoFile('unlimited', `replay ${trace} --csv`)).to.include({ status: 0, written: stdout });
  });

  it('ends quietly when its reader has gone', async () => {
    const { child, done } = start(['schema']);
    child.stdout.destroy();
    expect(await done).to.include({ status: 0, stderr: '' });
  });
});

describe("what a user's module prints", () => {
  // The long line is more than a stream takes at once, so what follows it has to wait.
  const loud = (answer) => `
    import { log } from 'node:console';
    import { stdout } from 'node:process';
    stdout.write('loaded'.padEnd(100_000) + '\\n');
    let calls = 0;
    export default (given) => {
      if (calls++ === 0) console.log('by console'), log('by import'), process.stdout.write('by write\\n');
      return ${answer};
    };`;
  const files = {
    GAME: casePath('jobs'),
    RULE: scratchFile('rule.mjs', loud('given.players.find(({ wouldMove }) => wouldMove)')),
    SHARING: scratchFile('sharing.mjs', loud('given.cost(given.weight) / (1 + given.others.length)')),
    TRACE: scratch('run.trace'),
  };

  for (const line of [
    'run GAME --agents 0 --rule RULE --json',
    'run GAME --agents 0 --sharing SHARING --trace TRACE --json',
    'run GAME --agents 1 --sharing SHARING --json',
    'replay TRACE --verify --sharing SHARING --json',
    'compare GAME --seeds 2 --jobs 1 --rules RULE --sharing SHARING --csv',
  ]) {
    it(`goes to standard error under ${line}`, async () => {
      const { status, stdout, stderr } = await gnd(...line.split(' ').map((word) => files[word] ?? word));
      expect(status, stderr.trim()).to.equal(0);
      for (const text of ['loaded', 'by console', 'by import', 'by write']) {
        expect(stderr.includes(text), `"${text}" on standard error`).to.equal(true);
        expect(stdout.includes(text), `"${text}" on standard output`).to.equal(false);
      }
    });
  }
});
