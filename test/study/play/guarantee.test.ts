import { expect } from 'chai';
import { compileGame } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { exactSharing, trackPotential } from '../../../shared/sharing/index.js';
import { optimumOf } from '../../support/enumerate.js';
import { expectClose, harmonic, NaiveGame } from '../../support/naive.js';
import { play } from '../../support/play.js';
import { jobsOn, randomRoutes } from '../../support/random-games.js';
import { readCase } from '../../support/scenarios.js';

const MACHINES = [
  { sigma: 16, xi: 1, alpha: 2 },
  { sigma: 18, xi: 2, alpha: 2 },
];
const jobs = jobsOn(MACHINES, [4, 5, 6]);
const guaranteeOf = async (scenario, options) => (await play(scenario, options)).result.guarantee;

describe("the paper's bounds, at every step of random runs", () => {
  for (const alphas of [[2], [1, 5], [1.3], [2, 3.5]]) {
    it(`hold for the exponents ${alphas}`, async () => {
      const [degree, h] = [Math.ceil(Math.max(...alphas)), harmonic(7)];
      for (const [seed, rule] of ['random', 'above-average', 'heaviest', 'shuffle'].entries()) {
        const scenario = randomRoutes(seed, { alphas });
        const [naive, game] = [new NaiveGame(scenario), compileGame(scenario)];
        const { result, moves } = await play(scenario, { rule, seed });
        const profiles = naive.profiles(moves, result.steps);
        const profile = new Profile(
          game,
          game.players.map(({ start }) => start),
        );
        const meter = trackPotential(profile, exactSharing(profile, 'shapley'));
        expectClose(result.guarantee.lastOverBest, degree * h);
        expect(moves).to.not.have.length(0);
        for (const { step, player, gain, reply, cost, best } of moves) {
          const before = meter.read();
          profile.move(
            Number(player.slice(1)),
            reply.map((id) => game.resourceIds.indexOf(id)),
          );
          const potential = meter.read();
          expectClose(potential, naive.potential(profiles[step]), 1e-6);
          expect(before - potential).to.be.closeTo(gain, (alphas.every(Number.isInteger) ? 1e-12 : 1e-6) * before);
          expect(potential).to.be.within(cost / degree, h * cost);
          expect(cost / best).to.be.at.most(result.guarantee.lastOverBest);
        }
      }
    });
  }

  it('cover the best over the optimum, with weights below 1 too', async () => {
    for (const unit of [1, 1e-6]) {
      const scenario = readCase('figure-1');
      for (const request of scenario.requests) request.weight = unit;
      for (const term of scenario.edges.flatMap(({ cost }) => cost.terms ?? [cost])) term.xi /= unit ** term.alpha;
      const { best, guarantee } = (await play(scenario)).result;
      expectClose(best.cost, 738);
      expect(guarantee.ratio).to.be.above(738 / 221.4);
    }
    const small = randomRoutes(1, { players: 3, starts: false });
    const { best, guarantee } = (await play(small)).result;
    expect(best.cost / optimumOf(compileGame(small)).cost).to.be.within(1 - 1e-12, guarantee.ratio);
  });
});

