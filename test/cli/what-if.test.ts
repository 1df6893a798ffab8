import { expect } from 'chai';
import { gnd, scratch } from '../support/cli.js';

describe('the what-if commands', () => {
  const [first, second] = [scratch('1.trace'), scratch('2.trace')];
  let forked;
  before(async () => {
    await gnd('run', 'backbone', '--trace', first);
    forked = await gnd('fork', first, '--at', 200, '--close', 'PRG-VIE', '--trace', second);
  });

  it('say where a fork began, and how to run it again', () => {
    expect(forked.stdout).to.match(
      /^forked +after step 200 of the run f48d6b3b; 12 players had to start as if alone$/m,
    );
    expect(forked.stdout).to.match(/^run again +gnd fork \S+ --at 200 --close PRG-VIE --seed 1$/m);
  });

  it('put a difference into words', async () => {
    const { stdout } = await gnd('diff', first, second);
    expect(stdout)
      .to.match(/^they part +at step 200$/m)
      .and.match(/^PRG-VIE +26 +0 +-26$/m);
  });

  it('give a route as its nodes in order, the tolls side by side, and what the others pay', async () => {
    const { stdout } = await gnd('explain', first, '--step', 265);
    expect(stdout).to.include('from  BER > HAM > AMS > BRU > PAR').and.include('to    BER > HAM > FRA > PAR');
    // The cost rises by 302, which is what the others pay less what the mover saves.
    expect(stdout)
      .to.match(/HAM-BER +201 +201/)
      .and.include('It saves 96.3333. Everyone else together pays 398.333 more.');
  });

  it('refuse flags that a fork has no use for', async () => {
    for (const [flags, message] of [
      [['--start', 'random'], /takes no --start/],
      [['--split', 2], /--split is for importing/],
    ]) {
      const { status, stderr } = await gnd('fork', first, ...flags);
      expect(status).to.equal(2);
      expect(stderr).to.match(message);
    }
  });
});
