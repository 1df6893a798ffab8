import { AGENT_FILE } from '../../../agent/built-files.js';
import type { ListenerHooks } from '../../../coordinator/network/agent-socket.js';
import { Launcher } from '../../../coordinator/network/launcher.js';
import { listen } from '../../../coordinator/network/server.js';
import { agentFilesOf } from '../../../shared/run/modules.js';
import type { OnNote } from '../../../shared/util/text.js';
import { refusalNoter, runToken } from './sockets.js';
import type { Transport } from './transport.js';

/** Agent processes on this machine, started and replaced by the run. */
export function processTransport(count: number, onNote?: OnNote): Transport {
  return {
    agents: count,
    processes: count,
    async open(coordinator) {
      const { record } = coordinator;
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
            modules: agentFilesOf(record.loaded),
            progress: () => coordinator.record.state?.step ?? -1,
            onNote,
            onFailure: (error) => coordinator.fail(error),
          });
        },
        close: async () => void (await Promise.all([launcher?.stop(), server.close()])),
      };
    },
  };
}
