// Reads a comparison back, for a report or a replay. It may come from a colleague, so it is input like any other.
import { z } from 'zod';
import { checkScenario } from '../../scenarios/check/index.js';
import { readTextFile } from '../../scenarios/text/file.js';
import { lineOfPath, parseJson, type Path } from '../../scenarios/text/json.js';
import { formatOf } from '../../scenarios/text/own-json.js';
import { indicesByRow, type Plan, type ReadComparison } from '../../shared/results/comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { printable, quote } from '../../shared/util/text.js';
import { checkKinds } from '../option-kinds.js';
import { editsOf, PLAN_OPTIONS, type PlanOptions } from './plan/index.js';
import { COMPARISON } from './shape.js';
import { Sample } from './summary/sample.js';

const WHAT_TO_GIVE = 'Give a trace (gnd run --trace FILE), or what gnd compare --json prints.';

export async function readComparison(path: string): Promise<ReadComparison> {
  const file = await readTextFile(path);
  const json = /^\s*\{/.test(file.text) ? parseJson(file) : undefined;
  const format = formatOf(json);
  if (format === 'gnd-comparison/1')
    return checkComparison(json, (place) => `${file.place(lineOfPath(file, place))}: `);
  const what = format === undefined ? '' : `: it has the format ${quote(format)}`;
  throw new InputError(`${quote(path)} is not a trace or a comparison${what}. ${WHAT_TO_GIVE}`);
}

/** What an earlier version did not write is filled in, from the runs where it follows from them. */
export function checkComparison(json: unknown, placeOf: (path: Path) => string = () => ''): ReadComparison {
  if (formatOf(json) !== 'gnd-comparison/1')
    throw new InputError('It is not a gnd-comparison/1, as gnd compare --json prints it.');
  const [issue] = COMPARISON.safeParse(json).error?.issues ?? [];
  if (issue) {
    const fault = `${z.core.toDotPath(issue.path)} is not as gnd compare writes it (${printable(issue.message)})`;
    throw new InputError(`${placeOf(issue.path)}${fault}. Run gnd compare --json again.`);
  }
  const stored = json as ReadComparison;
  const named = <Entry extends { scenario: string }>(entry: Entry, more: object = { instance: null }): Entry =>
    'params' in entry ? entry : { source: entry.scenario, params: {}, ...more, ...entry };
  const runs = stored.runs.map((run) => named(run));
  const rows = stored.summary.map((row) => named(row, { difference: null, change: null }));
  const summary = indicesByRow(rows, runs).map((indices, at) => {
    const figures = new Sample(indices.map((index) => runs[index])).figures(indices[0]);
    const { equilibria = null } = rows[at];
    const costs = figures.equilibria?.costs ?? null;
    return { ...figures, ...rows[at], equilibria: equilibria && { ...{ costs }, ...equilibria } };
  });
  const { failures = [], bounds, plan } = stored;
  const defaults = { instances: null, varied: [], planned: runs.length + failures.length, interrupted: false };
  return {
    ...{ ...defaults, skipped: [], edits: editsOf(plan?.options ?? {}) },
    ...stored,
    ...{ runs, summary, failures: failures.map((failure) => named(failure)) },
    ...(plan && { plan: withSeeds(plan) }),
    ...(bounds && { bounds: bounds.map((bound) => named(bound)) }),
  };
}

/** Before revision 2, every instance played seed 1 unless the plan named others. */
function withSeeds(plan: Plan): Plan {
  const { revision, options } = plan;
  return revision || options.instances === undefined ? plan : { ...plan, options: { seeds: 1, ...options } };
}

/** The plan of a comparison that is to be played again. */
export function planOf({ plan }: ReadComparison): Plan & { options: PlanOptions } {
  if (!plan) throw new InputError('It has no plan, which version 1.0 did not write. Run gnd compare --json again.');
  const sources = plan.sources.map((source, index) =>
    'scenario' in source ? { scenario: checkScenario(source.scenario, `plan.sources[${index}]`) } : source,
  );
  checkKinds<PlanOptions>('compare', plan.options, PLAN_OPTIONS);
  return { ...plan, sources };
}
