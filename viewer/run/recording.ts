import { compileGame, type Game } from '../../shared/game/game.js';
import { trackCost, type ProfileSum } from '../../shared/game/profile-sum.js';
import { Profile } from '../../shared/game/profile.js';
import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { bySteps, History, type Change, type Move } from '../../shared/run/history.js';
import type { Options } from '../../shared/run/options.js';
import { exactSharing, sharesOf, sharingTraits, trackPotential } from '../../shared/sharing/index.js';
import { lastAtMost } from '../search.js';

/** A run as far as it is known. A frame is the start, or the end of a step in which somebody moved. */
export class Recording {
  readonly game: Game;
  /** These hold a value for each frame. The potentials may lag behind: see `measurePotentials`. */
  readonly steps = [0];
  readonly changes: Change[][] = [[]];
  readonly costs: number[];
  readonly bestCosts: number[];
  readonly potentials: number[] = [];
  bestFrame = 0;
  moveCount = 0;
  /** The greatest load that each resource has had. */
  readonly peakLoads: Float64Array;
  private readonly latest: Profile;
  private readonly sum: ProfileSum;
  private readonly shown: History;
  private potential: { profile: Profile; sum: ProfileSum | undefined } | undefined;

  constructor(
    readonly scenario: Scenario,
    readonly options: Options,
    private readonly initial: readonly Reply[],
  ) {
    this.game = compileGame(scenario);
    this.latest = new Profile(this.game, initial);
    this.shown = new History(new Profile(this.game, initial));
    this.sum = trackCost(this.latest);
    this.costs = [this.sum.read()];
    this.bestCosts = [...this.costs];
    this.peakLoads = this.latest.loads.slice();
  }

  get lastFrame(): number {
    return this.steps.length - 1;
  }

  get lastLoads(): Float64Array {
    return this.latest.loads;
  }

  get hasPotential(): boolean {
    return sharingTraits(this.options.sharing).hasPotential ?? false;
  }

  get lacksPotentials(): boolean {
    return this.hasPotential && this.potentials.length < this.steps.length;
  }

  /** Takes whole steps. */
  append(moves: readonly Move[]): void {
    for (const together of bySteps(moves)) {
      const changes = together.map((move) => ({ ...move, before: this.latest.replies[move.player] }));
      for (const move of together) {
        this.latest.move(move.player, move.reply);
        this.shown.append(move);
      }
      this.closeFrame(changes);
    }
    this.moveCount += moves.length;
  }

  frameAt(step: number): number {
    return lastAtMost(this.steps.length, (frame) => this.steps[frame], step);
  }

  /** There is one such profile, which each call winds to its frame. */
  profileAt(frame: number): Profile {
    this.shown.seek(this.steps[frame]);
    return this.shown.profile;
  }

  /**
   * What a player pays on each resource of its reply. Only those resources are priced, on a profile of their own:
   * shares that followed the timeline would slow every jump.
   */
  sharesAt(frame: number, player: number): number[] {
    const { replies } = this.profileAt(frame);
    const own = new Set(replies[player]);
    const onOwn = replies.map((reply) => reply.filter((resource) => own.has(resource)));
    const profile = new Profile(this.game, onOwn);
    return sharesOf(profile, exactSharing(profile, this.options.sharing), player);
  }

  /** With real exponents the potential is slow, so it is worked out a little at a time. */
  measurePotentials(milliseconds: number): void {
    for (const until = performance.now() + milliseconds; this.lacksPotentials && performance.now() < until;) {
      if (!this.potential) {
        const profile = new Profile(this.game, this.initial);
        this.potential = { profile, sum: trackPotential(profile, exactSharing(profile, this.options.sharing)) };
      }
      for (const { player, reply } of this.changes[this.potentials.length]) this.potential.profile.move(player, reply);
      this.potentials.push(this.potential.sum?.read() ?? NaN);
    }
  }

  private closeFrame(changes: Change[]): void {
    const cost = this.sum.read();
    if (cost < this.costs[this.bestFrame]) this.bestFrame = this.steps.length;
    this.steps.push(changes[0].step);
    this.changes.push(changes);
    this.costs.push(cost);
    this.bestCosts.push(this.costs[this.bestFrame]);
    for (const { reply } of changes) {
      for (const resource of reply)
        this.peakLoads[resource] = Math.max(this.peakLoads[resource], this.latest.loads[resource]);
    }
  }
}
