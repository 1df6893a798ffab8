import type { Game } from '../shared/game/game.js';
import type { Answer, Ask, Setup } from '../shared/protocol/messages.js';
import { releaseModules, type UserModule } from '../shared/run/modules.js';
import { Agent } from './agent.js';

export interface HostedAgent {
  hear(message: Setup | Ask): void;
  stop(): void;
}

export interface AnswerSink {
  answer(answer: Answer): void;
  fail(error: unknown): void;
}

/** Runs an agent on the caller's thread. `gameOf` gives a setup's game, if this thread has compiled it already. */
export function hostHere(
  sink: AnswerSink,
  modules: readonly UserModule[],
  gameOf?: (setup: Setup) => Game | undefined,
): HostedAgent {
  let agent: Agent | undefined;
  const hear = (message: Setup | Ask): void => {
    let answer: Answer | undefined;
    try {
      if (message.type === 'setup') agent = new Agent(message, { game: gameOf?.(message), modules });
      else answer = agent?.answer(message);
    } catch (error) {
      sink.fail(error);
    }
    if (answer) sink.answer(answer);
  };
  return { hear, stop: () => releaseModules(modules) };
}

/** Keeps an agent `here` until a setup calls for a thread, so that pings and signals are heard during a long turn. */
export function hostAsNeeded(here: HostedAgent, threadFor: (setup: Setup) => HostedAgent | undefined): HostedAgent {
  let host = here;
  return {
    hear(message) {
      if (message.type === 'setup' && host === here) host = threadFor(message) ?? here;
      host.hear(message);
    },
    stop: () => host.stop(),
  };
}
