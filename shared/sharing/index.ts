import { weightOn } from '../game/player.js';
import { ProfileSum } from '../game/profile-sum.js';
import type { Profile } from '../game/profile.js';
import type { Options, SharingName } from '../run/options.js';
import { Marginal } from './marginal.js';
import { Proportional } from './proportional.js';
import { exactShapley } from './shapley/exact.js';
import { SampledShapley } from './shapley/sampled.js';
import type { Sharing } from './sharing.js';

const SHARINGS: Record<SharingName, (profile: Profile) => Sharing> = {
  shapley: exactShapley,
  proportional: (profile) => new Proportional(profile),
  marginal: (profile) => new Marginal(profile),
};

/** The exact shares on a profile. They follow it as it changes. */
export function exactSharing(profile: Profile, name: SharingName): Sharing {
  return SHARINGS[name](profile);
}

/** The shares that players go by. */
export function playedSharing(profile: Profile, options: Options): Sharing {
  return options.shares === 'sampled' ? new SampledShapley(profile, options) : exactSharing(profile, options.sharing);
}

/** What a player pays on each resource of its reply. */
export function sharesOf({ game, replies }: Profile, sharing: Sharing, player: number): number[] {
  return replies[player].map((resource) => sharing.staying(resource, weightOn(game.players[player], resource), player));
}

/** Undefined under a sharing that has no potential to report. */
export function trackPotential(profile: Profile, sharing: Sharing): ProfileSum | undefined {
  return sharing.potential && new ProfileSum(profile, sharing.potential.bind(sharing));
}
