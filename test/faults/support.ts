import { execFile } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { generateScenario } from '../../scenarios/generate/index.js';
import { run } from '../../study/play/run.js';
import { scratch, start, until } from '../support/cli.js';

export const TOKEN = 'a-token-for-tests-8f3b2c';
const SABOTEUR = fileURLToPath(new URL('saboteur.cjs', import.meta.url));

async function sample(options) {
  const [scenario, file] = [generateScenario('grid', options), scratch('grid.json')];
  writeFileSync(file, JSON.stringify(scenario));
  const { digest } = await run(scenario, { agents: 0 });
  return { scenario, file, digest };
}

/** Each with the digest of its undisturbed run. Under a real exponent, agents answer on a thread of their own. */
export const ROUTES = await sample({ size: 7, players: 200 });
export const TREES = await sample({ size: 6, players: 80, type: 'connect', terminals: 4, alpha: 2.5 });

/** Declares tests that run at the same time, because they spend it waiting for real timeouts. */
export function together(tests) {
  let outcomes;
  before(() => {
    outcomes = Object.values(tests).map((test) => test());
    for (const outcome of outcomes) outcome.catch(() => undefined);
  });
  Object.keys(tests).forEach((title, index) => it(title, () => outcomes[index]));
}

const launched = new Set();
process.on('exit', () => launched.forEach((command) => command.signalGroup('SIGKILL')));

/** Starts the built command in a process group of its own. `sabotage` is for saboteur.cjs. */
export function launch(args, { sabotage, env } = {}) {
  const preload = sabotage && { NODE_OPTIONS: `--require "${SABOTEUR}"`, SABOTAGE: JSON.stringify(sabotage) };
  const command = start(args, { detached: true, env: { ...process.env, GND_TOKEN: TOKEN, ...preload, ...env } });
  const processes = () => processesOf(command.child.pid);
  const group = {
    ...command,
    processes,
    signalGroup(signal) {
      try {
        process.kill(-command.child.pid, signal);
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
    },
    frozen: (name) =>
      until(async () => (await processes()).find(({ state, line }) => state === 'T' && line.split(' ').includes(name))),
    async gone(seconds = 0) {
      const deadline = Date.now() + 1000 * seconds;
      while (Date.now() < deadline && (await processes()).length > 0);
      expect(await processes(), 'processes left').to.deep.equal([]);
      launched.delete(group);
    },
  };
  launched.add(group);
  return group;
}

async function processesOf(group) {
  const { stdout } = await promisify(execFile)('ps', ['-Aww', '-o', 'pgid=,pid=,stat=,args=']);
  return [...stdout.matchAll(new RegExp(`^ *${group} +(\\d+) +([^Z ]).*$`, 'gm'))].map(([line, pid, state]) => ({
    pid: Number(pid),
    state,
    line,
  }));
}

/** Holds each agent's thread in the middle of play on TREES, from `reached` until `release`. */
export function longTurn() {
  const holdWhile = scratch('hold');
  writeFileSync(holdWhile, '');
  return {
    sabotage: { holdWhile },
    reached: () => until(() => existsSync(`${holdWhile}.held`)),
    release: () => rmSync(holdWhile),
  };
}

export const serve = ({ file }, agents, more = [], how = {}) =>
  launch(['serve', file, '--port', 0, '--agents', agents, '--json', ...more], how);

export const addressOf = async (server) => (await server.printed(/gnd agent (wss?:\S+)\n/))[1];

/** Waits for a command to exit with this status and leave no process. Gives what it said, and its result if any. */
export async function ends(command, expected = 0) {
  const { status, stdout, stderr } = await command.done;
  expect(status, stderr).to.equal(expected);
  await command.gone();
  return { stderr, ...(stdout && JSON.parse(stdout)) };
}

export async function resumes(trace, { digest }) {
  const outcome = await ends(launch(['resume', trace, '--agents', 0, '--json']));
  expect(outcome.digest).to.equal(digest);
  return outcome;
}
