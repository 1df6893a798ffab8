import { Worker, type MessagePort } from 'node:worker_threads';
import type { Answer, Ask, Setup } from '../../shared/protocol/messages.js';
import { Agent } from '../agent.js';

export interface HostedAgent {
  ask(ask: Ask): void;
  stop(): void;
}

export interface AnswerSink {
  answer(answer: Answer): void;
  fail(error: unknown): void;
}

/** Runs an agent on the caller's thread. */
export function hostHere(setup: Setup, sink: AnswerSink): HostedAgent {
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
export function hostInThread(setup: Setup, sink: AnswerSink, agentFile: string): HostedAgent {
  const worker = new Worker(agentFile, { workerData: setup, execArgv: [] });
  worker.on('message', sink.answer).on('error', sink.fail);
  return { ask: (ask) => worker.postMessage(ask), stop: () => void worker.off('message', sink.answer).terminate() };
}

/** The far end of `hostInThread`. */
export function serveThread(setup: Setup, port: MessagePort): void {
  const agent = new Agent(setup);
  port.on('message', (ask: Ask) => port.postMessage(agent.answer(ask)));
}
