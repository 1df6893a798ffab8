// A strategy in Python. runner.py runs the module in a child process, one for all the players of an agent. An agent takes
// its turns without pausing, so a second thread, relay.ts, talks to the child while the agent waits. Unlike a read from a
// pipe, that wait ends when the agent's thread is told to stop.
import { once } from 'node:events';
import { readFileSync, realpathSync } from 'node:fs';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { ModuleFile } from '../../../shared/run/modules.js';
import type { StrategyModule, UncheckedStrategy } from '../../../shared/strategies/strategy.js';
import { InputError } from '../../../shared/util/errors.js';
import { quote } from '../../../shared/util/text.js';
import { builtFile } from '../../built-files.js';
import { StrategyFault } from '../../response/strategy-answer.js';
import { SECONDS_TO_LOAD } from '../containment.js';
import type { RelayData } from './relay.js';

/** A line from runner.py, or from the relay once the process `hasEnded`. */
interface Said {
  params?: unknown;
  improving?: unknown;
  wants?: 'tolls';
  answer?: unknown;
  fault?: string;
  hasEnded?: true;
}

/** A program that plays many runs needs one relay for each module. */
const loaded = new Map<string, UncheckedStrategy>();

export async function loadPython({ path, hashes }: ModuleFile, signal?: AbortSignal): Promise<UncheckedStrategy> {
  const file = realpathSync(path);
  const known = loaded.get(file + hashes[0]);
  if (known) return known;

  const python = new PythonProcess(file);
  const { params, improving, fault } = await python.load(signal);
  if (fault) throw new InputError(`Cannot load the strategy ${quote(path)}: it ${fault}`);
  const choose: StrategyModule['choose'] = (turn) => {
    const { step, time, player, weight, reply, pays, best, replies, memory, params } = turn;
    const random = String(turn.random());
    let said = python.ask({ step, time, player, weight, reply, pays, best, replies, memory, params, random });
    if (said.wants) said = python.ask(turn.tolls);
    if (said.fault) throw new StrategyFault(said.fault);
    return said.answer;
  };
  const strategy = { params, improving, choose, release: () => python.stop() };
  loaded.set(file + hashes[0], strategy);
  return strategy;
}

/** A module keeps no state, so its process may end at any time. The next question starts another. */
class PythonProcess {
  private readonly channel = new MessageChannel();
  private readonly isAnswered = new Int32Array(new SharedArrayBuffer(4));
  private readonly relay: Worker;
  /** It holds the module's text, so that every process has the same, whatever becomes of the file. */
  private readonly firstLine: string;
  private isRunning = false;

  constructor(path: string) {
    this.firstLine = JSON.stringify({ path, source: readFileSync(path, 'latin1'), patience: SECONDS_TO_LOAD });
    const { port2: port } = this.channel;
    const workerData: RelayData = { runner: builtFile('strategy-runner.py'), port, isAnswered: this.isAnswered };
    this.relay = new Worker(builtFile('python-relay.js'), { workerData, transferList: [port], execArgv: [] });
    this.relay.unref();
  }

  /** The first start, during which this thread stays free. After a fault there is no other. */
  async load(signal?: AbortSignal): Promise<Said> {
    const { port1: port } = this.channel;
    port.postMessage(this.firstLine);
    const [line] = await once(port, 'message', { signal }).catch(() => {
      void this.relay.terminate();
      throw signal?.reason;
    });
    Atomics.wait(this.isAnswered, 0, 0);
    const said = this.afterLoading(JSON.parse(line as string) as Said);
    if (said.fault) void this.relay.terminate();
    return said;
  }

  ask(message: object): Said {
    const start = this.isRunning ? {} : this.afterLoading(this.exchange(this.firstLine));
    if (start.fault) return start;
    const said = this.exchange(JSON.stringify(message));
    this.isRunning = !said.hasEnded;
    return said;
  }

  stop(): void {
    if (this.isRunning) this.exchange(null);
    this.isRunning = false;
  }

  private afterLoading(said: Said): Said {
    this.isRunning = !said.hasEnded;
    if (said.fault) this.stop();
    return said;
  }

  private exchange(line: string | null): Said {
    const { port1: port } = this.channel;
    Atomics.store(this.isAnswered, 0, 0);
    port.postMessage(line);
    // The relay's call to wake may be late, and come during the next exchange.
    while (Atomics.load(this.isAnswered, 0) === 0) Atomics.wait(this.isAnswered, 0, 0);
    return JSON.parse(receiveMessageOnPort(port)?.message as string) as Said;
  }
}
