import { availableParallelism, freemem } from 'node:os';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import { InputError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { checkWhole } from '../../shared/util/option-checks.js';
import type { OnNote } from '../../shared/util/text.js';
import { memoryTransport } from './memory.js';
import type { Transport } from './transport.js';

/** What one more agent takes. Most of its resident memory is Node's own code, which all of them share. */
const BYTES_PER_AGENT = 25e6;
const BYTES_PER_SCENARIO_BYTE = 15;

export interface AgentOptions {
  /** How many agent processes: `each` is one per player, and 0 plays in this process. */
  agents?: number | 'each';
  /** Drop an agent process that leaves a question open for this many seconds. By default play waits for it. */
  turnTimeout?: number;
  /** Ends play early. The result so far has `stop: 'interrupted'`. */
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** The size of the scenario is 0 where it is not known yet. */
export function checkAgentsFit(flag: string, count: number, scenarioBytes: number): void {
  const free = Math.min(freemem(), process.availableMemory() || Infinity);
  const each = BYTES_PER_AGENT + BYTES_PER_SCENARIO_BYTE * scenarioBytes;
  if (count * each <= free) return;
  const gigabytes = (bytes: number): string => `${formatNumber(bytes / 1e9, 2)} GB`;
  const fitting = Math.floor(free / each);
  throw new InputError(
    `${counted(count, 'agent process', 'agent processes')} would take about ${gigabytes(count * each)} of memory, and ` +
      `${gigabytes(free)} is free. At most ${fitting} would fit: use --${flag} ${fitting} or fewer.`,
  );
}

export async function localAgents(
  { game, header }: RunRecord,
  { agents, signal, onNote }: AgentOptions,
): Promise<Transport> {
  const wanted =
    agents === 'each' ? Infinity : checkWhole('agents', agents ?? Math.max(2, availableParallelism() - 1), 0);
  const count = Math.min(wanted, game.players.length);
  if (count === 0) return memoryTransport(signal !== undefined);
  checkAgentsFit('agents', count, header.scenario.length);
  const { processTransport } = await import('./local-processes.js');
  return processTransport(count, onNote);
}
