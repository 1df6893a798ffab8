// npx tsx bench/gaps.ts [--gap 0.005] [--sigma-scale 10] SCENARIO...
// Measures the gaps that docs/bounds.md gives.
import { parseArgs } from 'node:util';
import { editScenario } from '../scenarios/edit.js';
import { loadScenario } from '../scenarios/load.js';
import { formatLower, percentAtMost } from '../shared/wording/bound.js';
import { formatNumber } from '../shared/util/numbers.js';
import { findBound } from '../study/solve/bound/index.js';

const { values, positionals } = parseArgs({
  options: { gap: { type: 'string' }, 'sigma-scale': { type: 'string' } },
  allowPositionals: true,
});
const [gap, sigmaScale] = [values.gap, values['sigma-scale']].map((text) => (text ? Number(text) : undefined));
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

printRow('scenario', 'players', 'lower bound', 'best found', 'gap', 'CPU seconds');
printRow('---', ...Array<string>(5).fill('---:'));
for (const source of positionals) {
  const scenario = editScenario(await loadScenario(source), { sigmaScale });
  const before = process.cpuUsage();
  const bound = await findBound(scenario, { gap });
  const { user, system } = process.cpuUsage(before);
  printRow(
    scenario.name,
    formatNumber(scenario.requests.length),
    formatLower(bound.lower),
    formatNumber(bound.best?.cost ?? NaN),
    bound.optimal ? 'optimal' : percentAtMost(bound.gap ?? NaN),
    ((user + system) / 1e6).toFixed(1),
  );
}
