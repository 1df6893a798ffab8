import { existsSync, readdirSync } from 'node:fs';
import { readDesign } from '../../study/compare/plan/design.js';
import { DiskInputs } from '../../study/compare/plan/inputs.js';
import { layOut } from '../../study/compare/plan/layout.js';
import { sourceOf } from '../../study/compare/plan/scenarios.js';

/** A comparison without the one field that timing decides. */
export const untimed = (comparison) => ({
  ...comparison,
  runs: comparison.runs.map((run) => ({ ...run, seconds: null })),
});

export const savedRuns = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];

/** The layout of a comparison of scenarios, or of SCENARIO texts. */
export async function layoutOf(scenarios, options = {}) {
  return layOut(readDesign(await Promise.all(scenarios.map(sourceOf)), options), new DiskInputs());
}
