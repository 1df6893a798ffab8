// What the graph of play comes to under the rule `random`: a cycle, or else the distributions of where play ends.
import { namedProfile, namedReply, type Game } from '../../../shared/game/game.js';
import { costOver } from '../../../shared/results/bound.js';
import type { AllPlay, Distribution } from '../../../shared/results/solution.js';
import type { Work } from '../work.js';
import type { PlayGraph, State, Transition } from './play-graph.js';

/** Values that are relatively this close differ by rounding alone, and are one value of a distribution. */
const SAME_VALUE = 1e-12;

type Outcomes = Pick<AllPlay, 'cycle' | 'cycleStart' | 'last' | 'lastOverBest' | 'worst'>;

/** Probabilities by value. */
type Chances = Map<number, number>;

/** The best costs with which play can come to a state, in ascending order, each followed by its probability. */
type Bests = readonly number[];
const NO_BESTS: Bests = [];

/** Undefined if the distributions would need more than `mostBests` best costs in memory at once. */
export function* outcomesOf(
  game: Game,
  graph: PlayGraph,
  mostBests: number,
  progress: { done: number },
): Work<Outcomes | undefined> {
  const order = forwardOrder(graph.states);
  if (!Array.isArray(order))
    return { ...cycleThrough(order, game, graph), last: null, lastOverBest: null, worst: null };
  const distributions = yield* distributionsOf(order, mostBests, progress);
  return distributions && { cycle: null, cycleStart: null, ...distributions, worst: worstOf(order, game, graph) };
}

/** The states in an order in which every move leads forward; or, if there is none, a state on a cycle. */
function forwardOrder(states: readonly State[]): State[] | State {
  const finished: State[] = [];
  const movesTried = new Int32Array(states.length);
  const [NEW, ON_PATH, FINISHED] = [0, 1, 2];
  const marks = new Uint8Array(states.length);
  for (const path = [states[0]]; path.length > 0;) {
    const state = path[path.length - 1];
    const next = state.moves.at(movesTried[state.index]++)?.next;
    marks[state.index] = next ? ON_PATH : FINISHED;
    if (!next) finished.push(...path.splice(-1));
    else if (marks[next.index] === ON_PATH) return next;
    else if (marks[next.index] === NEW) path.push(next);
  }
  return finished.reverse();
}

/**
 * A turn on which a player stays changes nothing, so the next mover is any of those who gain, each as likely. Each
 * state passes on how likely play is to come through it with each best cost so far.
 */
function* distributionsOf(
  order: readonly State[],
  mostBests: number,
  progress: { done: number },
): Work<Pick<Outcomes, 'last' | 'lastOverBest'> | undefined> {
  const [last, lastOverBest]: Chances[] = [new Map(), new Map()];
  const arriving = order.map((): Bests => NO_BESTS);
  let held = 0;
  const hold = (index: number, bests: Bests): void => {
    held += (bests.length - arriving[index].length) / 2;
    arriving[index] = bests;
  };
  hold(0, [order[0].cost, 1]);
  for (const { index, cost, moves } of order) {
    const bests = arriving[index];
    const everyMover = moves.reduce((sum, { movers }) => sum + movers, 0);
    for (const { next, movers } of moves)
      hold(next.index, merged(arriving[next.index], bests, movers / everyMover, next.cost));
    for (let at = 0; moves.length === 0 && at < bests.length; at += 2) {
      add(last, cost, bests[at + 1]);
      add(lastOverBest, costOver(cost, bests[at]) ?? Infinity, bests[at + 1]);
    }
    hold(index, NO_BESTS);
    // An entry of a distribution takes several times the memory.
    if (held + 8 * lastOverBest.size > mostBests) return undefined;
    progress.done++;
    yield;
  }
  return {
    last: distributionOf(last),
    lastOverBest: distributionOf(lastOverBest).map((one) => (one.value < Infinity ? one : { ...one, value: null })),
  };
}

