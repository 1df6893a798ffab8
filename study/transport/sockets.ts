import { randomBytes } from 'node:crypto';
import type { ListenerHooks } from '../../coordinator/network/agent-socket.js';
import { Launcher } from '../../coordinator/network/launcher.js';
import { listen, type Address } from '../../coordinator/network/server.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { AGENT_FILE } from '../agent-file.js';
import type { Transport } from './transport.js';

const REFUSALS_NOTED = 20;

export function runToken(): string {
  return process.env.GND_TOKEN || randomBytes(24).toString('base64url');
}

/** Strangers must not be able to fill a log. */
function refusalNoter(onNote?: OnNote): ListenerHooks['onRefusal'] {
  let count = 0;
  return (address, reason) => {
    if (++count <= REFUSALS_NOTED) onNote?.(`Turned away a connection from ${address}: ${reason}.`);
    if (count === REFUSALS_NOTED) onNote?.('Further connections that are turned away will not be noted.');
  };
}

/** Agent processes on this machine, started and replaced by the run. */
export function processTransport(count: number, onNote?: OnNote): Transport {
  return {
    agents: count,
    processes: count,
    async open(coordinator, record) {
      let launcher: Launcher | undefined;
      const token = runToken();
      const hooks: ListenerHooks = {
        token,
        coordinator,
        onJoin: (name) => launcher?.joined(name),
        onLeave: (name, reason) => launcher?.lost(name, reason),
        dismiss: (name) => launcher?.kill(name),
        onRefusal: refusalNoter(onNote),
      };
      const server = await listen({ host: '127.0.0.1', port: 0 }, hooks, count, record.game.costs.length);
      return {
        start() {
          launcher = new Launcher({
            count,
            agentFile: AGENT_FILE,
            url: `ws://127.0.0.1:${server.address.port}`,
            token,
            progress: () => record.state?.step ?? -1,
            onNote,
            onFailure: (error) => coordinator.fail(error),
          });
        },
        close: async () => void (await Promise.all([launcher?.stop(), server.close()])),
      };
    },
  };
}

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
    async open(coordinator, record) {
      const hooks = { token, coordinator, ...noteArrivals(agents, onNote), onRefusal: refusalNoter(onNote) };
      const { address, close } = await listen(remote, hooks, agents, record.game.costs.length);
      return { start: () => remote.onListening(address.address, address.port), close };
    },
  };
}
