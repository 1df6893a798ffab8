import { termsIncrease } from '../../game/cost.js';
import { ListedUsers } from '../listed-users.js';
import { BINOMIAL } from './moments.js';

export const MOST_USERS_TO_ENUMERATE = 16;

/** Shapley shares from every subset of the others. It prices the outcome of sampled play at exponents above 12. */
export class EnumeratedShapley extends ListedUsers {
  protected share(resource: number, weight: number, others: readonly number[]): number {
    const cost = this.profile.game.costs[resource];
    const overSubsets = (next: number, size: number, load: number): number =>
      next === others.length
        ? termsIncrease(cost, load, weight) / BINOMIAL[others.length][size]
        : overSubsets(next + 1, size, load) + overSubsets(next + 1, size + 1, load + others[next]);
    return (cost.sigma + overSubsets(0, 0, 0)) / (others.length + 1);
  }

  potential(resource: number): number {
    const weights = this.weights[resource];
    return weights.reduce((sum, weight, earlier) => sum + this.share(resource, weight, weights.slice(0, earlier)), 0);
  }
}
