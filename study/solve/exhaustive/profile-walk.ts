import type { Reply } from '../../../shared/game/request.js';
import type { PlayerClass } from './classes.js';

/** Those of a class's players who are on one reply: `size` of them, from the place `first` in the class on. */
interface Party {
  readonly reply: number;
  readonly first: number;
  size: number;
}

/** The profile at which a walk begins: everyone is on their class's first reply. */
export function firstProfile(classes: readonly PlayerClass[]): Reply[] {
  const profile: Reply[] = [];
  for (const { players, replies } of classes) for (const player of players) profile[player] = replies[0];
  return Array.from(profile);
}

/**
 * Goes through the distinct profiles as an odometer does, with the first class turning fastest. It takes about two
 * moves to a profile. Within a class, no player is on an earlier reply than the player before it.
 */
export class ProfileWalk {
  /** The classes that have a choice. Their parties are never empty, and stand in the order of their replies. */
  readonly wheels: readonly (PlayerClass & { readonly parties: Party[] })[];

  constructor(
    classes: readonly PlayerClass[],
    private readonly move: (player: number, reply: Reply) => void,
  ) {
    this.wheels = classes
      .filter(({ replies }) => replies.length > 1)
      .map(({ players, replies }) => ({ players, replies, parties: [{ reply: 0, first: 0, size: players.length }] }));
  }

  /** False once it is back at the first profile. */
  next(): boolean {
    for (const { players, replies, parties } of this.wheels) {
      // The last player who has a later reply takes the next one, and so do all after it.
      const atEnd = parties[parties.length - 1].reply === replies.length - 1 ? Number(parties.pop()?.size) : 0;
      const left = parties.at(-1);
      const [reply, size] = left ? [left.reply + 1, atEnd + 1] : [0, atEnd];
      if (left && --left.size === 0) parties.pop();
      const first = players.length - size;
      parties.push({ reply, first, size });
      const end = reply === replies.length - 1 ? first + 1 : players.length;
      for (let place = first; place < end; place++) this.move(players[place], replies[reply]);
      if (left) return true;
    }
    return false;
  }
}
