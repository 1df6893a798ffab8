import { traitsOf } from '../../coordinator/rules/index.js';
import type { Ledger } from '../../coordinator/state/play-state.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import type { Bookmark } from '../../coordinator/state/saved-profile.js';
import { namedProfile } from '../../shared/game/game.js';
import { costOver } from '../../shared/results/bound.js';
import type { Outcome, Result } from '../../shared/results/result.js';
import type { SharingName } from '../../shared/run/options.js';
import { exactSharing, potentialMeter, sharesOf } from '../../shared/sharing/index.js';
import { guaranteeOf } from './guarantee.js';

/** The result of a run, as far as its record goes. */
export function resultOf(record: RunRecord, ledger: Ledger): Result {
  const { game, ending, foreignAgents } = record;
  const { options, engine, rho, ruleHash } = record.header;
  const steps = ending?.stop === 'converged' ? ledger.lastMoveStep : ledger.step;
  const rule = traitsOf(options.rule);
  return {
    format: 'gnd-result/1',
    scenario: game.name,
    ...options,
    ...(ruleHash !== null && { ruleHash }),
    engine,
    rho,
    players: game.players.length,
    processes: record.processes,
    ...(foreignAgents.size > 0 && { foreignAgents: [...foreignAgents] }),
    steps,
    moves: ledger.history.length,
    responses: rule.responses(rule.playsToLimit ? ledger.step : steps, game.players.length, options),
    stop: ending?.stop ?? 'interrupted',
    ...(ending?.stop === 'cycle' && { cycleLength: ledger.cycleLength }),
    regret: ending?.regret ?? null,
    initial: { cost: ledger.initialCost },
    best: outcomeAt(ledger.best, ledger),
    last: lastOutcome(ledger, steps, options.sharing),
    lastOverBest: costOver(ledger.cost, ledger.best.cost),
    ...(options.rule === 'fpl' && learningOf(record, ledger)),
    guarantee: guaranteeOf(record, steps),
    digest: ledger.digest.hex(),
    seconds: { ...record.seconds },
  };
}

function outcomeAt(bookmark: Bookmark, { game, history }: Ledger): Outcome {
  return { cost: bookmark.cost, step: bookmark.step, profile: namedProfile(game, bookmark.replies(history.latest)) };
}

function lastOutcome(
  { game, history: { profile }, cost }: Ledger,
  step: number,
  sharingName: SharingName,
): Result['last'] {
  const sharing = exactSharing(profile, sharingName);
  const pays = (player: number): number => sharesOf(profile, sharing, player).reduce((sum, share) => sum + share, 0);
  return {
    cost,
    step,
    profile: namedProfile(game, profile.replies),
    payments: Object.fromEntries(game.players.map(({ id }, player) => [id, pays(player)])),
    potential: potentialMeter(profile, sharing)?.read() ?? null,
  };
}

function learningOf({ game, ending }: RunRecord, ledger: Ledger): Partial<Result> {
  const { nodeCount, resourceCount } = game.network;
  return {
    drawn: ledger.drawn ? outcomeAt(ledger.drawn, ledger) : null,
    learningRegret: ending?.learningRegret ?? null,
    learningRegretBound: 2 * nodeCount * Math.sqrt(resourceCount * ledger.step),
    paperRounds: 4 * (game.players.length * nodeCount) ** 2 * resourceCount,
  };
}
