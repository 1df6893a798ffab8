// Solves a small game by exhaustion, in two halves that have a limit each. docs/solving.md has the meaning of it all.
//
// The optimum and the equilibria: `classes` lists each player's replies (`minimal-replies`) and groups the players that
// are interchangeable, `profile-walk` goes through the distinct profiles, and `equilibria` judges each.
// Play: `play-graph` asks a run's own Responder for every move from the initial profile on, and `outcomes` reads a cycle
// or the distributions from that graph. `nfg` writes the game for Gambit.
import { Oracles, rhoOf } from '../../../agent/oracles/index.js';
import { replyAlone } from '../../../agent/response/responder.js';
import type { Game } from '../../../shared/game/game.js';
import { binaryExponent, pow } from '../../../shared/numeric/portable-math.js';
import { costOver } from '../../../shared/results/bound.js';
import type { AllPlay, Answers } from '../../../shared/results/solution.js';
import type { Pricing } from '../../../shared/run/pricing.js';
import { InputError } from '../../../shared/util/errors.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import { finish, type Work } from '../work.js';
import { classesByReplies, classesInPlay, repliesOf } from './classes.js';
import { countOrNull, spreadsOf } from './counting.js';
import { tryEveryProfile } from './equilibria.js';
import { outcomesOf } from './outcomes.js';
import { explore } from './play-graph.js';

/** Distinct profiles to try; responses in play; and best costs so far that its distributions may hold at once. */
const LIMITS = { profiles: 10_000_000, responses: 2_000_000, bests: 40_000_000 };

/** It counts profiles, but in the stage `play` responses, of which `total` is then the limit. */
export interface Progress {
  stage: 'replies' | 'payoffs' | 'profiles' | 'play' | 'outcomes';
  done: number;
  total: number;
}

export interface SolveControl {
  /** Ends the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Play begins where a run of this game would: at each player's `start`, or else at its reply alone. */
export async function solveGame(
  game: Game,
  pricing: Pricing,
  { signal, onProgress }: SolveControl = {},
  limits = LIMITS,
): Promise<Answers> {
  const solver = new Solver(game, pricing, limits);
  return finish(solver.solve(), signal, () => onProgress?.({ ...solver.progress }));
}

class Solver {
  progress: Progress = { stage: 'replies', done: 0, total: 0 };
  private readonly notes: string[] = [];

  constructor(
    private readonly game: Game,
    private readonly pricing: Pricing,
    private readonly limits: typeof LIMITS,
  ) {}

  *solve(): Work<Answers> {
    const { game, notes } = this;
    const statics = yield* this.statics();
    const play = yield* this.play();
    if (!statics.optimum && !play) {
      const menus =
        pow(2, game.players.length) > this.limits.profiles
          ? `Even with --menu 2, about ${binaryExponent(this.limits.profiles)} different players are the most. Play with fewer`
          : 'Give each player fewer replies with --menu 2';
      throw new InputError(
        `${quote(game.name)} is too large to solve by exhaustion. ${notes.join(' ')}\n` +
          `${menus}, bound the optimum with gnd bound, or sample the equilibria with gnd compare --start random.`,
      );
    }
    if (play && rhoOf(game) > 1)
      notes.push(
        'Some oracles are approximate. Play goes by them, as a run does, so it may end at a profile that is no equilibrium.',
      );
    if (statics.equilibria && game.players.some((_, player) => this.pricing.traitsOf(player).neverMoves))
      notes.push(
        'A stubborn player stays on any reply, so the equilibria have it on each. Play has it where it starts.',
      );
    return { ...statics, play, notes };
  }

  private *statics(): Work<Omit<Answers, 'play' | 'notes'>> {
    const { game, pricing, limits, notes } = this;
    const unsolved = { optimum: null, equilibria: null, anarchy: null, stability: null };
    const limit = `The optimum and the equilibria have a limit of ${formatNumber(limits.profiles)} distinct profiles`;
    const lists = yield* repliesOf(game, limits.profiles);
    if (!lists) {
      notes.push(`${limit}, and the players have too many replies to list.`);
      return { profiles: null, distinct: null, ...unsolved };
    }
    const classes = classesByReplies(game, pricing, lists);
    const all = classes.reduce((count, { players, replies }) => count * pow(replies.length, players.length), 1);
    const total = classes.reduce((count, { players, replies }) => count * spreadsOf(players.length, replies.length), 1);
    const counts = { profiles: countOrNull(all), distinct: countOrNull(total) };
    if (total > limits.profiles) {
      notes.push(`${limit}, and this game has ${total < Infinity ? formatNumber(total) : 'over 1e308'}.`);
      return { ...counts, ...unsolved };
    }
    if (all === Infinity) notes.push('Counts over 1e308 are left out.');
    const { optimum, equilibria } = yield* tryEveryProfile(game, pricing, classes, this.begin('profiles', total));
    const [stability = null, anarchy = null] = [equilibria.list.at(0), equilibria.list.at(-1)].map(
      (one) => one && costOver(one.cost, optimum.cost),
    );
    return { ...counts, optimum, equilibria, anarchy, stability };
  }

  private *play(): Work<AllPlay | null> {
    const { game, pricing, limits, notes } = this;
    const oracles = new Oracles(game.network);
    const initial = [];
    for (const [player, { start }] of game.players.entries()) {
      initial.push(start ?? replyAlone(game, oracles, player));
      yield;
    }
    const setup = { game, pricing, initial, classes: classesInPlay(game, pricing) };
    const graph = yield* explore(setup, this.begin('play', limits.responses));
    const limit = `the limit of ${formatNumber(limits.responses)} responses`;
    if (!graph) {
      notes.push(`To follow all play would pass ${limit}.`);
      return null;
    }
    const outcomes = yield* outcomesOf(game, graph, limits.bests, this.begin('outcomes', graph.states.length));
    if (!outcomes) {
      notes.push('Play can pass through too many different best costs to hold their distribution in memory.');
      return null;
    }
    // Play reaches all the profiles of a state only if interchangeable players start alike.
    const classes = classesInPlay(game, pricing, initial);
    const startAlike = classes.length === setup.classes.length;
    const counted = startAlike ? graph : yield* explore({ ...setup, classes }, this.begin('play', limits.responses));
    if (!counted)
      notes.push(`Of the profiles in play only the distinct ones are counted: the rest would pass ${limit}.`);
    return {
      initial: { cost: graph.states[0].cost },
      profiles: countOrNull(counted?.profiles ?? Infinity),
      distinct: graph.states.length,
      ...outcomes,
    };
  }

  private begin(stage: Progress['stage'], total: number): Progress {
    return (this.progress = { stage, done: 0, total });
  }
}
