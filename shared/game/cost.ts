import { bisect } from '../numeric/bisect.js';
import { expm1, log1p, pow } from '../numeric/portable-math.js';
import type { ScenarioCost } from './scenario.js';

export interface Term {
  readonly xi: number;
  readonly alpha: number;
}

/** `F(load) = sigma + sum of xi * load^alpha` for a load above 0. Every `xi` is positive. */
export interface Cost {
  readonly sigma: number;
  readonly terms: readonly Term[];
}

export function compileCost({ sigma = 0, xi = 0, alpha = 1, terms = [{ xi, alpha }] }: ScenarioCost): Cost {
  return { sigma, terms: terms.filter((term) => term.xi > 0).map((term) => ({ xi: term.xi, alpha: term.alpha })) };
}

export function costAt(cost: Cost, load: number): number {
  return load === 0 ? 0 : termsAt(cost, load, cost.sigma);
}

/** The terms' sum at a load, added to `sum`. */
export function termsAt({ terms }: Cost, load: number, sum = 0): number {
  for (let index = 0; index < terms.length; index++) sum += terms[index].xi * pow(load, terms[index].alpha);
  return sum;
}

/** What the terms add when `weight` joins `load`, without the cancellation of a plain difference. */
export function termsIncrease({ terms }: Cost, load: number, weight: number): number {
  let increase = 0;
  for (let index = 0; index < terms.length; index++) {
    increase += terms[index].xi * powerIncrease(load, weight, terms[index].alpha);
  }
  return increase;
}

/** `(load + weight)^alpha - load^alpha`. */
function powerIncrease(load: number, weight: number, alpha: number): number {
  if (Number.isInteger(alpha)) {
    let sum = 1;
    for (let degree = 1, power = load; degree < alpha; degree++, power *= load) sum = sum * (load + weight) + power;
    return weight * sum;
  }
  if (weight >= load) return pow(load + weight, alpha) - pow(load, alpha);
  return pow(load, alpha) * expm1(alpha * log1p(weight / load));
}

/** The largest exponent of any of these costs; 1 if none has a term. */
export function largestAlpha(costs: readonly Cost[]): number {
  let largest = 1;
  for (const { terms } of costs) for (const { alpha } of terms) largest = Math.max(largest, alpha);
  return largest;
}

/** The derivative of a cost's terms. */
export function slopeAt({ terms }: Cost, load: number): number {
  let slope = 0;
  for (let index = 0; index < terms.length; index++) {
    slope += terms[index].xi * terms[index].alpha * pow(load, terms[index].alpha - 1);
  }
  return slope;
}

/** `load * slope - terms`, without the cancellation: how far below 0 the terms' tangent at this load begins. */
export function tangentDropAt({ terms }: Cost, load: number): number {
  let sum = 0;
  for (let index = 0; index < terms.length; index++) {
    const { xi, alpha } = terms[index];
    sum += (alpha - 1) * xi * pow(load, alpha);
  }
  return sum;
}

/** The second derivative, at a load above 0. */
export function curvatureAt({ terms }: Cost, load: number): number {
  let sum = 0;
  for (let index = 0; index < terms.length; index++) {
    const { xi, alpha } = terms[index];
    sum += alpha * (alpha - 1) * xi * pow(load, alpha - 1);
  }
  return sum / load;
}

/** The load between `least` and `largest` at which a resource is cheapest per unit. */
export function kneeOf(cost: Cost, least: number, largest: number): number {
  return bisect(least, Math.max(least, largest), (load) => tangentDropAt(cost, load) > cost.sigma)[0];
}

/** Whether any exponent is not a whole number. */
export function hasRealExponent(costs: readonly Cost[]): boolean {
  return costs.some(({ terms }) => terms.some(({ alpha }) => !Number.isInteger(alpha)));
}
