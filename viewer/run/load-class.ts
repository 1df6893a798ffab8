import { costAt, kneeOf, type Cost } from '../../shared/game/cost.js';
import type { Colour } from '../palette.js';

/** A load is far from the cheapest once a unit costs this many times as much. */
const FAR = 1.25;

export const LOAD_CLASSES = {
  'far under': 'blue',
  under: 'sky',
  at: 'muted',
  over: 'orange',
  'far over': 'vermilion',
  unused: 'faint',
} as const satisfies Record<string, Colour>;

/** Where a resource's load lies against the load at which a unit is cheapest. */
export type LoadClass = keyof typeof LOAD_CLASSES;

export interface CheapestLoad {
  /** 0 or Infinity where the cost per unit only rises or only falls; undefined where it is the same at every load. */
  cheapestLoad: number | undefined;
  leastPerUnit: number;
}

export function cheapestLoadOf(cost: Cost): CheapestLoad {
  const { sigma, terms } = cost;
  const steep = terms.filter(({ alpha }) => alpha > 1);
  const linear = terms.reduce((sum, { xi, alpha }) => (alpha === 1 ? sum + xi : sum), 0);
  if (steep.length === 0) return { cheapestLoad: sigma > 0 ? Infinity : undefined, leastPerUnit: linear };
  if (sigma === 0) return { cheapestLoad: 0, leastPerUnit: linear };
  const beyond = 2 * Math.min(...steep.map(({ xi, alpha }) => (sigma / (xi * (alpha - 1))) ** (1 / alpha)));
  const cheapestLoad = kneeOf(cost, 0, beyond);
  return { cheapestLoad, leastPerUnit: costAt(cost, cheapestLoad) / cheapestLoad };
}

export function loadClassOf(cost: Cost, { cheapestLoad, leastPerUnit }: CheapestLoad, load: number): LoadClass {
  if (load === 0) return 'unused';
  if (cheapestLoad === undefined || Math.abs(load - cheapestLoad) <= 1e-9 * load) return 'at';
  const side = load < cheapestLoad ? 'under' : 'over';
  return costAt(cost, load) / load > FAR * leastPerUnit ? `far ${side}` : side;
}
