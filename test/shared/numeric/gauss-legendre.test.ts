import { expect } from 'chai';
import { gaussLegendre } from '../../../shared/numeric/gauss-legendre.js';
import { expectClose, range, sum } from '../../support/naive.js';

describe('Gauss-Legendre nodes', () => {
  it('integrate every power below twice their count', () => {
    for (let count = 1; count <= 16; count++) {
      const nodes = gaussLegendre(count);
      expect(nodes).to.have.length(count);
      for (const power of range(2 * count))
        expectClose(sum(nodes.map(({ at, weight }) => weight * at ** power)), 1 / (power + 1), 1e-12);
    }
  });
});
