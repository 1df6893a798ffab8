import { expect } from 'chai';
import { writeJson } from '../../../shared/util/write-json.js';
import { fc } from '../../support/scenarios.js';

function piecesOf(value) {
  const pieces = [];
  writeJson(value, (piece) => pieces.push(piece));
  return pieces;
}

describe('JSON in pieces', () => {
  it('is the text of JSON.stringify', () => {
    const values = fc.object({ withDate: true, withNullPrototype: true, withMap: true });
    fc.assert(fc.property(values, (value) => void expect(piecesOf(value).join('')).to.equal(JSON.stringify(value))));
  });

  it('cuts a large profile up', () => {
    const profile = Object.fromEntries(Array.from({ length: 20_000 }, (_, player) => [`r${player}`, ['e1', 'e2']]));
    const pieces = piecesOf({ last: { profile } });
    expect(pieces.length).to.be.above(4);
    expect(pieces.join('')).to.equal(JSON.stringify({ last: { profile } }));
  });
});
