import { bisect } from './bisect.js';
import { memoised } from '../util/memo.js';

interface QuadratureNode {
  at: number;
  weight: number;
}

/** Odd, so that the root at 0 is the exact middle of a bracket. Fine enough to part the roots of degree 16. */
const BRACKETS = 255;

/** The Legendre polynomials of this degree and the one before. */
function legendre(degree: number, x: number): [number, number] {
  let [value, before] = [x, 1];
  for (let next = 2; next <= degree; next++) {
    [value, before] = [((2 * next - 1) * x * value - (next - 1) * before) / next, value];
  }
  return [value, before];
}

/** By bisection: Newton's method would start from a cosine, whose bits are not the same everywhere. */
function rootBetween(degree: number, low: number, high: number): number {
  const signAt = (x: number): number => Math.sign(legendre(degree, x)[0]);
  const [below, above] = bisect(low, high, (x) => signAt(x) !== signAt(low));
  return signAt(above) === 0 ? above : (below + above) / 2;
}

/** The nodes on [0, 1] that integrate polynomials of degree below `2 * count` exactly. */
export const gaussLegendre = memoised(16, (count: number): readonly QuadratureNode[] => {
  const nodes: QuadratureNode[] = [];
  for (let bracket = 0; bracket < BRACKETS; bracket++) {
    const low = (2 * bracket - BRACKETS) / BRACKETS;
    const high = (2 * bracket + 2 - BRACKETS) / BRACKETS;
    if (legendre(count, low)[0] * legendre(count, high)[0] > 0) continue;
    const root = rootBetween(count, low, high);
    const scaled = count * legendre(count, root)[1];
    nodes.push({ at: (root + 1) / 2, weight: (1 - root * root) / (scaled * scaled) });
  }
  return nodes;
});
