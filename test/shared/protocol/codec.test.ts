import { expect } from 'chai';
import { decode, encode } from '../../../shared/protocol/codec.js';
import { ProtocolError } from '../../../shared/protocol/protocol-error.js';
import { fc } from '../../support/scenarios.js';

const fromHex = (hex) => decode(Buffer.from(hex, 'hex'));

describe('the wire format', () => {
  it('carries numbers to the bit, and texts, arrays and maps of every size of header', () => {
    const sized = [0, 15, 16, 31, 32, 255, 256, 65535, 65536].flatMap((length) => [
      'x'.repeat(length),
      Array(length).fill(200),
      Object.fromEntries(Array.from({ length }, (_, index) => [`k${index}`, null])),
    ]);
    expect(decode(encode(sized))).to.deep.equal(sized);
    const scalar = fc.oneof(
      fc.double().filter((value) => value !== 0),
      fc.maxSafeInteger(),
      fc.string({ unit: 'grapheme' }),
      fc.boolean(),
    );
    fc.assert(
      fc.property(fc.array(fc.array(scalar)), (value) => void expect(decode(encode(value))).to.deep.equal(value)),
    );
  });

  it("reads other encoders' forms of a number", () => {
    expect(fromHex('93cf0000000100000000d0ffca3fc00000')).to.deep.equal([2 ** 32, -1, 1.5]);
  });

  it('refuses extensions, binary data, a second value, and lengths that the bytes do not bear out', () => {
    for (const hex of ['', 'c1', 'd6ff00000000', '91c40100', '0101', '9201', '81a161', 'a5ff', 'dc00', 'ddffffffff01'])
      expect(() => fromHex(hex), hex).to.throw(ProtocolError);
  });
});