describe('the guarantee', () => {
  // For three players at alpha 2: H = 11/6, gamma = max(4, 3), lambda = 4 + 46,656, mu = 1/2, Q = 22, T = ceil(22 ln 33).
  it('has the figures of Theorems 5.3 and 9.6', async () => {
    for (const rule of ['above-average', 'max-gain']) {
      const { lastOverBest, ...rest } = await guaranteeOf(jobs, { rule });
      expect(rest).to.deep.equal({ ratio: 4 * 46_660, steps: 77, notes: [] });
      expectClose(lastOverBest, 11 / 3);
    }
  });

  it('has the steps of Theorem 9.2 for random', async () => {
    expect(await guaranteeOf(jobs)).to.include({ ratio: 4 * 46_660, steps: 3 * 77 ** 2 });
  });

  it('grows with epsilon', async () => {
    // epsilon1 = 11/9, so 1 - epsilon1^2 / 2 = 41/162.
    const { ratio, steps } = await guaranteeOf(jobs, { rule: 'max-gain', epsilon: 0.1 });
    expectClose(ratio, (2 * (121 / 81) * 46_660) / (41 / 162));
    expect(steps).to.equal(Math.ceil(((2 * (11 / 9) * 3 * (11 / 6)) / (41 / 162)) * Math.log(33)));
  });

  it("grows with the oracles' rho", async () => {
    const scenario = { ...readCase('connect-strong'), cost: MACHINES[0] };
    scenario.edges = scenario.edges.map(({ id, source, target }) => ({ id, source, target }));
    scenario.requests = scenario.requests.map(({ id, type, terminals }) => ({ id, type, terminals }));
    expectClose((await guaranteeOf(scenario)).ratio, 4 * 2 * (4 + 46_656 * 2 ** 2));
  });

  it('takes the least term of each resource, and measures load in the least weight if that is below 1', async () => {
    const cost = {
      sigma: 1e6,
      terms: [
        { xi: 1, alpha: 2 },
        { xi: 4, alpha: 3 },
      ],
    };
    expectClose((await guaranteeOf(jobsOn([cost], [0.25, 2]))).ratio, 4 * (50 / 0.25 + 108 ** 4), 1e-14);
  });

  const NULLS = [
    [jobs, { sharing: 'proportional' }, 'ratio steps lastOverBest', /Lemmas 5.1 and 6.4, Thm. 10.1.*up to a constant/],
    [randomRoutes(1), { rule: 'fpl', maxSteps: 2 }, 'ratio steps lastOverBest', /Thm. 11.3.*up to a constant/],
    [jobs, { jitter: 1 }, 'ratio steps lastOverBest', /no jitter/],
    [jobs, { altruists: 0.5 }, 'ratio steps lastOverBest', /no altruists/],
    [jobsOn(MACHINES, [4, 5], { behaviour: 'altruist' }), {}, 'ratio steps lastOverBest', /no altruists/],
    [jobs, { temperature: 1, cool: 5 }, 'ratio steps lastOverBest', /no temperature/],
    [jobs, { sharing: 'examples/equal-split.js' }, 'ratio steps lastOverBest', /Shapley sharing, not examples/],
    [jobs, { stubborn: 0.5 }, 'ratio steps', /every player may move/],
    [jobs, { start: 'random' }, 'ratio steps', /--start chose another/],
    [jobs, { sharing: 'marginal' }, 'ratio steps lastOverBest', /Shapley sharing, not marginal/],
    [jobs, { rule: 'simultaneous' }, 'ratio steps lastOverBest', /one mover at a time/],
    [jobs, { rule: 'free-running' }, 'ratio steps lastOverBest', /one mover at a time/],
    [jobs, { delay: 1 }, 'ratio steps lastOverBest', /no delay/],
    [jobsOn(MACHINES, [4, 5], { start: ['m1'] }), {}, 'ratio steps', /its own start/],
    [jobs, { epsilon: 0.172 }, 'ratio steps', /epsilon below 3 - 2 sqrt\(2\)/],
    [jobs, { rule: 'max-gain', maxSteps: 0 }, 'ratio steps', /converged or lasted 77 steps/],
    [jobs, { rule: 'shuffle', maxSteps: 0 }, 'ratio steps', /a run that converged\.$/],
    [jobs, { rule: 'round-robin' }, 'steps', /rules that meet Eq\. \(4\)/],
    [jobsOn([...MACHINES, { xi: 9, alpha: 1 }], [4, 5]), {}, 'ratio', /every alpha to be above 1/],
    [jobsOn([...MACHINES, { sigma: 99 }], [4, 5]), {}, 'ratio', /every resource to have a term/],
    [jobsOn([{ xi: 1, alpha: 30 }], [1]), { shares: 'sampled' }, 'ratio', /too large for a double/],
    [jobs, { shares: 'sampled', epsilon: 0.171 }, '', /if every sampled share was within epsilon/],
  ];
  for (const [scenario, options, nulls, reason] of NULLS) {
    it(`lacks [${nulls}] under ${JSON.stringify(options)}, and says ${reason}`, async () => {
      const guarantee = await guaranteeOf(scenario, options);
      expect(
        Object.keys(guarantee)
          .filter((field) => guarantee[field] === null)
          .join(' '),
      ).to.equal(nulls);
      expect(guarantee.notes.at(-1)).to.match(reason);
    });
  }
});
