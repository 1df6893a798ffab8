// A strategy in Python. runner.py runs the module in a child process, one for all the players of an agent. An agent takes
// its turns without pausing, so a second thread, relay.ts, talks to the child while the agent waits.
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { ModuleFile } from '../../../shared/run/modules.js';
import type { StrategyModule, UncheckedStrategy } from '../../../shared/strategies/strategy.js';
import { InputError } from '../../../shared/util/errors.js';
import { quote } from '../../../shared/util/text.js';
import { builtFile } from '../../built-files.js';
import { StrategyFault } from '../../response/strategy-answer.js';
import type { RelayData } from './relay.js';

interface Said {
  params?: unknown;
  improving?: unknown;
  wants?: 'tolls';
  answer?: unknown;
  fault?: string;
}

/** The runs of a sweep share a process. */
const loaded = new Map<string, UncheckedStrategy>();

export async function loadPython({ path, hashes }: ModuleFile): Promise<UncheckedStrategy> {
  const file = realpathSync(path);
  const known = loaded.get(file + hashes[0]);
  if (known) return known;

  const { port1: port, port2 } = new MessageChannel();
  const count = new Int32Array(new SharedArrayBuffer(4));
  const workerData: RelayData = { words: ['-B', builtFile('strategy-runner.py'), file], port: port2, count };
  new Worker(builtFile('python-relay.js'), { workerData, transferList: [port2], execArgv: [] }).unref();
  port.postMessage(null);
  const { params, improving, fault } = JSON.parse((await once(port, 'message'))[0] as string) as Said;
  if (fault) throw new InputError(`Cannot load the strategy ${quote(path)}: it ${fault}`);

  let heard = 1;
  const exchange = (message: object): Said => {
    port.postMessage(JSON.stringify(message));
    for (let now = Atomics.load(count, 0); now !== ((heard + 1) | 0); now = Atomics.load(count, 0))
      Atomics.wait(count, 0, now);
    heard++;
    return JSON.parse(receiveMessageOnPort(port)?.message as string) as Said;
  };
  const choose: StrategyModule['choose'] = (turn) => {
    const { step, time, player, weight, reply, pays, best, replies, memory, params } = turn;
    const random = String(turn.random());
    let said = exchange({ step, time, player, weight, reply, pays, best, replies, memory, params, random });
    if (said.wants) said = exchange(turn.tolls);
    if (said.fault) throw new StrategyFault(said.fault);
    return said.answer;
  };
  loaded.set(file + hashes[0], { params, improving, choose });
  return { params, improving, choose };
}
