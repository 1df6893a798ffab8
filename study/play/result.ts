import { Oracles } from '../../agent/oracles/index.js';
import { Responder } from '../../agent/response/responder.js';
import { CostSummary } from '../../coordinator/state/cost-summary.js';
import { digestOfAll } from '../../coordinator/state/digest.js';
import type { PlayState } from '../../coordinator/state/play-state.js';
import type { PastPhase, RunRecord } from '../../coordinator/state/run-record.js';
import type { SavedProfile } from '../../coordinator/state/saved-profile.js';
import { regretOf, savingOf } from '../../coordinator/steps/ending.js';
import { byPlayerId, namedReply } from '../../shared/game/game.js';
import type { Reply } from '../../shared/game/request.js';
import { pow } from '../../shared/numeric/portable-math.js';
import type { Response } from '../../shared/protocol/messages.js';
import { costOver } from '../../shared/results/bound.js';
import { summaryOf, type AgentResult, type Outcome, type Result, type Summary } from '../../shared/results/result.js';
import { GROUP_NAMES } from '../../shared/run/behaviours.js';
import { historyOf } from '../../shared/run/history.js';
import { hashesIn } from '../../shared/run/modules.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Point } from '../../shared/run/schedule.js';
import { FIRST_PHASE, type AgentAccount } from '../../shared/run/trace-entries.js';
import { paymentOf, trackPotential } from '../../shared/sharing/index.js';
import type { Sharing } from '../../shared/sharing/sharing.js';
import { guaranteeOf } from './guarantee.js';

/** The result of a run, as far as its record goes. `until` is for a phase that has ended, and waits for the next. */
export function resultOf(record: RunRecord, state: PlayState, until?: Point): Result {
  const result = ownResultOf(record, state);
  if (!record.header.plan) return result;
  const all = [...record.pastPhases, pastPhaseOf(record, until ?? { step: record.steps, time: record.time }, result)];
  const costs = new CostSummary();
  const isTimed = all.every(({ byTime }) => byTime);
  for (const { bySteps, byTime } of all) {
    const { mean, span } = isTimed && byTime ? byTime : bySteps;
    costs.add(mean, span);
  }
  return {
    ...result,
    stop: record.isOver ? result.stop : 'interrupted',
    digest: digestOf(record, state),
    phases: all.map((phase) => phase.result),
    overall: {
      moves: all.reduce((sum, phase) => sum + phase.result.moves, 0),
      meanCost: costs.meanWith(state.cost, 0),
    },
  };
}

/** With phases, it is the SHA-256 of their digests. */
export function digestOf({ header, pastPhases }: RunRecord, state: PlayState): string {
  const own = state.digest.hex();
  return header.plan ? digestOfAll([...pastPhases.map(({ result }) => result.digest), own]) : own;
}

/** What is kept of a phase whose profile stands until a point. */
export function pastPhaseOf(
  record: RunRecord,
  until: Point,
  result = ownResultOf(record, record.state as PlayState),
): PastPhase {
  const state = record.state as PlayState;
  return {
    result: { name: record.header.phase?.name ?? FIRST_PHASE, ...summaryOf(result) },
    bySteps: state.meanCostUntil(until, 'steps'),
    byTime: state.clock && state.meanCostUntil(until, 'time'),
  };
}

/** The result of one phase, or of a run that has no other. */
export function ownResultOf(record: RunRecord, state: PlayState): Result {
  const { game, history, pricing } = state;
  const shares = exactSharesOf(state);
  const summary = ownSummaryOf(record, state, shares);
  const nameProfile = profileNamer(state);
  const outcomeAt = (saved: SavedProfile): Outcome => ({
    ...pointOf(saved),
    profile: nameProfile(saved.replies(history.latest)),
  });
  // The type leaves out this one null, so that programs which read a run's payments need no check.
  const payments = shares ? byPlayerId(game, (player) => paymentOf(history.profile, shares, player)) : (null as never);
  const { cost, step, potential = null } = summary.last;
  const listed = Object.entries(summary.groups ?? {}).map(([name, group]) => {
    const players = game.players.filter((_, player) => pricing.behaviours[player] === name).map(({ id }) => id);
    return [name, { ...group, players }];
  });
  return {
    ...(summary as Omit<Summary, 'groups' | 'drawn'>),
    best: { ...outcomeAt(state.best), time: state.bestTime },
    last: { cost, step, profile: nameProfile(history.latest), payments, potential },
    ...(summary.groups && { groups: Object.fromEntries(listed) }),
    ...(state.drawn && { drawn: outcomeAt(state.drawn) }),
  };
}

