import type { ListenerHooks } from '../../../coordinator/network/agent-socket.js';
import { listen, type Address } from '../../../coordinator/network/server.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { refusalNoter } from './sockets.js';
import type { Transport } from './transport.js';

interface RemoteOptions extends Address {
  agents: number;
  token: string;
  /** With the address and port taken. */
  onListening(address: string, port: number): void;
  onNote: OnNote;
}

/** Notes who joins and, until play begins, how many are there. */
function noteArrivals(expected: number, onNote: OnNote): Pick<ListenerHooks, 'onJoin' | 'onLeave'> {
  let [present, isWaiting] = [0, true];
  return {
    onJoin(name) {
      present++;
      onNote(`The agent ${quote(name)} joined${isWaiting ? ` (${present} of ${expected})` : ''}.`);
      isWaiting &&= present < expected;
    },
    onLeave: () => present--,
  };
}

/** Agents that others start, on any host. */
export function remoteTransport(remote: RemoteOptions): Transport {
  const { agents, token, onNote } = remote;
  return {
    agents,
    processes: agents,
    async open(coordinator) {
      const hooks = { token, coordinator, ...noteArrivals(agents, onNote), onRefusal: refusalNoter(onNote) };
      const { address, close } = await listen(remote, hooks, agents, coordinator.record.game.costs.length);
      return { start: () => remote.onListening(address.address, address.port), close };
    },
  };
}
