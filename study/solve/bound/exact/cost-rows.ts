import { costAt, slopeAt, termsAt, termsIncrease, type Cost } from '../../../../shared/game/cost.js';
import { bisect } from '../../../../shared/numeric/bisect.js';
import type { Coefficient, Program } from './program.js';

/** A load's column runs from 0 to this, whatever the weights. */
const LOAD_SCALE = 1000;
/** A resource that can carry no more loads than this gets a cut at each. */
const FEW_LOADS = 128;
const EVEN_CUTS = 32;
/** Cuts go at these multiples of a load that a good profile has, since others as good lie near it. */
const NEARBY = [1, 0.99, 1.01, 0.97, 1.03, 0.94, 1.06, 0.9, 1.1];
/** A cut that stays below this, in the program's units, would only harm the solver's arithmetic. */
const NEGLIGIBLE = 1e-6;

interface ResourceConfig {
  readonly cost: Cost;
  /** Each possible user's binary, with its weight. */
  readonly users: readonly Coefficient[];
  /** Loads at which the program must have the cost exactly. The first is the starting profile's. */
  readonly seenLoads: readonly number[];
  /** No profile of interest costs more. */
  readonly ceiling: number;
  /** The cost that the program counts as 1. */
  readonly unit: number;
}

/** Charges a resource's cost, never above the truth: a binary for `sigma`, and a column over cuts for the terms. */
export function addCostRows(program: Program, plan: ResourceConfig): void {
  const { cost, users, unit } = plan;
  const startLoad = program.startOf(users);
  const open = program.binary(startLoad > 0, cost.sigma / unit);
  for (const [use] of users) program.cover(open, [[use, 1]]);
  if (cost.terms.length === 0) return;

  const unitsAt = (load: number): number => termsAt(cost, load) / unit;
  const floors = [users.map(([use, weight]): Coefficient => [use, unitsAt(weight)])];
  if (users.length > 1 && cost.terms.some(({ alpha }) => alpha > 1)) {
    const total = users.reduce((sum, [, weight]) => sum + weight, 0);
    const largest = bisect(0, total, (load) => costAt(cost, load) > plan.ceiling)[1];
    const scale = LOAD_SCALE / largest;
    const load = program.real(startLoad * scale, LOAD_SCALE * (1 + 1e-9));
    program.equal([...users.map(([use, weight]): Coefficient => [use, weight * scale]), [load, -1]], 0);
    const grain = users.reduce((common, [, weight]) => commonDivisor(common, weight), 0);
    const step = largest / grain < 1e9 ? grain : 0;
    for (const at of cutLoads(plan.seenLoads, largest, step)) {
      if (unitsAt(at + step) < NEGLIGIBLE) continue;
      // Loads are multiples of the step, so the chord to the next one cuts off none; without a step, the tangent.
      const slope = (step > 0 ? termsIncrease(cost, at, step) / step : slopeAt(cost, at)) / unit;
      floors.push([
        [load, slope / scale],
        [open, unitsAt(at) - slope * at],
      ]);
    }
  }
  const terms = program.real(Math.max(0, ...floors.map((floor) => program.startOf(floor))), Infinity, 1);
  for (const floor of floors) program.cover(terms, floor);
}

/** Euclid's algorithm, which is exact on doubles. */
function commonDivisor(one: number, other: number): number {
  while (other > 0) [one, other] = [other, one % other];
  return one;
}

/** Where cuts touch the cost. With a step, each is a multiple of it whose chord ends within the largest load. */
function cutLoads(seenLoads: readonly number[], largest: number, step: number): Set<number> {
  const count = largest <= FEW_LOADS * step ? FEW_LOADS : EVEN_CUTS;
  const even = Array.from({ length: count + 1 }, (_, index) => (largest * index) / count);
  const near = seenLoads.flatMap((load, index) => (index === 0 ? NEARBY : [1]).map((factor) => load * factor));
  const onStep = (load: number): number => Math.min(Math.round(load / step), Math.floor(largest / step) - 1) * step;
  const loads = [...even, ...near].map((load) => (step > 0 ? onStep(load) : Math.min(load, largest)));
  return new Set(loads.filter((load) => load > 0));
}
