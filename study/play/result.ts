import type { PlayState } from '../../coordinator/state/play-state.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import type { SavedProfile } from '../../coordinator/state/saved-profile.js';
import { byPlayerId, namedReply } from '../../shared/game/game.js';
import type { Reply } from '../../shared/game/request.js';
import { BEHAVIOURS } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { costOver } from '../../shared/results/bound.js';
import type { AgentResult, Outcome, Result } from '../../shared/results/result.js';
import { hashesIn } from '../../shared/run/modules.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { AgentAccount } from '../../shared/run/trace-entries.js';
import { paymentOf, trackPotential } from '../../shared/sharing/index.js';
import { guaranteeOf } from './guarantee.js';

/** The result of a run, as far as its record goes. */
export function resultOf(record: RunRecord, state: PlayState): Result {
  const { game, ending, foreignAgents, steps } = record;
  const { options, engine, rho, edits = null, fork } = record.header;
  const { learns } = ruleTraits(options.rule);
  const { effects, cycle, moves } = state;
  const nameProfile = profileNamer(state);
  const outcomeAt = (saved: SavedProfile): Outcome => ({
    cost: saved.cost,
    step: saved.step,
    profile: nameProfile(saved.replies(state.history.latest)),
  });
  const last = { cost: state.cost, step: steps, profile: nameProfile(state.history.latest), ...paymentsOf(state) };
  const groups = groupsOf(state, last.payments);
  return {
    format: 'gnd-result/1',
    scenario: game.name,
    edits,
    ...options,
    ...hashesIn(record.header),
    ...(fork && { fork: { parent: fork.parent, step: fork.step, displaced: fork.displaced } }),
    engine,
    rho,
    players: game.players.length,
    processes: record.processes,
    ...(foreignAgents.size > 0 && { foreignAgents: [...foreignAgents] }),
    steps,
    ...(fork && { ownSteps: steps - fork.step }),
    moves,
    responses: responsesThrough(learns ? state.step : steps, state),
    stop: ending?.stop ?? 'interrupted',
    ...(ending?.stop === 'cycle' && { cycleLength: cycle?.length, cycleCost: cycle?.cost }),
    regret: ending?.regret ?? null,
    saving: ending?.saving ?? (ending && options.epsilon === 0 ? ending.regret : null),
    initial: { cost: state.initialCost },
    best: outcomeAt(state.best),
    last,
    lastOverBest: costOver(state.cost, state.best.cost),
    meanCost: state.meanCostThrough(steps),
    inUse: state.history.profile.users.filter((users) => users > 0).length,
    missed: moves && effects.missed / moves,
    backfired: effects.backfired,
    ...(groups && { groups }),
    ...(learns && { drawn: state.drawn ? outcomeAt(state.drawn) : null, ...learningOf(record, state) }),
    guarantee: guaranteeOf(record),
    digest: state.digest.hex(),
    seconds: { ...record.seconds },
    agents: record.agents?.map(agentResultOf) ?? null,
  };
}

/** How many responses the run's steps call for, however many were spared. */
function responsesThrough(lastStep: number, { game, pricing: { options }, firstStep }: PlayState): number {
  const { active, asksEveryone } = ruleTraits(options.rule);
  const players = game.players.length;
  if (!active) return (lastStep - firstStep) * (asksEveryone ? players : 1);
  let count = 0;
  for (let step = firstStep + 1; step <= lastStep; step++) count += active(step, players, options).length;
  return count;
}

/** Names profiles. They share the lists of the replies that they have in common with the last, which are most. */
function profileNamer({ game, history: { latest } }: PlayState): (replies: readonly Reply[]) => Outcome['profile'] {
  const named = latest.map((reply) => namedReply(game, reply));
  return (replies) =>
    byPlayerId(game, (player) =>
      replies[player] === latest[player] ? named[player] : namedReply(game, replies[player]),
    );
}

function paymentsOf({
  game,
  history: { profile },
  pricing,
}: PlayState): Pick<Result['last'], 'payments' | 'potential'> {
  // The type leaves out this one null, so that programs which read a run's payments need no check.
  if (!pricing.isKnown) return { payments: null as never, potential: null };
  const sharing = pricing.exactShares(profile);
  return {
    payments: byPlayerId(game, (player) => paymentOf(profile, sharing, player)),
    potential: trackPotential(profile, sharing)?.read() ?? null,
  };
}

function groupsOf(
  { game, pricing: { behaviours } }: PlayState,
  payments: Record<string, number> | null,
): Result['groups'] {
  if (behaviours.every((behaviour) => behaviour === 'selfish')) return undefined;
  const groups = BEHAVIOURS.filter((behaviour) => behaviours.includes(behaviour)).map((behaviour) => {
    const players = game.players.filter((_, player) => behaviours[player] === behaviour).map(({ id }) => id);
    const meanPayment = payments && players.reduce((sum, id) => sum + payments[id], 0) / players.length;
    return [behaviour, { count: players.length, meanPayment, players }];
  });
  return Object.fromEntries(groups);
}

function learningOf({ game, ending }: RunRecord, state: PlayState): Partial<Result> {
  const { nodeCount, resourceCount } = game.network;
  return {
    learningRegret: ending?.learningRegret ?? null,
    learningRegretBound: 2 * nodeCount * Math.sqrt(resourceCount * (state.step - state.firstStep)),
    paperRounds: 4 * pow(game.players.length * nodeCount, 2) * resourceCount,
  };
}

function agentResultOf({ name, players, moves, questions, waitedSeconds, lostAt }: AgentAccount): AgentResult {
  return { name, players, moves, questions, waitedSeconds, lost: lostAt !== null };
}
