import { expect } from 'chai';
import fc from 'fast-check';
import { describeProgress } from '../../../cli/output/comparison-progress.js';
import { formatEstimate } from '../../../shared/wording/comparison.js';
import { expectNear, sizes } from '../../shared/figures/support.js';
import { gnd, gndJson } from '../../support/cli.js';

describe('the text of a comparison', () => {
  it('shows a margin to two digits, and its mean to the same place', () => {
    for (const [mean, margin, text] of [
      [1234567.8, 1234.5, '1,234,600 ± 1,200'],
      [1.000034, 0.00012, '1.00003 ± 0.00012'],
      [-37, 0.996, '-37.0 ± 1.0'],
      [3.21987e13, 4.56e10, '3.2199e13 ± 4.6e10'],
      [2.347e-12, 1.2e-13, '2.35e-12 ± 1.2e-13'],
      [17, 0, '17 ± 0'],
    ])
      expect(formatEstimate({ mean, low: mean - margin, high: mean + margin })).to.equal(text);
    expect(formatEstimate({ mean: 2.5, low: null, high: null })).to.equal('2.5');
    expect(formatEstimate({ mean: null, low: null, high: null })).to.equal('-');
  });

  it('prints every mean, margin and end to within 5%, however wide the interval', () => {
    const holds = (mean, width, measure) => {
      const [low, high] = [mean - mean * width, mean + mean * width];
      const [shown, ...rest] = formatEstimate({ mean, low, high }, measure).match(/\d[\d,.e-]*/g);
      expectNear(shown, mean);
      (rest.length === 1 ? [mean * width] : [0, high]).forEach((value, index) => expectNear(rest[index], value));
    };
    fc.assert(fc.property(sizes(-12, 20), sizes(-9, 4), fc.constantFrom(undefined, 'steps'), holds), {
      seed: 1,
      numRuns: 1000,
    });
  });

  it('clips an interval to what its measure can be', () => {
    const estimate = { mean: 1.5, low: -0.5, high: 3.5 };
    const texts = ['steps', 'lastOverBest', undefined].map((measure) => formatEstimate(estimate, measure));
    expect(texts).to.eql(['1.5 (0.0 to 3.5)', '1.5 (1.0 to 3.5)', '1.5 ± 2.0']);
  });

  it('marks nothing that depends on where a cycle was cut, and says so', async () => {
    const { stdout } = await gnd('compare', 'backbone', '--rules', 'random,simultaneous:activation=1', '--seeds', 4);
    const [heads, cells] = stdout
      .split('Paired differences from random:\n')[1]
      .split('\n')
      .map((line) => line.split(/ {2,}/));
    expect(heads.filter((_, at) => cells[at].includes('*') && heads[at] !== 'best')).to.eql([]);
    expect(stdout).to.match(/^Not tested where a run of either row cycled.*: last, last \/ best, mean cost/m);
    expect(stdout).to.match(/^Not tested where a run of either row did not converge: steps, moves and responses/m);
  });

  it("names each rule's worst run", async () => {
    const args = ['compare', 'backbone', '--seeds', 5];
    const [{ stdout }, { runs }] = await Promise.all([gnd(...args), gndJson(...args)]);
    const { seed, last, best } = runs.sort((one, other) => other.lastOverBest - one.lastOverBest)[0];
    const [, ratio, named] = stdout.match(/greatest last \/ best\nrandom .* ([\d.]+) \(seed (\d)\)$/m);
    expect(named).to.equal(seed);
    expect(Number(ratio)).to.be.closeTo(last.cost / best.cost, 1e-5);
  });

  it('counts the costs of equilibria that differ only by interchangeable players', async () => {
    const { stdout } = await gnd('compare', 'braess', '--start', 'random', '--seeds', 20);
    expect(stdout).to.match(/found \d\d distinct equilibria, with 1 distinct cost: 552\./);
  });

  it("says that the spread of free-running is timing's", async () => {
    const { stdout } = await gnd('compare', 'braess', '--rules', 'free-running', '--agents', 1, '--seeds', 1);
    expect(stdout).to.match(/seed decides no move.*timing.*async/);
  });

  it('shows a bar and the time left', () => {
    expect(describeProgress({ played: 0, total: 8 }, 0)).to.equal('[........................] 0 of 8 runs');
    expect(describeProgress({ played: 2, total: 8 }, 60)).to.equal(
      '[######..................] 2 of 8 runs, about 3 min left',
    );
  });
});
