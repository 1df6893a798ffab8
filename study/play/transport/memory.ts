import { AgentHost, type AnswerSink } from '../../../agent/process/host.js';
import { hasSlowTurns } from '../../../coordinator/agents/setup.js';
import type { Coordinator } from '../../../coordinator/coordinator.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import type { ToAgent } from '../../../shared/protocol/messages.js';
import { FEATURES } from '../../../shared/run/features.js';
import { ENGINE } from '../../../shared/version.js';
import { AGENT_FILE } from '../built-files.js';
import type { OpenTransport, Transport } from './transport.js';

/** One agent in this process. If the run is `interruptible`, slow turns go to a thread, so that a signal is heard. */
export function memoryTransport(interruptible: boolean): Transport {
  return { agents: 1, processes: 0, open: async (coordinator, record) => connect(coordinator, record, interruptible) };
}

function connect(
  coordinator: Coordinator,
  { game, header, ownSharing }: RunRecord,
  interruptible: boolean,
): OpenTransport {
  let host: AgentHost | undefined;
  const start = (): void => {
    const sink: AnswerSink = {
      answer: (answer) => coordinator.receive(slot, answer),
      fail: (error) => coordinator.fail(error),
    };
    // A large game alone gets no thread here: there are no pings to answer, and a thread would copy every reply.
    const needsThread = interruptible && hasSlowTurns(game, header.options);
    host = new AgentHost(sink, { agentFile: needsThread ? AGENT_FILE : undefined, sharing: ownSharing, game });
    const deliver = (message: ToAgent): void => {
      if (message.type === 'refused') coordinator.fail(new Error(`the agent was refused: ${message.reason}`));
      else host?.hear(message);
    };
    const link = { send: (message: ToAgent) => void setImmediate(deliver, message), close: () => undefined };
    const slot = coordinator.join(link, { name: 'this process', engine: ENGINE, features: FEATURES });
  };
  const close = async (): Promise<void> => {
    await new Promise(setImmediate);
    host?.stop();
  };
  return { start, close };
}
