import { groupsOf } from '../../../agent/oracles/steiner/dual-ascent.js';
import type { Game } from '../../../shared/game/game.js';
import type { Player } from '../../../shared/game/player.js';
import { pairsOf, type Reply } from '../../../shared/game/request.js';
import { Effort } from '../work.js';
import { Bracket, OPTIMAL_WITHIN } from './bracket.js';
import { CheapestReplies } from './cheapest-replies.js';

/** A forbidden resource's toll, as a multiple of the best profile's cost. */
const FINE = 1e6;
const MOST_IMPLIED_PLAYERS = 4;

/** What the stages of the search for a bound share. */
export class Search {
  readonly effort = new Effort();
  readonly bracket: Bracket;
  /** The game's players, and then those without weight that they imply. */
  readonly players: readonly Player[];
  readonly replies: CheapestReplies;
  /** The share of a sum that is given up for rounding. It is far more than its terms can lose. */
  readonly margin: number;

  constructor(
    readonly game: Game,
    /** The gap that is small enough. */
    readonly gap: number,
  ) {
    this.bracket = new Bracket(game);
    this.players = [...game.players, ...impliedPlayers(game)];
    this.replies = new CheapestReplies(game.network, this.players, this.effort);
    this.margin = Math.max(1e-10, 1e-15 * (game.players.length + game.costs.length));
  }

  get bestCost(): number {
    return this.bracket.best?.cost ?? Infinity;
  }

  get bestReplies(): readonly Reply[] {
    return this.bracket.best?.replies ?? [];
  }

  /** Whether a bound this high would end the search. */
  isEnough(lower: number): boolean {
    return this.bestCost <= lower * (1 + Math.max(this.gap, OPTIMAL_WITHIN));
  }

  get isDone(): boolean {
    return this.isEnough(this.bracket.lower);
  }

  offer(replies: readonly Reply[]): void {
    this.bracket.offer(replies);
    this.effort.spent += 4 * replies.reduce((sum, { length }) => sum + length, this.game.costs.length);
    this.replies.highestToll = Math.min(FINE * this.bestCost, Number.MAX_VALUE / FINE / FINE) || 1;
  }

  /** Takes a bound on the profiles that are cheaper than the best. One that overflowed proves nothing. */
  raise(lower: number): void {
    if (lower > this.bracket.lower && lower < Infinity)
      this.bracket.lower = Math.max(this.bracket.lower, Math.min(lower, this.bestCost * (1 - this.margin)));
  }
}

/**
 * Requests that share nodes tie all their nodes together. So the resources in use also serve a `connect` of those nodes,
 * and a player without weight who asks for it changes no cost. It does tighten the bound where `sigma` is large: split
 * routes can each go half around a ring of half-open links, but no mix of trees fits in that ring.
 */
function impliedPlayers({ network, players, costs }: Game): Player[] {
  if (network.directed || network.through.includes(0) || players.length < 2) return [];
  if (costs.every(({ sigma }) => sigma === 0)) return [];
  const pairs = players.flatMap(({ request }) => (request.type === 'choice' ? [] : pairsOf(request, false)));
  return groupsOf(pairs, [...new Set(pairs.flat())])
    .filter(({ length }) => length > 2)
    .slice(0, MOST_IMPLIED_PLAYERS)
    .map((terminals) => ({
      id: 'implied',
      request: { type: 'connect', terminals },
      weight: 0,
      weights: undefined,
      start: undefined,
      behaviour: undefined,
    }));
}
