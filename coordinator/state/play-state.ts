import type { Game } from '../../shared/game/game.js';
import { trackCost, type ProfileSum } from '../../shared/game/profile-sum.js';
import { Profile } from '../../shared/game/profile.js';
import type { Reply } from '../../shared/game/request.js';
import { History, type Move } from '../../shared/run/history.js';
import { lookBack, type Options } from '../../shared/run/options.js';
import type { RuleTraits } from '../rules/rule.js';
import { CycleFinder } from './cycle-finder.js';
import { Digest } from './digest.js';
import { SavedProfile } from './saved-profile.js';

/** The account of play: the last and the best profile, and the digest. Playing, replaying and resuming all keep one. */
export class PlayState {
  readonly history: History;
  readonly initialCost: number;
  readonly best: SavedProfile;
  readonly digest = new Digest();
  /** The profile after the step that the rule draws, once play has got there. */
  drawn: SavedProfile | undefined;
  step = 0;
  lastMoveStep = 0;
  cost: number;
  private readonly sum: ProfileSum;
  private readonly cycles: CycleFinder | undefined;
  private readonly drawnStep: number;

  constructor(
    readonly game: Game,
    private readonly options: Options,
    rule: RuleTraits,
    replies: readonly Reply[],
  ) {
    this.history = new History(new Profile(game, replies));
    this.sum = trackCost(this.history.profile);
    this.initialCost = this.cost = this.sum.read();
    this.best = new SavedProfile(0, this.cost);
    const period = options.delay === 0 ? rule.period?.(options, game.players.length) : undefined;
    this.cycles = period === undefined ? undefined : new CycleFinder(period);
    this.drawnStep = rule.drawnStep?.(options) ?? Infinity;
    replies.forEach((reply, player) => this.digest.add(0, player, reply));
  }

  get cycleLength(): number | undefined {
    return this.cycles?.length;
  }

  /** Nobody moves through this step. */
  advanceTo(step: number): void {
    this.step = step;
    if (step >= this.drawnStep) this.drawn ??= new SavedProfile(this.drawnStep, this.cost);
  }

  /** The moves of one step take effect together. */
  applyStep(moves: readonly Move[]): void {
    const { history, best, cycles } = this;
    const { step } = moves[0];
    this.advanceTo(step - 1);
    for (const move of moves) {
      const { player, reply } = move;
      best.noteMove(player, history.latest[player], reply);
      cycles?.mark.noteMove(player, history.latest[player], reply);
      this.drawn?.noteMove(player, history.latest[player], reply);
      this.digest.add(step, player, reply);
      history.append(move);
    }
    history.seek(step);
    // An agent that is further behind than this is better served by a snapshot.
    history.forget(step - 1 - lookBack(this.options), history.latest.length / 16);
    this.cost = this.sum.read();
    if (this.cost < best.cost) best.moveToPresent(step, this.cost);
    cycles?.noteStep(step);
    this.lastMoveStep = step;
    this.advanceTo(step);
  }
}
