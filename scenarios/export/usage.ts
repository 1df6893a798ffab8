// Scenarios and profiles in forms for other tools. This file finds what a result's profile puts on each resource, and
// lists that as CSV. graphml.ts writes the graph with those figures, and json.ts writes a scenario itself.
import { costAt } from '../../shared/game/cost.js';
import { compileGame } from '../../shared/game/game.js';
import { Profile } from '../../shared/game/profile.js';
import { ReplyChecker } from '../../shared/game/reply-checker.js';
import { toReply } from '../../shared/game/request.js';
import { resourcesOf, type Scenario, type ScenarioEdge } from '../../shared/game/scenario.js';
import { csvLine } from '../../shared/util/csv.js';
import { InputError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { profileIn } from '../text/own-json.js';

/** What a profile puts on one resource. */
export interface Usage {
  users: number;
  load: number;
  cost: number;
}

const COST_TOLERANCE = 1e-9;

/**
 * What a profile in the JSON of `run`, `bound` or `round` puts on each resource: by default its last, or else its best.
 * A result of another scenario is refused.
 */
export function usageInResult(scenario: Scenario, result: unknown, origin: string, asked?: string): Usage[] {
  const { which, profile, cost } = profileIn(result, asked);
  if (!isRecord(profile) || typeof cost !== 'number') {
    throw new InputError(`${origin}: there is no ${which} profile. Give a file that gnd run --json printed.`);
  }
  const mismatch = (problem: string): InputError =>
    new InputError(
      `${origin}: ${problem}. Give the scenario that was played, with the same import flags and edits: with phases, those of the last.`,
    );

  const game = compileGame(scenario);
  const count = Object.keys(profile).length;
  if (count !== game.players.length) {
    throw mismatch(`it has ${counted(count, 'player')}, but the scenario has ${formatNumber(game.players.length)}`);
  }
  const indices = new Map<unknown, number>(game.resourceIds.map((id, index) => [id, index]));
  const checker = new ReplyChecker(game.network);
  const replies = game.players.map(({ id, request }) => {
    const ids = profile[id];
    const reply = Array.isArray(ids) ? toReply(ids.map((one) => indices.get(one) ?? -1)) : [-1];
    if (!reply.includes(-1) && checker.serves(request, reply)) return reply;
    throw mismatch(`it has no reply that serves ${quote(id)}`);
  });

  const { users, loads } = new Profile(game, replies);
  const usage = game.costs.map((one, at) => ({ users: users[at], load: loads[at], cost: costAt(one, loads[at]) }));
  const total = usage.reduce((sum, one) => sum + one.cost, 0);
  if (Math.abs(total - cost) <= COST_TOLERANCE * total) return usage;
  throw mismatch(`its ${which} profile cost ${formatNumber(cost)}, but costs ${formatNumber(total)} in this scenario`);
}

/** A row for each resource. Only an edge has a source and a target. */
export function usageAsCsv(scenario: Scenario, usage: readonly Usage[]): string {
  const rows = resourcesOf(scenario).map(({ id, source, target }: Partial<ScenarioEdge>, at) => {
    const { users, load, cost } = usage[at];
    return [id, source, target, users, load, cost];
  });
  return [['id', 'source', 'target', 'users', 'load', 'cost'], ...rows].map(csvLine).join('');
}
