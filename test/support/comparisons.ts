import { existsSync, readdirSync } from 'node:fs';

/** A comparison without the one field that timing decides. */
export const untimed = (comparison) => ({
  ...comparison,
  runs: comparison.runs.map((run) => ({ ...run, seconds: null })),
});

export const savedRuns = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
