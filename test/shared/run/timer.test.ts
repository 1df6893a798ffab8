import { expect } from 'chai';
import { withDefaults } from '../../../shared/run/options.js';
import { Timer } from '../../../shared/run/timer.js';
import { range, sum } from '../../support/naive.js';

const timerOf = (id, options = {}, own = {}) => new Timer({ id, ...own }, withDefaults(options));

function ringsOf(timer, count, after = 0) {
  timer.setAfter(after);
  return range(count).map(() => [timer.ring, timer.advance()][0]);
}

const gapsOf = (rings) => rings.map((ring, index) => ring - (rings[index - 1] ?? 0));

/** Kolmogorov and Smirnov's statistic, scaled so that 1.95 is passed with probability 0.001. */
function distanceFrom(distribution, values) {
  const sorted = values.map(distribution).sort((one, other) => one - other);
  const gaps = sorted.map((value, rank) => Math.abs(value - (rank + 0.5) / sorted.length));
  return Math.sqrt(sorted.length) * gaps.reduce((most, gap) => Math.max(most, gap));
}

describe('a timer', () => {
  const exponential = (gap) => 1 - Math.exp(-gap / 250);

  it('has independent exponential gaps, also among players whose ids are alike', () => {
    const gaps = gapsOf(ringsOf(timerOf('a', { interval: 250 }), 20_000));
    const firsts = range(20_000).map((id) => ringsOf(timerOf(`p${id}`, { interval: 250 }), 1)[0]);
    for (const values of [gaps, firsts]) {
      expect(distanceFrom(exponential, values)).to.be.below(1.95);
      const correlation = sum(values.slice(1).map((value, at) => (value / 250 - 1) * (values[at] / 250 - 1))) / 20_000;
      expect(Math.abs(correlation)).to.be.below(3.3 / Math.sqrt(20_000));
    }
  });

  it('has equal gaps if it is periodic, from a first turn that is uniform within the interval', () => {
    const all = range(5000).map((id) => ringsOf(timerOf(`p${id}`, { timer: 'periodic', interval: 250 }), 3));
    expect(
      distanceFrom(
        (ring) => ring / 250,
        all.map(([first]) => first),
      ),
    ).to.be.below(1.95);
    for (const gap of all.flatMap((rings) => gapsOf(rings).slice(1))) expect(gap).to.be.closeTo(250, 1e-9);
  });

  it('draws its latency uniformly within the spread, unless its request fixes one', () => {
    const options = { latency: 40, latencySpread: 0.5 };
    const latencies = range(5000).map((id) => timerOf(`p${id}`, options).latency);
    expect(distanceFrom((latency) => (latency - 20) / 40, latencies)).to.be.below(1.95);
    expect(timerOf('a', options, { latency: 7, interval: 3 })).to.include({ latency: 7, interval: 3 });
  });

  for (const timer of ['poisson', 'periodic']) {
    it(`gives the same ${timer} rings from any time on, whatever its latency`, () => {
      const rings = ringsOf(timerOf('a', { timer }), 300);
      for (const after of [0.1, 999, 1000, 54_321, rings[40] + 70]) {
        const later = rings.filter((ring) => ring + 70 > after).slice(0, 50);
        expect(ringsOf(timerOf('a', { timer, latency: 70 }), 50, after)).to.eql(later);
      }
      expect(ringsOf(timerOf('a', { timer, seed: '2' }), 1)[0]).to.not.equal(rings[0]);
    });
  }
});
