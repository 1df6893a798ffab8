import { expect } from 'chai';
import { planComparison } from '../../../study/compare/plan.js';
import { comparisonOf } from '../../../study/compare/summary.js';
import { readCase } from '../../support/scenarios.js';

/** A comparison of made-up runs: for each of two rules, a run's fields by seed, or an error's text. */
async function summarise(table, bound) {
  const scenario = { ...readCase('jobs'), name: 'jobs' };
  const plan = await planComparison([scenario], { rules: ['random', 'shuffle'], seeds: table[0].length });
  const reportOf = (fields, seed) => {
    if (typeof fields === 'string') return { error: fields };
    const { cost, ...rest } = fields;
    const plain = { stop: 'converged', rho: 1, epsilon: 0, lastOverBest: 1, steps: 1, moves: 1, responses: 1 };
    return { run: { seed, ...plain, best: { cost }, last: { cost }, ...rest } };
  };
  const reports = plan.rows.flatMap(({ tasks }, row) =>
    tasks.map(({ key, options }, index) => [key, reportOf(table[row][index], options.seed)]),
  );
  return comparisonOf(plan, new Map(reports.reverse()), new Map(bound && [['jobs', bound]]));
}

const costs = (...values) => values.map((cost) => (typeof cost === 'number' ? { cost } : cost));

describe('a summary', () => {
  it('leaves out failed runs, and pairs the seeds that both rules finished', async () => {
    const { summary, failures, interrupted } = await summarise([
      costs(10, 'broke', 30, 40, 50),
      costs(14, 1000, 35, 46, 'broke too'),
    ]);
    expect(summary.map(({ runs, best }) => [runs, best.mean])).to.eql([
      [4, 32.5],
      [4, 273.75],
    ]);
    expect(summary[0].difference).to.equal(null);
    const { pairs, best, steps } = summary[1].difference;
    expect([pairs, best.mean, best.excludesZero, steps.excludesZero]).to.eql([3, 5, true, false]);
    expect(best.low).to.be.closeTo(5 - 4.303 / Math.sqrt(3), 1e-3);
    expect(failures.map(({ rule, seed, error }) => [rule, seed, error])).to.eql([
      ['random', '2', 'broke'],
      ['shuffle', '5', 'broke too'],
    ]);
    expect(interrupted).to.equal(false);
  });

  it('does not mark a difference whose interval holds 0, nor one from a single pair', async () => {
    for (const table of [
      [costs(10, 20, 30), costs(11, 22, 33)],
      [costs(10), costs(99)],
    ])
      expect((await summarise(table)).summary[1].difference.best.excludesZero).to.equal(false);
  });

  it('has no mean of last over best where a best costs nothing', async () => {
    const { summary } = await summarise([costs(1, { cost: 0, lastOverBest: null }), costs(1, 1)]);
    expect(summary.map(({ lastOverBest }) => lastOverBest.mean)).to.eql([null, 1]);
    expect(summary[1].difference.lastOverBest).to.eql({ mean: null, low: null, high: null, excludesZero: false });
  });

  describe('with a bound', () => {
    const table = [costs(12, 15, { cost: 90, stop: 'cycle' }), [11, 20, 20].map((cost) => ({ cost, epsilon: 0.1 }))];
    const bound = { lower: 10, optimal: true, best: { cost: 10 }, stop: 'finished' };

    it('prices converged runs only, and keeps approximate equilibria apart', async () => {
      const { summary, bounds } = await summarise(table, bound);
      const exact = { anarchy: 1.5, stability: 1.2, exactEquilibria: true };
      const approximate = { anarchy: 2, stability: 1.1, exactEquilibria: false };
      expect(summary.map(({ observedPrices }) => observedPrices)).to.eql([exact, approximate]);
      expect(bounds[0].observedPrices).to.eql([
        { sharing: 'shapley', converged: 2, ...exact },
        { sharing: 'shapley', converged: 3, ...approximate },
      ]);
    });

    it('gives no prices unless the optimum is proven', async () => {
      const { runs, summary, bounds } = await summarise(table, { ...bound, lower: 8, optimal: false });
      expect([summary[0].observedPrices, bounds[0].observedPrices, runs[0].bound.bestOverLower]).to.eql([
        null,
        [],
        1.5,
      ]);
    });
  });
});
