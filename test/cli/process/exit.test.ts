import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { start } from '../../support/cli.js';
import { scratchFile } from '../../support/play.js';

const started = [];

/** Starts a run that never ends. `onAbort` is what its process does besides when it is first asked to stop. */
async function endlessRun(signal, onAbort) {
  const rule = scratchFile(
    'rule.mjs',
    `process.once('${signal}', () => { console.log('asked to stop'); ${onAbort} });
     export default ({ step }) => void (step === 1 && console.log('playing'));`,
  );
  const run = start(['run', 'backbone', '--agents', 0, '--rule', rule, '--max-steps', 1e9, '--json']);
  started.push(run.child);
  await run.printed(/playing/);
  run.child.kill(signal);
  await run.printed(/asked to stop/);
  return run;
}

describe('a signal that comes twice', () => {
  afterEach(() => started.splice(0).forEach((child) => child.kill('SIGKILL')));

  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`is one request if ${signal} is repeated at once, however long the command takes to read it`, async () => {
      const repeat = `process.kill(process.pid, '${signal}');`;
      const work = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);';
      const linger = `setTimeout(() => console.log('not cut short'), 100);`;
      const { status, stdout, stderr } = await (await endlessRun(signal, repeat + work + linger)).done;
      expect(JSON.parse(stdout)).to.include({ stop: 'interrupted' });
      expect(stderr).to.include('not cut short');
      expect(status).to.equal(130);
    });
  }

  it('ends the command if it comes later', async () => {
    const { child, done } = await endlessRun('SIGINT', 'setTimeout(() => process.exit(3), 60_000);');
    while (child.exitCode === null && child.signalCode === null) {
      await sleep(600);
      child.kill('SIGINT');
    }
    expect(await done).to.include({ status: 130 });
  });
});
