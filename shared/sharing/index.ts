// What the users of a resource pay. Each sharing is a file with its traits, and a line in the table here. sharing.ts
// has the interface, and shapley/ the methods of docs/shares.md. player-tolls.ts turns shares into what one player
// would pay on each resource, which is all that an oracle sees. In a small game it reads them from toll-table.ts.
import { weightOn } from '../game/player.js';
import { ProfileSum } from '../game/profile-sum.js';
import type { Profile } from '../game/profile.js';
import { quote } from '../util/text.js';
import { marginal } from './marginal.js';
import { OwnShares, type OwnSharing } from './own.js';
import { proportional } from './proportional.js';
import { shapley } from './shapley/exact.js';
import type { Sharing, SharingKind, SharingTraits } from './sharing.js';

const SHARINGS: Readonly<Record<string, SharingKind>> = { shapley, proportional, marginal };

export const SHARING_NAMES = Object.keys(SHARINGS);

/** Any other name is the path of a user's module. */
export function isBuiltInSharing(name: string): boolean {
  return Object.hasOwn(SHARINGS, name);
}

/** Nothing is known of a sharing of one's own. */
export function sharingTraits(name: string): SharingTraits {
  return isBuiltInSharing(name) ? SHARINGS[name] : {};
}

/** The exact shares on a profile. They follow it as it changes. */
export function exactSharing(profile: Profile, name: string, own?: OwnSharing): Sharing {
  if (isBuiltInSharing(name)) return SHARINGS[name].on(profile);
  if (own) return new OwnShares(profile, own);
  throw new Error(`the sharing ${quote(name)} was not loaded`);
}

/** The exact shares that players go by. */
export function sharingInPlay(profile: Profile, name: string, own?: OwnSharing): Sharing {
  return (isBuiltInSharing(name) && SHARINGS[name].inPlay?.(profile)) || exactSharing(profile, name, own);
}

/** What a player pays on each resource of its reply. */
export function sharesOf({ game, replies }: Profile, sharing: Sharing, player: number): number[] {
  return replies[player].map((resource) => sharing.staying(resource, weightOn(game.players[player], resource), player));
}

export function paymentOf(profile: Profile, sharing: Sharing, player: number): number {
  return sharesOf(profile, sharing, player).reduce((sum, share) => sum + share, 0);
}

/** Undefined under a sharing that has no potential to report. */
export function trackPotential(profile: Profile, sharing: Sharing): ProfileSum | undefined {
  return sharing.potential && new ProfileSum(profile, sharing.potential.bind(sharing));
}
