// The library at work: follow one run move by move, then ask what old news costs.
//
//   node examples/cost-of-delay.js [SCENARIO]
import { compare, loadScenario, run } from 'gnd-sim';

const scenario = await loadScenario(process.argv[2] ?? 'backbone');

let rises = 0;
const result = await run(scenario, {
  seed: 1,
  agents: 0,
  signal: AbortSignal.timeout(60_000),
  onMove: ({ cost, best }) => (rises += Number(cost > best)),
});
console.log(`${result.stop} after ${result.moves} moves, of which ${rises} left the cost above the best so far`);

const rules = [0, 10, 100].map((delay) => `random:delay=${delay}`);
const { summary } = await compare(scenario, { rules, seeds: 10, maxSteps: 5000 });
for (const { rule, lastOverBest, converged, runs } of summary) {
  console.log(`${rule}: last / best ${lastOverBest.mean?.toFixed(4)}, ${converged} of ${runs} converged`);
}