/** Adds to the bests of a state of this `cost` those that come by one more move, which has this `chance`. */
function merged(known: Bests, coming: Bests, chance: number, cost: number): Bests {
  const bests: number[] = [];
  const include = (best: number, probability: number): void => {
    if (bests.length > 0 && bests[bests.length - 2] === best) bests[bests.length - 1] += probability;
    else bests.push(best, probability);
  };
  let old = 0;
  for (let at = 0; at < coming.length; at += 2) {
    const best = Math.min(coming[at], cost);
    for (; old < known.length && known[old] <= best; old += 2) include(known[old], known[old + 1]);
    include(best, coming[at + 1] * chance);
  }
  for (; old < known.length; old += 2) include(known[old], known[old + 1]);
  return bests;
}

function add(chances: Chances, value: number, chance: number): void {
  chances.set(value, (chances.get(value) ?? 0) + chance);
}

function distributionOf(chances: Chances): Distribution {
  const distribution: Distribution = [];
  let total = 0;
  for (const [value, probability] of [...chances].sort(([one], [other]) => one - other)) {
    const below = distribution.at(-1);
    if (below && value <= below.value * (1 + SAME_VALUE)) below.probability += probability;
    else distribution.push({ value, probability });
    total += probability;
  }
  // So that what is certain has the probability 1, whatever rounding has done.
  return distribution.map(({ value, probability }) => ({ value, probability: probability / total }));
}

/** A way from one state to another, linked from its end. */
interface Way {
  readonly before?: { readonly way: Way; readonly move: Transition };
}

function movesOf(way: Way): Transition[] {
  const moves: Transition[] = [];
  for (let { before } = way; before; { before } = before.way) moves.push(before.move);
  return moves.reverse();
}

/** Keeps, for each state, the way there whose best cost is least, and among those a short one. */
function worstOf(order: readonly State[], { players }: Game, graph: PlayGraph): Outcomes['worst'] {
  const ways: (Way & { best: number; length: number })[] = order.map(() => ({ best: Infinity, length: 0 }));
  ways[0].best = order[0].cost;
  let worst = { ratio: 0, way: ways[0] };
  for (const { index, cost, moves } of order) {
    const way = ways[index];
    for (const move of moves) {
      const [known, best, length] = [ways[move.next.index], Math.min(way.best, move.next.cost), way.length + 1];
      if (best < known.best || (best === known.best && length < known.length))
        ways[move.next.index] = { best, length, before: { way, move } };
    }
    const ratio = moves.length === 0 ? (costOver(cost, way.best) ?? Infinity) : 0;
    if (ratio > worst.ratio) worst = { ratio, way };
  }
  const lineup = graph.line();
  return {
    lastOverBest: worst.ratio < Infinity ? worst.ratio : null,
    order: movesOf(worst.way).map((move) => players[lineup.follow(move)].id),
  };
}

/** The fewest moves from one state to another, but at least one. */
function shortestWay(from: State, to: State): Transition[] {
  const ways = new Map<State, Way>([[from, {}]]);
  for (const [state, way] of ways) {
    for (const move of state.moves) {
      if (move.next === to) return movesOf({ before: { way, move } });
      if (!ways.has(move.next)) ways.set(move.next, { before: { way, move } });
    }
  }
  throw new Error('there is no way between these states');
}

/** A lap of the graph may only swap interchangeable players, so it goes round until the very profile comes back. */
function cycleThrough(state: State, game: Game, graph: PlayGraph): Pick<Outcomes, 'cycle' | 'cycleStart'> {
  const [lineup, lap] = [graph.line(), shortestWay(state, state)];
  if (state.index > 0) for (const move of shortestWay(graph.states[0], state)) lineup.follow(move);
  const moves: NonNullable<Outcomes['cycle']> = [];
  const movesBefore = new Map<string, number>();
  for (;;) {
    const key = lineup.replies.join(';');
    if (movesBefore.has(key)) {
      const cycleStart = { cost: state.cost, profile: namedProfile(game, lineup.replies) };
      return { cycle: moves.slice(movesBefore.get(key)), cycleStart };
    }
    movesBefore.set(key, moves.length);
    for (const move of lap)
      moves.push({ player: game.players[lineup.follow(move)].id, reply: namedReply(game, move.onto.reply) });
  }
}
