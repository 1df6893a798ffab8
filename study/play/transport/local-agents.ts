import { availableParallelism } from 'node:os';
import { AGENT_FILE } from '../../../agent/built-files.js';
import { hostInThread } from '../../../agent/process/thread.js';
import { hasSlowTurns } from '../../../coordinator/agents/setup.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { checkWhole } from '../../../shared/util/option-checks.js';
import type { OnNote } from '../../../shared/util/text.js';
import { agentMemory, checkAgentsFit } from './agent-memory.js';
import { memoryTransport } from './memory.js';
import type { Transport } from './transport.js';

export interface AgentOptions {
  /** How many agent processes: `each` is one per player, and 0 plays in this process. */
  agents?: number | 'each';
  /** Drop an agent process that leaves a question open for this many seconds. By default play waits for it. */
  turnTimeout?: number;
  /** Ends play early. The result so far has `stop: 'interrupted'`. */
  signal?: AbortSignal;
  onNote?: OnNote;
}

export async function localAgents(record: RunRecord, { agents, signal, onNote }: AgentOptions): Promise<Transport> {
  const wanted = agents === 'each' ? Infinity : checkWhole('agents', agents ?? agentsByDefault(record), 0);
  const count = Math.min(wanted, record.game.players.length);
  if (count === 0) return thisProcess(signal);
  checkAgentsFit('agents', count, agentMemory(record), onNote);
  const { processTransport } = await import('./local-processes.js');
  return processTransport(count, onNote);
}

/** Quick turns, one at a time on fresh news, are a chain. Further agents only add round trips to it. */
function agentsByDefault({ game, header, schedule }: RunRecord): number {
  const isChain = schedule.playerAt && !schedule.isStale && !hasSlowTurns(game, header.options);
  return isChain ? 2 : Math.max(2, availableParallelism() - 1);
}

/** A run that nothing can interrupt needs no thread. */
export function thisProcess(signal?: AbortSignal): Transport {
  return memoryTransport(signal && ((sink, modules) => hostInThread(sink, modules, AGENT_FILE)));
}
