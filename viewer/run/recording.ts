import { compileGame, type Game } from '../../shared/game/game.js';
import { trackCost, type ProfileSum } from '../../shared/game/profile-sum.js';
import { Profile } from '../../shared/game/profile.js';
import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { PhaseMessage } from '../../shared/page/messages.js';
import { profileDifference } from '../../shared/results/diff.js';
import { explainMoves, type ExplainedMove } from '../../shared/results/explanation.js';
import { GROUP_NAMES, type GroupName } from '../../shared/run/behaviours.js';
import { newsAgeOf } from '../../shared/run/clock.js';
import { bySteps, historyOf, type Change, type History, type Move } from '../../shared/run/history.js';
import { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { FROM_THE_START } from '../../shared/run/schedule.js';
import { FIRST_PHASE } from '../../shared/run/trace-entries.js';
import { sharesOf, sharingTraits, trackPotential } from '../../shared/sharing/index.js';
import { lastAtMost } from '../search.js';
import { cheapestLoadOf, type CheapestLoad } from './load-class.js';

export interface RecordedMove extends Change {
  readonly backfired: boolean;
}

/** The players of one behaviour, and their moves so far. */
export interface PlayerGroup {
  behaviour: GroupName;
  count: number;
  moveFrames: number[];
  backfired: number;
}

/** What is known of a phase before its first profile. A run without phases is one phase. */
export type PhaseSetup = Pick<PhaseMessage, 'header' | 'commands'> & { scenario: Scenario };

/** A phase's profiles, as far as they are known. A frame is the start, or the end of a step in which somebody moved. */
export class Recording {
  readonly scenario: Scenario;
  readonly header: PhaseSetup['header'];
  readonly commands: PhaseSetup['commands'];
  readonly game: Game;
  readonly pricing: Pricing;
  readonly cheapestLoads: readonly CheapestLoad[];
  /** None if all players are selfish. */
  readonly groups: readonly PlayerGroup[];
  /** These hold a value for each frame. The potentials may lag behind: see `measurePotentials`. */
  readonly steps: number[];
  /** In milliseconds, and all 0 without a clock. */
  readonly times: number[];
  readonly moves: RecordedMove[][] = [[]];
  readonly costs: number[];
  readonly bestCosts: number[];
  readonly potentials: number[] = [];
  /** Those in which a move backfired. */
  readonly backfiredFrames: number[] = [];
  bestFrame = 0;
  moveCount = 0;
  /** The greatest load that each resource has had. */
  readonly peakLoads: Float64Array;
  /** The profile of the last frame. */
  readonly latest: Profile;
  private readonly playerIndices: ReadonlyMap<string, number>;
  /** For each player that has moved. */
  private readonly ownMoves = new Map<number, RecordedMove[]>();
  private difference: { frame: number; value: ReturnType<typeof profileDifference> } | undefined;
  private explained: { move: Move; value: ExplainedMove } | undefined;
  private readonly sum: ProfileSum;
  private readonly shown: History;
  private potential: { profile: Profile; sum: ProfileSum | undefined } | undefined;

  constructor(
    { scenario, header, commands }: PhaseSetup,
    private readonly initial: readonly Reply[],
  ) {
    [this.scenario, this.header, this.commands] = [scenario, header, commands];
    this.game = compileGame(scenario);
    this.pricing = new Pricing(this.game, header.options);
    this.cheapestLoads = this.game.costs.map(cheapestLoadOf);
    this.groups = groupsOf(this.pricing.behaviours);
    this.playerIndices = new Map(this.game.players.map(({ id }, player) => [id, player]));
    this.steps = [header.fork?.step ?? 0];
    this.times = [header.fork?.time ?? 0];
    this.latest = new Profile(this.game, initial);
    this.shown = historyOf(this.game, initial, header.fork?.recent);
    this.sum = trackCost(this.latest);
    this.costs = [this.sum.read()];
    this.bestCosts = [...this.costs];
    this.peakLoads = this.latest.loads.slice();
  }

  get name(): string {
    return this.header.phase?.name ?? FIRST_PHASE;
  }

  get firstStep(): number {
    return this.steps[0];
  }

  get hasClock(): boolean {
    return ruleTraits(this.header.options.rule).hasClock ?? false;
  }

  get lastFrame(): number {
    return this.steps.length - 1;
  }

  get hasPotential(): boolean {
    return sharingTraits(this.header.options.sharing).hasPotential ?? false;
  }

  get lacksPotentials(): boolean {
    return this.hasPotential && this.potentials.length < this.steps.length;
  }

  /** Takes whole steps, with the indices of the moves that backfired. */
  append(moves: readonly Move[], backfired: readonly number[] = []): void {
    const harmful = new Set(backfired.map((index) => moves[index]));
    for (const together of bySteps(moves)) {
      const changes = together.map((move) => ({
        ...move,
        before: this.latest.replies[move.player],
        backfired: harmful.has(move),
      }));
      for (const move of together) {
        this.latest.move(move.player, move.reply);
        this.shown.append(move);
      }
      this.closeFrame(changes);
    }
    this.moveCount += moves.length;
  }

  /** A new recording, of the moves through a step. */
  through(step: number): Recording {
    const moves = this.moves.slice(0, this.frameAt(step) + 1).flat();
    const shorter = new Recording(this, this.initial);
    shorter.append(
      moves,
      moves.flatMap(({ backfired }, index) => (backfired ? index : [])),
    );
    return shorter;
  }

  frameAt(step: number): number {
    return lastAtMost(this.steps.length, (frame) => this.steps[frame], step);
  }

  costAfter(step: number): number {
    return this.costs[this.frameAt(step)];
  }

  movesAt(step: number): readonly RecordedMove[] {
    const frame = this.frameAt(step);
    return this.steps[frame] === step ? this.moves[frame] : [];
  }

  movesOf(player: number): readonly RecordedMove[] {
    return this.ownMoves.get(player) ?? [];
  }

  bestProfile(): Profile {
    return new Profile(this.game, this.profileAt(this.steps[this.bestFrame]).replies);
  }

  /** The same object until the run grows. */
  bestAgainstLast(): ReturnType<typeof profileDifference> {
    if (this.difference?.frame !== this.lastFrame)
      this.difference = { frame: this.lastFrame, value: profileDifference(this.bestProfile(), this.latest) };
    return this.difference.value;
  }

  /** There is one such profile, which each call winds to its step. */
  profileAt(step: number): Profile {
    this.shown.seek(step);
    return this.shown.profile;
  }

  playerWithId(id: string | undefined): number | undefined {
    return id === undefined ? undefined : this.playerIndices.get(id);
  }

  /** To follow a player's name, where there are groups. */
  groupRemark(player: number): string {
    return this.groups.length > 0 ? ` (${this.pricing.behaviours[player]})` : '';
  }

  /** What can be said of a mover's news without the pricing. */
  newsOf({ step, player, time, seen = step - 1 }: Move): Pick<ExplainedMove, 'seen' | 'missed' | 'time' | 'newsAge'> {
    const { options, fork = FROM_THE_START } = this.header;
    return { seen, missed: 0, time, newsAge: time && newsAgeOf(this.game.players[player], time, options, fork) };
  }

  /** The pricing must be known, as for `sharesAt`. */
  explain(move: Move): ExplainedMove {
    if (this.explained?.move !== move) {
      const [value] = explainMoves(this.shown, this.pricing, move.step, this.header.fork, move.player);
      this.explained = { move, value };
    }
    return this.explained.value;
  }

  /**
   * What a player pays on each resource of its reply. Only those resources are priced, on a profile of their own:
   * shares that followed the timeline would slow every jump.
   */
  sharesAt(step: number, player: number): number[] {
    const { replies } = this.profileAt(step);
    const own = new Set(replies[player]);
    const onOwn = replies.map((reply) => reply.filter((resource) => own.has(resource)));
    const profile = new Profile(this.game, onOwn);
    return sharesOf(profile, this.pricing.exactShares(profile), player);
  }

  /** With real exponents the potential is slow, so it is worked out a little at a time: until this `performance.now()`. */
  measurePotentials(until: number): void {
    while (this.lacksPotentials && performance.now() < until) {
      if (!this.potential) {
        const profile = new Profile(this.game, this.initial);
        this.potential = { profile, sum: trackPotential(profile, this.pricing.exactShares(profile)) };
      }
      for (const { player, reply } of this.moves[this.potentials.length]) this.potential.profile.move(player, reply);
      this.potentials.push(this.potential.sum?.read() ?? NaN);
    }
  }

  private closeFrame(changes: RecordedMove[]): void {
    const cost = this.sum.read();
    if (cost < this.costs[this.bestFrame]) this.bestFrame = this.steps.length;
    this.steps.push(changes[0].step);
    this.times.push(changes[0].time ?? 0);
    this.moves.push(changes);
    if (changes.some(({ backfired }) => backfired)) this.backfiredFrames.push(this.lastFrame);
    this.costs.push(cost);
    this.bestCosts.push(this.costs[this.bestFrame]);
    for (const change of changes) {
      const { player, reply, backfired } = change;
      if (!this.ownMoves.get(player)?.push(change)) this.ownMoves.set(player, [change]);
      const group = this.groups.find(({ behaviour }) => behaviour === this.pricing.behaviours[player]);
      group?.moveFrames.push(this.lastFrame);
      if (group && backfired) group.backfired++;
      for (const resource of reply)
        this.peakLoads[resource] = Math.max(this.peakLoads[resource], this.latest.loads[resource]);
    }
  }
}

function groupsOf(behaviours: readonly GroupName[]): PlayerGroup[] {
  if (behaviours.every((behaviour) => behaviour === 'selfish')) return [];
  return GROUP_NAMES.map((behaviour) => {
    const count = behaviours.filter((own) => own === behaviour).length;
    return { behaviour, count, moveFrames: [], backfired: 0 };
  }).filter(({ count }) => count > 0);
}
