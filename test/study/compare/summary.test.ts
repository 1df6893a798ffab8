import { expect } from 'chai';
import { hashedStream } from '../../../shared/numeric/random.js';
import { comparisonOf } from '../../../study/compare/summary/index.js';
import { rowsOf } from '../../support/comparisons.js';
import { readCase } from '../../support/scenarios.js';

const jobs = { ...readCase('jobs'), name: 'jobs' };

/** Fills the rows with made-up runs: for each row, a run's fields by instance and seed, or an error's text. */
function summaryOf(planned, table, bound) {
  const reportOf = (fields, { seed, sharing }) => {
    if (typeof fields === 'string') return { error: fields };
    const { cost, ...rest } = fields;
    const plain = { stop: 'converged', rho: 1, epsilon: 0, lastOverBest: 1, steps: 1, moves: 1, responses: 1 };
    return { run: { seed, sharing, ...plain, best: { cost }, last: { cost, hash: String(cost) }, ...rest } };
  };
  const outcomeOf = (task, row) =>
    reportOf(table[planned.rows.indexOf(row)][row.tasks.indexOf(task)], task.spec.options);
  const optima = planned.rows.flatMap(({ tasks }) => (bound ? tasks.map(({ game }) => [game, { bound }]) : []));
  return comparisonOf(planned, outcomeOf, new Map(optima));
}

async function summarise(table, bound) {
  const rules = ['random', 'shuffle', 'round-robin'].slice(0, table.length);
  return summaryOf(await rowsOf([jobs], { rules, seeds: table[0].length }), table, bound);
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
    expect(summary[1].difference.lastOverBest).to.eql({
      mean: null,
      low: null,
      high: null,
      excludesZero: false,
      significant: null,
    });
  });

  it('marks a difference below 0 as it does one above', async () => {
    const { summary } = await summarise([costs(10, 20, 30), costs(6, 15, 24)]);
    expect(summary[1].difference.best).to.include({ mean: -5, excludesZero: true, significant: true });
  });

  it('corrects for the number of rows, and leaves excludesZero as it is', async () => {
    // SciPy's p-values for these differences are 0.034 and 0.043.
    const table = [costs(10, 20, 30), costs(13, 25, 36), costs(12.7, 25, 36)];
    const marksOf = ({ summary }) =>
      summary.slice(1).map(({ difference: { best } }) => [best.excludesZero, best.significant]);
    expect(marksOf(await summarise(table.slice(0, 2)))).to.eql([[true, true]]);
    expect(marksOf(await summarise(table))).to.eql([
      [true, false],
      [true, false],
    ]);
  });

  it('does not take an error of rounding for a difference', async () => {
    const { summary } = await summarise([costs(0.3, 0.3), costs(0.1 + 0.2, 0.1 + 0.2)]);
    expect(summary[1].difference.best.significant).to.equal(false);
  });

  it('does not test steps unless every run of both rows converged', async () => {
    const runs = (steps, stop) => [
      { cost: steps, steps, stop: 'converged' },
      { cost: steps, steps, stop },
    ];
    for (const table of [
      [runs(9, 'converged'), runs(2, 'max-steps')],
      [runs(9, 'cycle'), runs(2, 'converged')],
    ]) {
      const { steps, moves, responses, best } = (await summarise(table)).summary[1].difference;
      expect([steps, moves, responses, best].map(({ significant }) => significant)).to.eql([null, null, null, true]);
    }
  });

  it('does not test what depends on where a cycle was cut', async () => {
    const run = (cost, stop) => ({ cost, stop, lastOverBest: cost, meanCost: cost });
    const marksWith = async (stop) => {
      const { summary } = await summarise([[run(9, 'converged'), run(9, stop)], Array(2).fill(run(2, 'converged'))]);
      return ['best', 'last', 'lastOverBest', 'meanCost'].map((name) => summary[1].difference[name].significant);
    };
    expect(await marksWith('cycle')).to.eql([true, null, null, null]);
    expect(await marksWith('max-steps')).to.eql([true, true, true, true]);
  });

  it('names the runs with the least and the greatest of a measure, by their place among all runs', async () => {
    const { summary } = await summarise([costs(5, 'broke', 7, 6), costs(3, 9, 1, 9)]);
    expect(summary[1].extremes.last).to.eql({
      least: { value: 1, run: 5, seed: '3', instance: null },
      greatest: { value: 9, run: 4, seed: '2', instance: null },
    });
    expect(summary[1].extremes).not.to.have.property('meanCost');
  });

  it('counts the distinct costs of equilibria, but for errors of rounding', async () => {
    const { summary } = await summarise([costs(0.3, 0.1 + 0.2, 0.4)]);
    expect(summary[0].equilibria).to.include({ count: 3, costs: 2 });
  });

  it('counts equilibria, and finds the steps within which half of all runs converged', async () => {
    const [cut, at] = [{ cost: 1, steps: 5, stop: 'max-steps' }, (cost, steps) => ({ cost, steps })];
    const { summary } = await summarise([
      [at(7, 30), cut, at(9, 10), at(7, 20)],
      [cut, cut, at(3, 4), cut],
    ]);
    expect(
      summary.map(({ convergence: { share, medianSteps }, equilibria }) => [share, medianSteps, equilibria]),
    ).to.eql([
      [0.75, 20, { count: 2, costs: 2, least: 7, greatest: 9 }],
      [0.25, null, { count: 1, costs: 1, least: 3, greatest: 3 }],
    ]);
  });

  it("takes each instance's mean for a unit", async () => {
    const planned = await rowsOf(['machines:players=2'], { instances: 2, seeds: 2, vary: ['delay=0,1'] });
    const stuck = { cost: 40, stop: 'max-steps' };
    const [first, second] = summaryOf(planned, [
      costs(0, 20, 30, 30),
      costs(13, 'broke', stuck, { ...stuck, cost: 30 }),
    ]).summary;
    // The units are 10 and 30, and then 13 and 35. With one degree of freedom, t is 12.7062.
    expect(first.best.high).to.be.closeTo(20 + 12.7062 * 10, 1e-3);
    expect([second.best.mean, second.equilibria, first.change]).to.eql([24, null, null]);
    expect(second.change).to.deep.include({
      pairs: 2,
      from: { rule: 'random', sharing: 'shapley', params: { delay: 0 } },
    });
    expect(second.change.best.low).to.be.closeTo(4 - 12.7062, 1e-3);
    expect([second.convergence.share, second.convergence.low.toFixed(4)]).to.eql([0.5, '0.0945']);
  });

  it('finds something significant in about one study in twenty where nothing differs', async () => {
    const planned = await rowsOf(['machines:players=2'], { instances: 6, seeds: 2, vary: ['delay=0..5'] });
    const random = hashedStream('1', 'no difference');
    const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const [studies, found] = [600, { significant: 0, excludesZero: 0 }];
    for (let study = 0; study < studies; study++) {
      // The seeds of one instance share most of their noise.
      const instance = (shared) => costs(shared + normal() / 10, shared + normal() / 10);
      const table = planned.rows.map(() => Array.from({ length: 6 }).flatMap(() => instance(100 + normal())));
      const { summary } = summaryOf(planned, table);
      for (const mark in found) found[mark] += summary.some(({ change }) => change?.best[mark]);
    }
    expect(found.significant / studies).to.be.within(0.02, 0.07);
    expect(found.excludesZero / studies).to.be.above(0.15);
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
