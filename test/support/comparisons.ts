import { existsSync, readdirSync } from 'node:fs';
import { checkPlan } from '../../study/compare/plan/index.js';
import { DiskInputs, sourceOf } from '../../study/compare/plan/inputs.js';
import { planRows } from '../../study/compare/plan/rows.js';

/** A comparison without the one field that timing decides. */
export const untimed = (comparison) => ({
  ...comparison,
  runs: comparison.runs.map((run) => ({ ...run, seconds: null })),
});

export const savedRuns = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];

/** The rows of a comparison of scenarios, or of SCENARIO texts. */
export async function rowsOf(scenarios, options = {}) {
  return planRows(checkPlan(await Promise.all(scenarios.map(sourceOf)), options), new DiskInputs());
}
