import { formatNumber } from '../../shared/util/numbers.js';
import type { Key } from '../../shared/figures/legend.js';
import { colour } from '../palette.js';
import { greatestOf, loadShading } from './load-shading.js';
import type { Recording } from './recording.js';
import type { ResourceMap } from './resource-map.js';
import { RUN_COLOURS } from './run.js';
import type { Shading } from './shading.js';

type Side = Pick<Key, 'label' | 'stroke'>;

const SAME: Key = { label: 'same load', stroke: colour('faint'), width: 1.5 };

/** If the last profile is the best, its loads. */
export function lastAgainstBest(recording: Recording, map: ResourceMap): Shading {
  const best = map.spread(recording, recording.profileAt(recording.steps[recording.bestFrame]).loads);
  const last = loadShading(recording, Infinity, map);
  const more = { label: 'more load than at best', stroke: colour('ink') };
  const less = { label: 'less load than at best', stroke: colour('purple') };
  const meaning = 'how far the load in the last profile differs from that in the best.';
  const differences = subtract(last.amounts, best);
  return {
    ...(greatestOf(differences) === 0 ? last : { ...shadeDifferences(differences, less, more), meaning }),
    describe: (resource) => last.describe(resource).toSpliced(1, 0, `load at best ${formatNumber(best[resource], 6)}`),
    heads: [...last.heads, 'loadAtBest'],
    cellsOf: (resource) => [...last.cellsOf(resource), best[resource]],
  };
}

/** The loads of B less those of A, after the same step. */
export function runAgainstRun(a: Recording, b: Recording, step: number, map: ResourceMap): Shading {
  const loads = [a, b].map((recording) => map.spread(recording, recording.profileAt(step).loads));
  const differences = subtract(loads[1], loads[0]);
  const [less, more] = ['A', 'B'].map((letter, index) => ({
    label: `more load in ${letter}`,
    stroke: RUN_COLOURS[index],
  }));
  const atEnd = subtract(map.spread(b, b.latest.loads), map.spread(a, a.latest.loads));
  return {
    ...shadeDifferences(differences, less, more, atEnd),
    meaning: 'how far the load in B differs from that in A.',
    describe: (resource) =>
      [a, b].map((recording, index) =>
        map.inRun(recording, resource) === undefined
          ? `not in ${'AB'[index]}`
          : `load in ${'AB'[index]} ${formatNumber(loads[index][resource], 6)}`,
      ),
    heads: ['a', 'b', 'difference'],
    cellsOf: (resource) => [loads[0][resource], loads[1][resource], differences[resource]],
  };
}

/** The scale is that of `reference`, unless the differences are greater. */
function shadeDifferences(
  differences: Float64Array,
  less: Side,
  more: Side,
  reference = differences,
): Pick<Shading, 'amounts' | 'amountName' | 'keys' | 'scale' | 'paintOf'> {
  return {
    amounts: differences,
    amountName: 'difference in load',
    keys: [{ ...less, width: 6 }, { ...more, width: 6 }, SAME],
    scale(first, end) {
      const full = Math.max(...[differences, reference].map((values) => greatestOf(values.subarray(first, end))));
      return { full, span: [-full, full] };
    },
    paintOf: (resource) => (differences[resource] === 0 ? SAME : differences[resource] < 0 ? less : more).stroke,
  };
}

function subtract(loads: Float64Array, others: Float64Array): Float64Array {
  return loads.map((load, resource) => load - others[resource]);
}
