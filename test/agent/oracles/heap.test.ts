import { expect } from 'chai';
import { Heap } from '../../../agent/oracles/heap.js';
import { fc } from '../../support/scenarios.js';

describe('Heap', () => {
  it('always gives an item of least key, also after it has grown', () => {
    const pushes = fc.array(fc.record({ key: fc.nat(50), thenPop: fc.nat(3) }), { maxLength: 900, size: 'max' });
    const property = fc.property(pushes, (steps) => {
      const heap = new Heap();
      const waiting = new Map();
      const pop = () => {
        const least = Math.min(...waiting.values());
        expect(heap.leastKey).to.equal(least);
        const item = heap.pop();
        expect(waiting.get(item)).to.equal(least);
        waiting.delete(item);
      };
      steps.forEach(({ key, thenPop }, item) => {
        heap.push(key, item);
        waiting.set(item, key);
        if (thenPop === 0) pop();
      });
      while (waiting.size > 0) pop();
      expect(heap.size).to.equal(0);
    });
    fc.assert(property, { numRuns: 30 });
  });
});
