import type { Game } from '../game/game.js';
import type { Profile } from '../game/profile.js';
import type { Reply } from '../game/request.js';
import type { Move } from '../run/history.js';

/** `gnd-diff/1`. docs/what-if.md describes each field. */
export interface Diff {
  format: 'gnd-diff/1';
  /** The first step after which the profiles differ, from the later of the two beginnings. */
  partAt: number | null;
  cost: { a: number; b: number };
  /** Those whose last replies differ, or who are in only one run. */
  players: string[];
  resources: { id: string; a: number; b: number }[];
}

/** A run or one of its phases, as far as it takes to follow its profile. */
export interface Course {
  readonly game: Game;
  readonly firstStep: number;
  readonly initial: readonly Reply[];
  readonly moves: Iterable<Move>;
}

/** Two scenarios may number their resources differently. */
function keyOf({ resourceIds }: Game, reply: Reply): string {
  return JSON.stringify(reply.map((resource) => resourceIds[resource]).sort());
}

function repliesById(game: Game, replies: readonly Reply[]): Map<string, string> {
  return new Map(game.players.map(({ id }, player) => [id, keyOf(game, replies[player])]));
}

function differingIds(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((id) => a.get(id) !== b.get(id));
}

export function shareAPlayer(a: Game, b: Game): boolean {
  const ids = new Set(a.players.map(({ id }) => id));
  return b.players.some(({ id }) => ids.has(id));
}

/** What a run's profile changes by, in order: all of it as each phase begins, and else one reply. */
type ProfileChange = { step: number } & ({ replies: Map<string, string> } | { id: string; reply: string });

function* changesIn(phases: readonly Course[]): Generator<ProfileChange, void> {
  for (const { game, firstStep, initial, moves } of phases) {
    yield { step: firstStep, replies: repliesById(game, initial) };
    for (const { step, player, reply } of moves) yield { step, id: game.players[player].id, reply: keyOf(game, reply) };
  }
}

/** The first step, from the later beginning, after which two runs' profiles differ. A run that has ended stays as it is. */
export function partingStep(a: readonly Course[], b: readonly Course[]): number | null {
  const sides = [a, b].map((phases) => {
    const coming = changesIn(phases);
    return { replies: new Map<string, string>(), coming, next: coming.next().value };
  });
  const [one, other] = sides;
  let differing = new Set<string>();
  try {
    for (let step = Math.max(a[0].firstStep, b[0].firstStep); step < Infinity;) {
      for (const side of sides) {
        for (; side.next && side.next.step <= step; side.next = side.coming.next().value) {
          if ('replies' in side.next) {
            side.replies = side.next.replies;
            differing = new Set(differingIds(one.replies, other.replies));
            continue;
          }
          const { id, reply } = side.next;
          side.replies.set(id, reply);
          if (one.replies.get(id) === other.replies.get(id)) differing.delete(id);
          else differing.add(id);
        }
      }
      if (differing.size > 0) return step;
      step = Math.min(...sides.map(({ next }) => next?.step ?? Infinity));
    }
    return null;
  } finally {
    for (const { coming } of sides) coming.return();
  }
}

/** How two profiles differ, matched by ids. A resource that a scenario lacks has the load 0 there. */
export function profileDifference(a: Profile, b: Profile): Pick<Diff, 'players' | 'resources'> {
  const [loadsA, loadsB] = [a, b].map(
    ({ game, loads }) => new Map(game.resourceIds.map((id, index) => [id, loads[index]])),
  );
  return {
    players: differingIds(repliesById(a.game, a.replies), repliesById(b.game, b.replies)),
    resources: [...new Set([...loadsA.keys(), ...loadsB.keys()])]
      .map((id) => ({ id, a: loadsA.get(id) ?? 0, b: loadsB.get(id) ?? 0 }))
      .filter((loads) => loads.a !== loads.b),
  };
}
