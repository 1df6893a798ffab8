import { termsIncrease } from '../../game/cost.js';
import type { Profile } from '../../game/profile.js';
import { log } from '../../numeric/portable-math.js';
import { randomIndex, legacyStream } from '../../numeric/random.js';
import { ListedUsers } from '../listed-users.js';

const FAILURE_PROBABILITY = 1e-6;
const SHARES_REMEMBERED = 100_000;

/** Enough orders of arrival that a share among this many users is within epsilon, but for the failure probability. */
export function sampleCount(users: number, epsilon: number): number {
  return Math.ceil((3 * users * log(2 / FAILURE_PROBABILITY)) / (epsilon * epsilon));
}

/** Shapley-APX (Sec. 8). Each share is drawn once and for all: its sample follows from the seed and from what it prices. */
export class SampledShapley extends ListedUsers {
  private readonly drawn = new Map<string, number>();

  constructor(
    profile: Profile,
    private readonly options: { seed: string; epsilon: number },
  ) {
    super(profile);
  }

  protected share(resource: number, weight: number, others: readonly number[], player: number): number {
    const cost = this.profile.game.costs[resource];
    const startUp = cost.sigma / (others.length + 1);
    if (others.length === 0 || cost.terms.every(({ alpha }) => alpha === 1))
      return startUp + termsIncrease(cost, 0, weight);
    const key = `${player} ${resource} ${others.join(' ')}`;
    let mean = this.drawn.get(key);
    if (mean === undefined) {
      if (this.drawn.size === SHARES_REMEMBERED) this.drawn.clear();
      this.drawn.set(key, (mean = this.meanMarginalCost(resource, weight, others, key)));
    }
    return startUp + mean;
  }

  private meanMarginalCost(resource: number, weight: number, others: readonly number[], key: string): number {
    const cost = this.profile.game.costs[resource];
    const random = legacyStream(this.options.seed, 'share', key);
    const samples = sampleCount(others.length + 1, this.options.epsilon);
    const order = Float64Array.from(others);
    let mean = 0;
    for (let sample = 0; sample < samples; sample++) {
      // Only those who arrive earlier matter, so the shuffle stops at the player's own place.
      let load = 0;
      for (let place = 0, own = randomIndex(random, order.length + 1); place < own; place++) {
        const pick = place + randomIndex(random, order.length - place);
        const arrival = order[pick];
        order[pick] = order[place];
        order[place] = arrival;
        load += arrival;
      }
      mean += termsIncrease(cost, load, weight) / samples;
    }
    return mean;
  }
}
