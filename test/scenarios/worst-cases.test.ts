import { expect } from 'chai';
import { generateScenario } from '../../scenarios/generate/index.js';
import { solve } from '../../study/index.js';
import { roundRelaxation } from '../../study/solve/rounding.js';
import { expectClose, harmonic } from '../support/naive.js';
import { play } from '../support/play.js';

describe('the games that show a theorem at its worst', () => {
  /** Last over best under round-robin and max-gain, from a separate program. */
  const TIGHTNESS = {
    2: [1.9998, 1.9998],
    3: [2.58308, 1.24998],
    8: [4.30076, 1.46662],
    30: [6.81253, 1.44046],
    100: [9.18566, 1.42943],
  };
  for (const [players, ratios] of Object.entries(TIGHTNESS)) {
    it(`theorem-9.6 has the known ratios for ${players} players`, async () => {
      const scenario = generateScenario('theorem-9.6', { players: Number(players) });
      for (const [at, rule] of ['round-robin', 'max-gain'].entries()) {
        const { result } = await play(scenario, { rule });
        expect(result.lastOverBest).to.be.closeTo(ratios[at], 6e-6);
        expectClose(result.guarantee.lastOverBest, 2 * harmonic(Number(players)));
      }
    });
  }

  it('harmonic has one equilibrium, which costs the harmonic number', async () => {
    const { optimum, equilibria } = await solve(generateScenario('harmonic', { players: 7 }));
    expect([optimum.cost, equilibria.count]).to.deep.equal([1.001, 1]);
    expectClose(equilibria.list[0].cost, harmonic(7));
  });

  it("theorem-11.9's instances look alike once scaled, which loses a factor that plain rounding does not", async () => {
    // Ten requests: all on the cheap link at 1 + 10^2; or each of weight sqrt(1000) alone, at 1 + 1000 or 1000 + 1000.
    const optima = [101, 1001 + 9 * 2000];
    const roundBoth = (scaleWeights) =>
      Promise.all(
        [1, 2].map((variant) =>
          roundRelaxation(generateScenario('theorem-11.9', { variant }), { draws: 50, scaleWeights }),
        ),
      );
    const loss = (both) => Math.max(...both.map(({ meanCost }, at) => meanCost / optima[at]));
    expect(loss(await roundBoth(undefined))).to.be.within(1, 1.5);
    for (const epsilon of [0.01, 0.5, 0.99]) {
      const scaled = await roundBoth(epsilon);
      expect(scaled[0].relaxation).to.equal(scaled[1].relaxation);
      expect(loss(scaled)).to.be.above(5);
    }
  });
});
