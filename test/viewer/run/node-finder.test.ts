import { expect } from 'chai';
import { nodesNamed } from '../../../viewer/run/node-finder.js';

describe('finding a node', () => {
  it('ignores case and accents, and puts whole names before beginnings and parts', () => {
    const nodes = [{ id: '1', label: 'Nowy Kraków' }, { id: 'krakow-2' }, { id: '3', label: 'Kraków' }, { id: '4' }];
    expect(nodesNamed(nodes, 'KRAKOW')).to.deep.equal([2, 1, 0]);
    expect(nodesNamed(nodes, '3')).to.deep.equal([2]);
    expect(nodesNamed(nodes, ' ')).to.deep.equal([]);
  });
});
