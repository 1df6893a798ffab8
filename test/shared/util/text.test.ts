import { expect } from 'chai';
import { csvLine } from '../../../shared/util/csv.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';

describe('text for people', () => {
  it('writes numbers of every size', () => {
    const numbers = [0, 738, 1234567, -1234.5, 1 / 3, 999999.9999999, 0.00012, 1.5e-7, 1e12, 3.61e19, 1e100];
    expect(numbers.map((number) => formatNumber(number)).join(' ')).to.equal(
      '0 738 1,234,567 -1,234.5 0.333333333 1,000,000 0.00012 1.5e-7 1e12 3.61e19 1e100',
    );
  });

  it('spells out control characters, and cuts a long quote', () => {
    expect(quote('a\u001b[2J\u009b\u202e\n')).to.equal('"a\\u001b[2J\\u009b\\u202e\\u000a"');
    expect(quote('x'.repeat(500))).to.equal(`"${'x'.repeat(80)}..."`);
  });

  it('keeps text from being a formula or a second cell, and leaves numbers alone', () => {
    expect(csvLine(['=1+1', ' @a', '-x', -1, 'a,b', 'say "so"', null])).to.equal(
      `'=1+1,' @a,'-x,-1,"a,b","say ""so""",\n`,
    );
  });
});
