import type { Cost } from '../../../../shared/game/cost.js';
import { pow } from '../../../../shared/numeric/portable-math.js';

/** A cost without its `sigma`. */
export function termsAt({ terms }: Cost, load: number): number {
  let sum = 0;
  for (let index = 0; index < terms.length; index++) sum += terms[index].xi * pow(load, terms[index].alpha);
  return sum;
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