/** The same without its lists of players, which in a small run can take longer than play. */
export function ownSummaryOf(record: RunRecord, state: PlayState, shares = exactSharesOf(state)): Summary {
  const { game, ending, foreignAgents, steps, time } = record;
  const { options, engine, rho, edits = null, fork } = record.header;
  const { learns } = ruleTraits(options.rule);
  const { effects, cycle, moves } = state;
  const potential = (shares && trackPotential(state.history.profile, shares)?.read()) ?? null;
  const groups = groupsOf(state, shares);
  return {
    format: 'gnd-result/1',
    scenario: game.name,
    edits,
    ...options,
    start: record.pastPhases[0]?.result.start ?? options.start,
    ...hashesIn(record.header),
    ...(fork && { fork: { parent: fork.parent, step: fork.step, displaced: fork.displaced } }),
    engine,
    // The type leaves out this null, so that programs which read it need no check.
    rho: foreignAgents.size > 0 ? (null as never) : rho,
    players: game.players.length,
    processes: record.processes,
    ...(foreignAgents.size > 0 && { foreignAgents: [...foreignAgents] }),
    steps,
    time,
    ...(fork && { ownSteps: steps - fork.step, ownTime: time === null ? null : time - (fork.time ?? 0) }),
    moves,
    responses: responsesThrough(learns ? state.step : steps, state),
    stop: ending?.stop ?? 'interrupted',
    ...(ending?.stop === 'cycle' && { cycleLength: cycle?.length, cycleCost: cycle?.cost }),
    ...gainsLeftIn(record, state),
    initial: { cost: state.initialCost },
    best: { ...pointOf(state.best), time: state.bestTime },
    last: { cost: state.cost, step: steps, potential },
    lastOverBest: costOver(state.cost, state.best.cost),
    meanCost: state.meanCostUntil({ step: steps, time }, time === null ? 'steps' : 'time').mean,
    inUse: state.history.profile.users.filter((users) => users > 0).length,
    missed: moves && effects.missed / moves,
    backfired: effects.backfired,
    ...(groups && { groups }),
    ...(learns && { drawn: state.drawn ? pointOf(state.drawn) : null, ...learningOf(record, state) }),
    guarantee: guaranteeOf(record),
    digest: state.digest.hex(),
    seconds: { ...record.seconds },
    agents: record.agents?.map(agentResultOf) ?? null,
  };
}

/** Foreign agents may stop for reasons of their own, so what they say is measured again. */
function gainsLeftIn(
  { game, ending, foreignAgents, pricing }: RunRecord,
  state: PlayState,
): Pick<Result, 'regret' | 'saving'> {
  if (!ending || (foreignAgents.size > 0 && !pricing.isKnown)) return { regret: null, saving: null };
  if (foreignAgents.size > 0)
    return gainsLeft(new Responder(historyOf(game, state.history.latest), new Oracles(game.network), pricing), pricing);
  return { regret: ending.regret, saving: ending.saving ?? (pricing.options.epsilon === 0 ? ending.regret : null) };
}

/** Asks every player on the profile where the responder's history ends. Those who do not `count` are taken to gain nothing. */
export function gainsLeft(
  responder: Responder,
  pricing: Pricing,
  counts: (player: number) => boolean = () => true,
): { regret: number; saving: number } {
  const { game } = responder.history.profile;
  const askAll = (one: Responder): Response[] =>
    game.players.map((_, player) =>
      counts(player) ? one.respond(player, Infinity) : { pays: 0, gain: 0, reply: null },
    );
  return { regret: regretOf(askAll(responder)), saving: savingOf(askAll(responder.withPlainOracles()), game, pricing) };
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

function pointOf({ cost, step }: SavedProfile): Omit<Outcome, 'profile'> {
  return { cost, step };
}

/** Undefined for a sharing of one's own whose module was not given. */
function exactSharesOf({ history, pricing }: PlayState): Sharing | undefined {
  return pricing.isKnown ? pricing.exactShares(history.profile) : undefined;
}

function groupsOf({ history: { profile }, pricing: { behaviours } }: PlayState, shares?: Sharing): Summary['groups'] {
  if (behaviours.every((behaviour) => behaviour === 'selfish')) return undefined;
  const groups = GROUP_NAMES.filter((behaviour) => behaviours.includes(behaviour)).map((behaviour) => {
    const players = [...behaviours.keys()].filter((player) => behaviours[player] === behaviour);
    const paid = shares && players.reduce((sum, player) => sum + paymentOf(profile, shares, player), 0);
    return [behaviour, { count: players.length, meanPayment: paid === undefined ? null : paid / players.length }];
  });
  return Object.fromEntries(groups);
}

function learningOf({ game, ending }: RunRecord, state: PlayState): Partial<Summary> {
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
