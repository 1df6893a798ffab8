import type { Game } from '../game/game.js';
import type { Player } from '../game/player.js';
import type { Profile, UserListener } from '../game/profile.js';
import { oncePer } from '../util/memo.js';
import type { Sharing } from './sharing.js';

/** Each turn copies a whole row, and each move outdates every row, so the table is kept small. */
const MOST_RESOURCES = 256;
const MOST_WEIGHTS = 16;

const isSmall = oncePer(
  ({ costs, players }: Game) =>
    costs.length <= MOST_RESOURCES && new Set(players.map(({ weight }) => weight)).size <= MOST_WEIGHTS,
);

/** Undefined for a game that is too large. The shares must be cheap, and the same for all players of one weight. */
export function tollTableFor(profile: Profile, shares: Sharing): TollTable | undefined {
  return isSmall(profile.game) ? new TollTable(profile, shares) : undefined;
}

/** What a newcomer of each weight would pay on every resource, so that a search only has to read. */
export class TollTable implements UserListener {
  /** Each has followed the first `changes` changes. */
  private readonly rows = new Map<number, { tolls: Float64Array; changes: number }>();
  /** For each resource, the number of the last change to its users. */
  private readonly changedAt: Float64Array;
  private changes = 0;

  constructor(
    profile: Profile,
    private readonly shares: Sharing,
  ) {
    this.changedAt = new Float64Array(profile.loads.length);
    profile.listen(this);
  }

  onUserChange(resource: number): void {
    this.changedAt[resource] = ++this.changes;
  }

  /** False for a player that has no row: its weight depends on the resource, or it looks only at its listed replies. */
  copyInto(tolls: Float64Array, { request, weight, weights }: Player): boolean {
    if (weights || request.type === 'choice') return false;
    const { changedAt, changes, rows } = this;
    let row = rows.get(weight);
    if (!row) rows.set(weight, (row = { tolls: new Float64Array(changedAt.length), changes: -1 }));
    if (row.changes < changes) {
      for (let resource = 0; resource < changedAt.length; resource++)
        if (changedAt[resource] > row.changes) row.tolls[resource] = this.shares.joining(resource, weight, 0);
      row.changes = changes;
    }
    tolls.set(row.tolls);
    return true;
  }
}
