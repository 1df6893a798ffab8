import { traitsOf } from '../../coordinator/rules/index.js';
import type { PlayState } from '../../coordinator/state/play-state.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import type { SavedProfile } from '../../coordinator/state/saved-profile.js';
import { namedProfile } from '../../shared/game/game.js';
import { costOver } from '../../shared/results/bound.js';
import type { Outcome, Result } from '../../shared/results/result.js';
import type { SharingName } from '../../shared/run/options.js';
import { exactSharing, sharesOf, trackPotential } from '../../shared/sharing/index.js';
import { guaranteeOf } from './guarantee.js';

/** The result of a run, as far as its record goes. */
export function resultOf(record: RunRecord, state: PlayState): Result {
  const { game, ending, foreignAgents } = record;
  const { options, engine, rho, ruleHash } = record.header;
  const steps = ending?.stop === 'converged' ? state.lastMoveStep : state.step;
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
    moves: state.history.length,
    responses: rule.responses(rule.playsToLimit ? state.step : steps, game.players.length, options),
    stop: ending?.stop ?? 'interrupted',
    ...(ending?.stop === 'cycle' && { cycleLength: state.cycleLength }),
    regret: ending?.regret ?? null,
    initial: { cost: state.initialCost },
    best: outcomeAt(state.best, state),
    last: lastOutcome(state, steps, options.sharing),
    lastOverBest: costOver(state.cost, state.best.cost),
    ...(options.rule === 'fpl' && learningOf(record, state)),
    guarantee: guaranteeOf(record, steps),
    digest: state.digest.hex(),
    seconds: { ...record.seconds },
  };
}

function outcomeAt(saved: SavedProfile, { game, history }: PlayState): Outcome {
  return { cost: saved.cost, step: saved.step, profile: namedProfile(game, saved.replies(history.latest)) };
}

function lastOutcome(
  { game, history: { profile }, cost }: PlayState,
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
    potential: trackPotential(profile, sharing)?.read() ?? null,
  };
}

function learningOf({ game, ending }: RunRecord, state: PlayState): Partial<Result> {
  const { nodeCount, resourceCount } = game.network;
  return {
    drawn: state.drawn ? outcomeAt(state.drawn, state) : null,
    learningRegret: ending?.learningRegret ?? null,
    learningRegretBound: 2 * nodeCount * Math.sqrt(resourceCount * state.step),
    paperRounds: 4 * (game.players.length * nodeCount) ** 2 * resourceCount,
  };
}
