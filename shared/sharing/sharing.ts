import type { Cost } from '../game/cost.js';
import type { Profile } from '../game/profile.js';

/** What users pay on the resources of one profile. A share depends only on who is on the resource now. */
export interface Sharing {
  /** What a player would pay on a resource that it is not on. */
  joining(resource: number, weight: number, player: number): number;
  /** What a player pays on a resource that it is on. */
  staying(resource: number, weight: number, player: number): number;
  /** A resource's part of the potential (Lemma 7.1), under exact Shapley shares. */
  potential?(resource: number): number;
  /** Cheap bounds, where exact shares are dear. */
  bounds?(): ShareBounds | undefined;
}

/** No share is below its `lower` or above its `upper`. They too depend only on who is on the resource now. */
export interface ShareBounds {
  readonly lower: Sharing;
  readonly upper: Sharing;
}

/** Concave in the weight, and no newcomer's share or its lower bound is below it, from the least weight on. */
export type TollFloor = (resource: number, weight: number) => number;

/** What is true of a way to share costs. A trait that is not declared is false. */
export interface SharingTraits {
  /** A floor under its exact shares on a profile, on which the landmark search rests. */
  tollFloor?(profile: Profile, shares: Sharing): TollFloor;
  /** Play converges if one player moves at a time, with no delay. */
  readonly converges?: boolean;
  /** Its shares give Lemma 7.1's potential, on which the paper's ratios rest. */
  readonly hasPotential?: boolean;
  /** Its shares are Shapley's, so they can be sampled, and exact ones have limits on the exponent. */
  readonly isShapley?: boolean;
  /** The paper bounds the cost of its equilibria, though only up to a constant (Lemmas 5.1 and 6.4, Thm. 10.1). */
  readonly boundedUpToConstant?: boolean;
  /** For `fpl`: what a user of this weight pays at most where all `users` are, with this load. By default, all of it. */
  largestShareWhenFull?(cost: Cost, weight: number, load: number, users: number): number;
  /** Every agent has it. Any other sharing is a feature that an agent must list. */
  readonly needsNoFeature?: boolean;
}

export interface SharingKind extends SharingTraits {
  /** The exact shares on a profile. They follow it as it changes. */
  on(profile: Profile): Sharing;
  /** The same shares but for their last digits, by a quicker method. */
  inPlay?(profile: Profile): Sharing;
}
