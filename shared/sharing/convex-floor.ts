import type { Profile } from '../game/profile.js';
import type { Sharing, TollFloor } from './sharing.js';

/** A share that is convex in the weight lies above the line through no weight and the least, from there on. */
export function convexFloor({ game }: Profile, shares: Sharing): TollFloor {
  const { leastWeight } = game.limits;
  const sharing = shares.bounds?.()?.lower ?? shares;
  return (resource, weight) => {
    const light = sharing.joining(resource, leastWeight, 0);
    if (weight === leastWeight) return light;
    const weightless = sharing.joining(resource, 0, 0);
    return weightless + (light - weightless) * (weight / leastWeight);
  };
}
