import { Worker, type MessagePort } from 'node:worker_threads';
import type { Game } from '../../shared/game/game.js';
import type { Answer, Ask, Setup, ToAgent } from '../../shared/protocol/messages.js';
import type { LoadedSharing } from '../../shared/sharing/own.js';
import { RunError } from '../../shared/util/errors.js';
import { Agent } from '../agent.js';

interface HostedAgent {
  ask(ask: Ask): void;
  stop(): void;
}

export interface AnswerSink {
  answer(answer: Answer): void;
  fail(error: unknown): void;
}

interface HostConfig {
  /** The built agent program, for its thread. Without it, even slow turns stay on this one. */
  agentFile?: string;
  sharing?: LoadedSharing;
  /** The coordinator's, if it is in this process. */
  game?: Game;
}

/** What an agent's thread is given. It loads the sharing again, since a function cannot pass between threads. */
export interface ThreadData {
  setup: Setup;
  sharing?: Omit<LoadedSharing, 'pays'>;
}

/** Makes an agent from the first `setup`, and puts each `ask` to it. */
export class AgentHost {
  private agent: HostedAgent | undefined;

  constructor(
    private readonly sink: AnswerSink,
    private readonly config: HostConfig,
  ) {}

  hear(message: ToAgent): void {
    const { sink } = this;
    const { agentFile, sharing } = this.config;
    if (message.type === 'ask') this.agent?.ask(message);
    if (message.type !== 'setup') return;
    this.agent ??=
      agentFile && message.slowTurns
        ? hostInThread(message, sink, agentFile, sharing)
        : hostHere(message, sink, this.config);
  }

  stop(): void {
    this.agent?.stop();
  }
}

/** Runs an agent on the caller's thread. */
function hostHere(setup: Setup, sink: AnswerSink, { game, sharing }: HostConfig): HostedAgent {
  const attempt = <Value>(work: () => Value): Value | undefined => {
    try {
      return work();
    } catch (error) {
      sink.fail(error);
      return undefined;
    }
  };
  const agent = attempt(() => new Agent(setup, { game, ownSharing: sharing?.pays }));
  return {
    ask(ask) {
      const answer = attempt(() => agent?.answer(ask));
      if (answer) sink.answer(answer);
    },
    stop: () => undefined,
  };
}

/** Runs an agent on a thread of its own, so that pings and signals are heard during a long turn. */
function hostInThread(setup: Setup, sink: AnswerSink, agentFile: string, sharing?: LoadedSharing): HostedAgent {
  const workerData: ThreadData = { setup, sharing: sharing && { path: sharing.path, hash: sharing.hash } };
  const worker = new Worker(agentFile, { workerData, execArgv: [] });
  worker.on('message', sink.answer);
  // An error loses its class between threads.
  worker.on('error', (error) => sink.fail(error.name === 'RunError' ? new RunError(error.message) : error));
  return { ask: (ask) => worker.postMessage(ask), stop: () => void worker.off('message', sink.answer).terminate() };
}

/** The far end of `hostInThread`. */
export async function serveThread({ setup, sharing }: ThreadData, port: MessagePort): Promise<void> {
  const loaded = sharing && (await (await import('../plugins/sharing.js')).loadSharing(sharing.path, sharing.hash));
  const agent = new Agent(setup, { ownSharing: loaded?.pays });
  port.on('message', (ask: Ask) => port.postMessage(agent.answer(ask)));
}
