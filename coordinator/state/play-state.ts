import type { Game } from '../../shared/game/game.js';
import { trackCost, type ProfileSum } from '../../shared/game/profile-sum.js';
import type { Reply } from '../../shared/game/request.js';
import { randomIndex, legacyStream } from '../../shared/numeric/random.js';
import { historyOf, type History, type Move } from '../../shared/run/history.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Fork } from '../../shared/run/trace-entries.js';
import { longestDelay, temperatureAt } from '../../shared/run/turn.js';
import { CostSummary } from './cost-summary.js';
import { CycleFinder, type Cycle } from './cycle-finder.js';
import { Digest } from './digest.js';
import { MoveEffects } from './move-effects.js';
import type { RoundLog } from './round-log.js';
import { SavedProfile } from './saved-profile.js';

/** The last and the best profile, the digest, and what is measured on the way. Playing, replaying and resuming all keep one. */
export class PlayState {
  readonly history: History;
  /** The step after which the run begins: 0, unless it is a fork. */
  readonly firstStep: number;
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
  moves = 0;
  cost: number;
  private readonly costSum: ProfileSum;
  /** Through the last step with a move. */
  private readonly costs = new CostSummary();
  private readonly period: number | undefined;
  private cycles: CycleFinder | undefined;
  private readonly drawnStep: number;

  constructor(
    readonly game: Game,
    readonly pricing: Pricing,
    replies: readonly Reply[],
    { step, recent }: Pick<Fork, 'step' | 'recent'> = { step: 0, recent: [] },
  ) {
    const { options } = pricing;
    const { period, learns } = ruleTraits(options.rule);
    this.history = historyOf(game, replies, recent);
    this.firstStep = this.step = step;
    this.lastMoveStep = recent.at(-1)?.step ?? 0;
    this.costSum = trackCost(this.history.profile);
    this.initialCost = this.cost = this.costSum.read();
    this.best = new SavedProfile(step, this.cost);
    this.effects = new MoveEffects(this.history.profile, pricing, recent);
    this.period = longestDelay(options) === 0 ? period?.(game.players.length, options) : undefined;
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

  /** The mean of the costs at the ends of the steps through this one, which is not before the last move. */
  meanCostThrough(step: number): number {
    return this.costs.meanWith(this.cost, step - this.lastChangeStep);
  }

  /** Nobody moves through this step. */
  advanceTo(step: number): void {
    this.step = step;
    if (step >= this.drawnStep) this.drawn ??= new SavedProfile(this.drawnStep, this.cost);
  }

  /** The moves of one step take effect together. */
  applyStep(moves: readonly Move[]): void {
    const { history, best } = this;
    const { step } = moves[0];
    this.advanceTo(step - 1);
    this.costs.add(this.cost, step - 1 - this.lastChangeStep);
    const cycles = this.cycleFinderAt(step);
    const before = moves.map((move) => {
      const [{ player, reply }, left] = [move, history.latest[move.player]];
      best.noteMove(player, left, reply);
      cycles?.mark.noteMove(player, left, reply);
      this.drawn?.noteMove(player, left, reply);
      this.digest.add(step, player, reply);
      history.append(move);
      return left;
    });
    history.seek(step);
    // An agent that is further behind than this is better served by a snapshot.
    history.forget(step - 1 - longestDelay(this.pricing.options), history.latest.length / 16);
    this.cost = this.costSum.read();
    this.costs.add(this.cost, 1);
    if (this.cost < best.cost) best.moveToPresent(step, this.cost);
    cycles?.noteStep(step, this.cost);
    this.effects.noteStep(moves, before);
    this.rounds?.addRound(moves);
    this.moves += moves.length;
    this.lastMoveStep = step;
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
