import { Worker, type MessagePort } from 'node:worker_threads';
import type { Answer, Ask, Setup, ToAgent } from '../../shared/protocol/messages.js';
import { Agent } from '../agent.js';

interface HostedAgent {
  ask(ask: Ask): void;
  stop(): void;
}

export interface AnswerSink {
  answer(answer: Answer): void;
  fail(error: unknown): void;
}

/** Makes an agent from the first `setup`, and puts each `ask` to it. Without `agentFile`, even slow turns stay here. */
export class AgentHost {
  private agent: HostedAgent | undefined;

  constructor(
    private readonly sink: AnswerSink,
    private readonly agentFile?: string,
  ) {}

  hear(message: ToAgent): void {
    const { sink, agentFile } = this;
    if (message.type === 'ask') this.agent?.ask(message);
    if (message.type !== 'setup') return;
    this.agent ??= agentFile && message.slowTurns ? hostInThread(message, sink, agentFile) : hostHere(message, sink);
  }

  stop(): void {
    this.agent?.stop();
  }
}

/** Runs an agent on the caller's thread. */
function hostHere(setup: Setup, sink: AnswerSink): HostedAgent {
  const attempt = <Value>(work: () => Value): Value | undefined => {
    try {
      return work();
    } catch (error) {
      sink.fail(error);
      return undefined;
    }
  };
  const agent = attempt(() => new Agent(setup));
  return {
    ask(ask) {
      const answer = attempt(() => agent?.answer(ask));
      if (answer) sink.answer(answer);
    },
    stop: () => undefined,
  };
}

/** Runs an agent on a thread of its own, so that pings and signals are heard during a long turn. */
function hostInThread(setup: Setup, sink: AnswerSink, agentFile: string): HostedAgent {
  const worker = new Worker(agentFile, { workerData: setup, execArgv: [] });
  worker.on('message', sink.answer).on('error', sink.fail);
  return { ask: (ask) => worker.postMessage(ask), stop: () => void worker.off('message', sink.answer).terminate() };
}

/** The far end of `hostInThread`. */
export function serveThread(setup: Setup, port: MessagePort): void {
  const agent = new Agent(setup);
  port.on('message', (ask: Ask) => port.postMessage(agent.answer(ask)));
}
