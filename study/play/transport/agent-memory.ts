// Whether this machine has the memory for a number of agent processes.
import { freemem, totalmem } from 'node:os';
import { serialize } from 'node:v8';
import { setupOf } from '../../../coordinator/agents/setup.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import type { Game } from '../../../shared/game/game.js';
import { pairsOf, type Request } from '../../../shared/game/request.js';
import { expm1 } from '../../../shared/numeric/portable-math.js';
import { usesQuadrature } from '../../../shared/run/turn.js';
import { PowerGrid } from '../../../shared/sharing/shapley/power-grid.js';
import { InputError } from '../../../shared/util/errors.js';
import { counted, formatNumber } from '../../../shared/util/numbers.js';
import type { OnNote } from '../../../shared/util/text.js';

/** What one more agent takes. Most of its resident memory is Node's own code, which all of them share. */
export const BYTES_PER_AGENT = 25e6;
/** An agent with slow turns takes them on a second thread. */
const BYTES_PER_THREAD = 15e6;
const BYTES_PER_SCENARIO_BYTE = 15;
/** Beside the resources' tables, each real exponent has a few of its own. */
const TABLES_PER_EXPONENT = 3;
/** A resource's vectors, and the tables that wait to be collected. */
const TABLE_OVERHEAD = 1.5;

/** An estimate, in bytes, for each agent of this run. */
export function agentMemory({ game, header }: RunRecord): number {
  const tables = usesQuadrature(game, header.options) ? tableBytes(game) : 0;
  const thread = setupOf(header, game).slowTurns ? BYTES_PER_THREAD : 0;
  return BYTES_PER_AGENT + thread + BYTES_PER_SCENARIO_BYTE * header.scenario.length + tables;
}

/** Shapley shares keep a table for each real exponent of each resource in use. */
function tableBytes(game: Game): number {
  const { costs, limits, players } = game;
  const exponents = costs.flatMap(({ terms }) => terms.map(({ alpha }) => alpha).filter((alpha) => alpha % 1 !== 0));
  const picks = players.reduce((sum, { request }) => sum + likelyReplySize(request, game), 0);
  // As if every resource of every reply were drawn at random.
  const shareInUse = -expm1(-picks / costs.length);
  const tables = shareInUse * exponents.length + TABLES_PER_EXPONENT * new Set(exponents).size;
  const greatest = (most: number, value: number): number => Math.max(most, value);
  const grid = new PowerGrid(
    exponents.reduce(greatest),
    limits.largestLoad.reduce(greatest, limits.leastWeight),
    limits,
  );
  return TABLE_OVERHEAD * tables * serialize(grid.emptySums()).length;
}

/** Paths are taken to be as long as in a flat network. */
function likelyReplySize(request: Request, { network }: Game): number {
  if (request.type === 'choice') return request.replies[0].length;
  return Math.sqrt(pairsOf(request, network.directed).length * network.nodeCount);
}

/**
 * Refuses more agents than the machine or its container could hold. Too little free memory only earns a note, since
 * macOS and cgroups count caches as taken, which they would give up.
 */
export function checkAgentsFit(flag: string, count: number, bytesEach: number, onNote?: OnNote): void {
  const total = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const free = Math.min(freemem(), process.availableMemory() || Infinity);
  const needed = count * bytesEach;
  const need = `${counted(count, 'agent process', 'agent processes')} would take about ${gigabytes(needed)} of memory`;
  if (needed > total) {
    const fitting = Math.floor(total / bytesEach);
    const fix =
      fitting > 0
        ? `At most ${fitting} would fit: use --${flag} ${fitting} or fewer.`
        : 'Not one would fit; --agents 0 plays without any.';
    throw new InputError(`${need}, and there is ${gigabytes(total)} in all. ${fix}`);
  }
  if (needed > free)
    onNote?.(`${need}, and ${gigabytes(free)} is said to be free. If memory runs short, lower --${flag}.`);
}

function gigabytes(bytes: number): string {
  return `${formatNumber(bytes / 1e9, 2)} GB`;
}
