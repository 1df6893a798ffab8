import { on, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { WebSocket } from 'ws';
import { decode, encode } from '../../shared/protocol/codec.js';
import { PROTOCOL } from '../../shared/protocol/messages.js';
import { gndJson, ROOT, scratch } from '../support/cli.js';
import { scratchFile } from '../support/play.js';
import { addressOf, ends, launch, ROUTES, serve, together, TOKEN } from './support.js';

const EQUAL_SPLIT = join(ROOT, 'examples/equal-split.js');
const BACKBONE = { file: 'backbone' };

const undisturbed = (...words) => gndJson('run', ...words, '--agents', 0);

/** Says hello as release 1's agents do, and then answers only pings. Gives the coordinator's last message. */
async function muteAgent(url) {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.send(encode({ type: 'hello', protocol: PROTOCOL, token: TOKEN, name: 'mute', engine: 1 }));
  let last;
  for await (const [bytes] of on(socket, 'message', { close: ['close'] })) last = decode(bytes);
  return last;
}

describe('real processes, under the options that agents must know of', () => {
  together({
    async 'turn away an agent that lacks a feature, and tell both sides why'() {
      const options = ['--jitter', 2, '--stubborn', 0.1, '--max-steps', 300];
      const server = serve(BACKBONE, 1, options);
      const url = await addressOf(server);
      const refusal = await muteAgent(url);
      expect(refusal).to.include({ type: 'refused', retry: false });
      expect(refusal.reason).to.include('it lacks the features jitter, behaviour');
      await ends(launch(['agent', url]));
      const { digest, stderr } = await ends(server);
      expect(stderr).to.include(refusal.reason);
      expect(digest).to.equal((await undisturbed('backbone', ...options)).digest);
    },

    async "let in only an agent whose sharing has the run's content, under any name"() {
      const text = readFileSync(EQUAL_SPLIT, 'utf8');
      const [same, other] = [scratchFile('same.mjs', text), scratchFile('equal-split.mjs', text.replace('+ 1', '+ 2'))];
      const options = ['--sharing', EQUAL_SPLIT, '--max-steps', 300];
      const server = serve(BACKBONE, 1, options);
      const url = await addressOf(server);
      expect((await ends(launch(['agent', url]), 2)).stderr).to.match(/lacks the feature own-sharing.*--sharing/);
      expect((await ends(launch(['agent', url, '--sharing', other]), 2)).stderr).to.include('the contents differ');
      await ends(launch(['agent', url, '--sharing', same]));
      expect(await ends(server)).to.include({ digest: (await undisturbed('backbone', ...options)).digest });
    },

    async 'keep the digest through a killed agent, a killed coordinator and a resume'() {
      const [trace, own] = [scratch('run.trace'), ['--sharing', EQUAL_SPLIT]];
      const behaviour = '--menu 3 --start random --delay 1 --jitter 2 --stubborn 0.1 --altruists 0.3 --altruism 0.5';
      const game = ['backbone', ...`${behaviour} --temperature 200 --cool 4000 --max-steps 4500`.split(' '), ...own];
      const sabotage = { freeze: { 'local-1': 20, 'local-3': 20 } };
      const run = launch(['run', ...game, '--agents', 2, '--trace', trace], { sabotage });
      process.kill((await run.frozen('local-1')).pid, 'SIGKILL');
      await run.frozen('local-3');
      run.signalGroup('SIGKILL');
      await run.gone(5);
      const before = await gndJson('replay', trace);
      expect([before.stop, before.moves > 0]).to.deep.equal(['interrupted', true]);
      const { digest, missed, backfired, groups } = await undisturbed(...game);
      const resumed = await ends(launch(['resume', trace, ...own, '--agents', 3, '--json']));
      expect(resumed).to.deep.include({ digest, missed, backfired, groups });
      expect(await gndJson('replay', trace, '--verify', ...own)).to.include({ digest });
    },
  });
});

describe('--turn-timeout', () => {
  it('drops an agent that answers pings but no question, and the result says so', async () => {
    const trace = scratch('run.trace');
    const server = serve(ROUTES, 2, ['--turn-timeout', 2, '--trace', trace]);
    const url = await addressOf(server);
    const [refusal] = await Promise.all([muteAgent(url), ends(launch(['agent', url]))]);
    expect(refusal.reason).to.include('open for 2 seconds (--turn-timeout)');
    const { digest, agents } = await ends(server);
    expect(digest).to.equal(ROUTES.digest);
    const mute = agents.find(({ name }) => name === 'mute');
    expect(mute).to.include({ lost: true, moves: 0, questions: 1 });
    expect(mute.waitedSeconds).to.be.at.least(2);
    expect(agents.filter(({ lost }) => !lost).map(({ players }) => players)).to.deep.equal([200]);
    expect((await gndJson('replay', trace)).agents).to.deep.equal(agents);
  });
});
