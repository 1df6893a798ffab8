import type { Game } from '../../shared/game/game.js';
import { trackCost, type ProfileSum } from '../../shared/game/profile-sum.js';
import type { Reply } from '../../shared/game/request.js';
import { legacyStream, randomIndex } from '../../shared/numeric/random.js';
import { Clock } from '../../shared/run/clock.js';
import { historyOf, type History, type Move } from '../../shared/run/history.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Delays, Point } from '../../shared/run/schedule.js';
import type { Header, MemoryChange } from '../../shared/run/trace-entries.js';
import { temperatureAt } from '../../shared/run/turn.js';
import { BEST } from '../../shared/strategies/index.js';
import { CostSummary } from './cost-summary.js';
import { CycleFinder, type Cycle } from './cycle-finder.js';
import { Digest } from './digest.js';
import { Memories } from './memories.js';
import { MoveEffects } from './move-effects.js';
import type { RoundLog } from './round-log.js';
import { SavedProfile } from './saved-profile.js';

/** The last and the best profile, the digest, and what is measured on the way. Playing, replaying and resuming all keep one. */
export class PlayState {
  readonly history: History;
  /** The step after which the run begins: 0, unless it is a fork. */
  readonly firstStep: number;
  readonly schedule: Clock | Delays;
  /** The schedule, if it has a time. */
  readonly clock: Clock | undefined;
  readonly memories: Memories;
  readonly initialCost: number;
  readonly best: SavedProfile;
  readonly digest = new Digest();
  readonly effects: MoveEffects;
  /** The profile after the step that a learning rule draws, once play has got there. */
  drawn: SavedProfile | undefined;
  /** Only where players learn, and agents may join or leave. */
  rounds: RoundLog | undefined;
  step: number;
  /** 0 if there is no move that a player could have missed. */
  lastMoveStep: number;
  /** On a clock, the times of the best profile's step and of `lastChangeStep`. */
  bestTime: number | null;
  lastChangeTime: number | null;
  moves = 0;
  cost: number;
  private readonly costSum: ProfileSum;
  /** Through the last step with a move: at the ends of the steps and, on a clock, each for as long as it stood. */
  private readonly costs = { bySteps: new CostSummary(), byTime: new CostSummary() };
  private readonly period: number | undefined;
  private cycles: CycleFinder | undefined;
  private readonly drawnStep: number;

  constructor(
    readonly game: Game,
    readonly pricing: Pricing,
    replies: readonly Reply[],
    schedule: Clock | Delays,
    { fork, awaitsPhase }: Pick<Header, 'fork' | 'awaitsPhase'>,
  ) {
    const { options } = pricing;
    const { step = 0, recent = [], memories } = fork ?? {};
    this.schedule = schedule;
    this.clock = schedule instanceof Clock ? schedule : undefined;
    this.bestTime = this.lastChangeTime = this.clock?.firstTime ?? null;
    this.memories = new Memories(memories);
    const { period, learns } = ruleTraits(options.rule);
    this.history = historyOf(game, replies, recent);
    this.firstStep = this.step = step;
    this.lastMoveStep = recent.at(-1)?.step ?? 0;
    this.costSum = trackCost(this.history.profile);
    this.initialCost = this.cost = this.costSum.read();
    this.best = new SavedProfile(step, this.cost);
    this.effects = new MoveEffects(this.history.profile, pricing, schedule, fork);
    const seeksCycles = !schedule.isStale && options.strategy === BEST && !awaitsPhase;
    this.period = seeksCycles ? period?.(game.players.length, options) : undefined;
    const rounds = (options.maxSteps ?? 1) - step;
    this.drawnStep = learns ? step + 1 + randomIndex(legacyStream(options.seed, 'drawn'), rounds) : Infinity;
    replies.forEach((reply, player) => this.digest.add(step, player, reply));
  }

  get cycle(): Cycle | undefined {
    return this.cycles?.found;
  }

  /** The step of the run's own last move, or else its first. */
  get lastChangeStep(): number {
    return Math.max(this.firstStep, this.lastMoveStep);
  }

  /** The time of a step that is the last move's or the present one, or lies ahead. */
  timeOf(step: number): number | null {
    return step === this.lastChangeStep ? this.lastChangeTime : (this.clock?.timeOf(step) ?? null);
  }

  /** The mean cost and how long that is for, by steps or by time, if nobody moves until then. */
  meanCostUntil({ step, time }: Point, by: 'steps' | 'time'): { mean: number; span: number } {
    const { costs, cost } = this;
    if (by === 'steps')
      return { mean: costs.bySteps.meanWith(cost, step - this.lastChangeStep), span: step - this.firstStep };
    const mean = costs.byTime.meanWith(cost, Number(time) - Number(this.lastChangeTime));
    return { mean, span: Number(time) - Number(this.clock?.firstTime) };
  }

  /** Whether no turn to come can see an earlier profile than the present one. */
  get isNewsOut(): boolean {
    const { clock, schedule, step } = this;
    return (clock?.earliestSeenAfter(step) ?? schedule.earliestSeenAt(step + 1)) >= this.lastMoveStep;
  }

  /** After the moves of the same steps. */
  noteMemories(changes: readonly MemoryChange[]): void {
    for (const change of changes) {
      this.memories.note(change, this.lastChangeStep);
      if (change.step > this.step) this.advanceTo(change.step);
    }
  }

  /** Nobody moves through this step. */
  advanceTo(step: number): void {
    this.step = step;
    this.clock?.passTo(step);
    if (step >= this.drawnStep) this.drawn ??= new SavedProfile(this.drawnStep, this.cost);
  }

  /** The moves of one step take effect together. */
  applyStep(moves: readonly Move[]): void {
    const { history, best } = this;
    const { step } = moves[0];
    this.advanceTo(step - 1);
    const time = this.clock?.timeOf(step) ?? null;
    this.costs.bySteps.add(this.cost, step - 1 - this.lastChangeStep);
    if (time !== null) this.costs.byTime.add(this.cost, time - Number(this.lastChangeTime));
    const cycles = this.cycleFinderAt(step);
    const before = moves.map((move) => {
      const [{ player, reply }, left] = [move, history.latest[move.player]];
      best.noteMove(player, left, reply);
      cycles?.mark.noteMove(player, left, reply);
      this.drawn?.noteMove(player, left, reply);
      this.digest.add(step, player, reply);
      // Agents are told the history's moves, and have no use for the clock's stamps.
      history.append(time === null ? move : { step, player, gain: move.gain, reply });
      return left;
    });
    history.seek(step);
    // An agent that is further behind than this is better served by a snapshot.
    history.forget(this.schedule.earliestSeenAt(step), history.latest.length / 16);
    this.cost = this.costSum.read();
    this.costs.bySteps.add(this.cost, 1);
    if (this.cost < best.cost) {
      best.moveToPresent(step, this.cost);
      this.bestTime = time;
    }
    cycles?.noteStep(step, this.cost);
    this.effects.noteStep(moves, before);
    this.rounds?.addRound(moves);
    this.moves += moves.length;
    this.lastMoveStep = step;
    this.lastChangeTime = time;
    this.advanceTo(step);
  }

  /** While players choose at random, a profile that comes back is no cycle. */
  private cycleFinderAt(step: number): CycleFinder | undefined {
    const { options } = this.pricing;
    if (this.period === undefined || temperatureAt(step, options) > 0) return undefined;
    const lastNoisyStep = options.temperature > 0 ? Number(options.cool) - 1 : 0;
    return (this.cycles ??= new CycleFinder(this.period, Math.max(this.firstStep, lastNoisyStep), this.cost));
  }
}
