import { counted } from '../util/numbers.js';
import type { ScenarioBound } from './comparison.js';

/** The observed prices of anarchy and stability, or why there are none, in sentences. */
export function describePrices({
  optimum,
  observedPrices,
}: Pick<ScenarioBound, 'optimum' | 'observedPrices'>): string[] {
  if (optimum === null) return ['Prices of anarchy and stability need a proven optimum, which --exact searches for.'];
  if (observedPrices.length === 0) return ['No run converged, so no price of anarchy or stability was observed.'];
  const price = (ratio: number | null): string => ratio?.toFixed(4) ?? 'infinite';
  return observedPrices.map(({ sharing, converged, anarchy, stability, exactEquilibria }) => {
    const kind = exactEquilibria ? 'equilibria' : 'approximate equilibria (rho > 1 or epsilon > 0)';
    const among = `the ${kind} of ${counted(converged, 'converged run')} under ${sharing} sharing`;
    return `Observed price of anarchy ${price(anarchy)}, of stability ${price(stability)}, among ${among}.`;
  });
}
