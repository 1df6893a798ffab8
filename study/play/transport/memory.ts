import { hostAsNeeded, hostHere, type AnswerSink, type HostedAgent } from '../../../agent/host.js';
import { hasSlowTurns } from '../../../coordinator/agents/setup.js';
import type { Coordinator } from '../../../coordinator/coordinator.js';
import type { ToAgent } from '../../../shared/protocol/messages.js';
import { FEATURES } from '../../../shared/run/features.js';
import type { ModuleFile } from '../../../shared/run/modules.js';
import { inNextTask } from '../../../shared/util/next-task.js';
import { ENGINE } from '../../../shared/version.js';
import type { OpenTransport, Transport } from './transport.js';

/** Starts an agent on another thread. */
export type StartThread = (sink: AnswerSink, modules: readonly ModuleFile[]) => HostedAgent;

/**
 * One agent in this process. With `startThread`, slow turns go to a thread, so that a signal is heard. `later` says when
 * each message reaches the agent, so a caller can hold play back.
 */
export function memoryTransport(startThread?: StartThread, later = inNextTask): Transport {
  return { agents: 1, processes: 0, open: async (coordinator) => connect(coordinator, later, startThread) };
}

function connect(coordinator: Coordinator, later: typeof inNextTask, startThread?: StartThread): OpenTransport {
  const { loaded } = coordinator.record;
  let host: HostedAgent | undefined;
  const start = (): void => {
    const sink: AnswerSink = {
      answer: (answer) => coordinator.receive(slot, answer),
      fail: (error) => coordinator.fail(error),
    };
    // A large game alone gets no thread here: there are no pings to answer, and a thread would copy every reply.
    host = hostAsNeeded(
      hostHere(sink, loaded, () => coordinator.record.game),
      () => {
        const { game, header } = coordinator.record;
        return hasSlowTurns(game, header.options) ? startThread?.(sink, loaded) : undefined;
      },
    );
    const deliver = (message: ToAgent): void => {
      if (message.type === 'refused') coordinator.fail(new Error(`the agent was refused: ${message.reason}`));
      else if (message.type !== 'end') host?.hear(message);
    };
    const link = { send: (message: ToAgent) => later(() => deliver(message)), close: () => undefined };
    const slot = coordinator.join(link, { name: 'this process', engine: ENGINE, features: FEATURES });
  };
  const close = async (): Promise<void> => {
    await new Promise<void>(inNextTask);
    host?.stop();
  };
  return { start, close };
}
