// Playwright cannot drive a stock Firefox, so this speaks WebDriver BiDi to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import WebSocket from 'ws';
import { need, scratch, until } from '../support/cli.js';

/** So that it calls none of its own services. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
};

/** Gives a suite a tab: `open` loads an address, and `read` gives the value of an expression. */
export function useFirefox() {
  let child, socket, context;
  const waiting = new Map();
  let lastId = 0;

  function send(method, params) {
    socket.send(JSON.stringify({ id: ++lastId, method, params }));
    return new Promise((resolve, reject) =>
      waiting.set(lastId, (answer) =>
        answer.type === 'error' ? reject(new Error(answer.message)) : resolve(answer.result),
      ),
    );
  }

  before(async function () {
    need(this, 'firefox-esr', '--version');
    const profile = scratch();
    const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref('${name}', ${value});\n`);
    writeFileSync(join(profile, 'user.js'), lines.join(''));
    const flags = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'];
    child = spawn('firefox-esr', flags, {
      env: { ...process.env, HOME: profile },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    const [address] = await until(
      () => /ws:\/\/127\.0\.0\.1:\d+(?=\s)/.exec(said),
      () => `Firefox's address in:\n${said}`,
    );
    await once((socket = new WebSocket(`${address}/session`)), 'open');
    socket.on('message', (text) => {
      const answer = JSON.parse(String(text));
      waiting.get(answer.id)?.(answer);
    });
    await send('session.new', { capabilities: {} });
    ({ context } = await send('browsingContext.create', { type: 'tab' }));
  });

  after(async () => {
    socket?.terminate();
    if (child?.kill()) await once(child, 'exit');
  });

  return {
    open: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async read(expression) {
      const { result, exceptionDetails } = await send('script.evaluate', {
        expression,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value;
    },
  };
}
