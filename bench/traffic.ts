import type { AgentLink } from '../coordinator/agents/roster.js';
import type { Scenario } from '../shared/game/scenario.js';
import { encode } from '../shared/protocol/codec.js';
import { run } from '../study/play/run.js';
import { processTransport } from '../study/play/transport/local-processes.js';
import type { Transport } from '../study/play/transport/transport.js';

/** The messages and bytes per move that cross the coordinator's sockets, both ways, from the first step on. */
export async function trafficPerMove(scenario: Scenario, agents: number, maxSteps: number): Promise<number[]> {
  const processes = processTransport(agents);
  let [messages, bytes] = [0, 0];
  const transport: Transport = {
    ...processes,
    open(coordinator) {
      const { record } = coordinator;
      const count = <Message>(message: Message): Message => {
        if (!record.state?.step) return message;
        messages++;
        bytes += encode(message as object).length;
        return message;
      };
      const counting = (link: AgentLink): AgentLink => ({
        send: (message) => link.send(count(message)),
        close: link.close.bind(link),
      });
      const [join, receive] = [coordinator.join.bind(coordinator), coordinator.receive.bind(coordinator)];
      coordinator.join = (link, hello) => join(counting(link), hello);
      coordinator.receive = (slot, message) => receive(slot, count(message));
      return processes.open(coordinator);
    },
  };
  const { moves } = await run(scenario, { maxSteps }, { transport });
  return [messages / moves, bytes / moves];
}
