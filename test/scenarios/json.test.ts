import { expect } from 'chai';
import { TextFile } from '../../scenarios/text/text-file.js';
import { parseJson } from '../../scenarios/text/json.js';
import { fc } from '../support/scenarios.js';

describe('parseJson', () => {
  it('reads what JSON.parse reads', () => {
    const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      expect(parseJson(new TextFile('any.json', text))).to.deep.equal(JSON.parse(text));
    });
    fc.assert(property, { numRuns: 500 });
  });
});
