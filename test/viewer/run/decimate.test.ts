import { expect } from 'chai';
import { decimate } from '../../../viewer/run/decimate.js';
import { fc } from '../../support/scenarios.js';

describe('decimate', () => {
  it('keeps the ends and the extremes of every column, in order, and no more', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer(), { minLength: 1, maxLength: 200, size: 'max' }),
        fc.integer({ min: 1, max: 40 }),
        (values, size) => {
          const kept = decimate(values, 0, (index) => Math.floor(index / size));
          expect(kept).to.deep.equal([...new Set(kept)].sort((a, b) => a - b));
          for (let start = 0; start < values.length; start += size) {
            const column = values.slice(start, start + size);
            const shown = kept.filter((index) => index >= start && index < start + size).map((index) => values[index]);
            const landmarks = (list) => [list[0], Math.min(...list), Math.max(...list), list.at(-1)];
            expect(landmarks(shown)).to.deep.equal(landmarks(column));
            expect(shown.length).to.be.at.most(4);
          }
        },
      ),
    );
  });
});
