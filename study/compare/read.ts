// Reads a comparison back, for a report or a replay. It may come from a colleague, so it is input like any other.
import { checkScenario } from '../../scenarios/check/index.js';
import { editsIn } from '../../scenarios/edit-options.js';
import { describePath, type Path } from '../../scenarios/text/json.js';
import { readLongJson } from '../../scenarios/text/long-json.js';
import { formatOf } from '../../scenarios/text/own-json.js';
import { indicesByRow, type Plan, type ReadComparison } from '../../shared/results/comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { printable, quote } from '../../shared/util/text.js';
import { checkKinds } from '../option-kinds.js';
import { CurveStore } from './curve-store.js';
import { PLAN_OPTIONS, type PlanOptions } from './plan/index.js';
import { COMPARISON, isCurve } from './shape.js';
import { Sample } from './summary/sample.js';

const WHAT_TO_GIVE = 'Give a trace (gnd run --trace FILE), or what gnd compare --json prints.';

/** For a file that is no trace. Memory does not grow with its curves. */
export async function readComparison(path: string): Promise<ReadComparison> {
  const store = new CurveStore();
  const read = await readLongJson(path, (item) => {
    if (isRecord(item) && isCurve(item.curve)) item.curve = store.keep(item.curve);
    return item;
  });
  const format = 'json' in read ? formatOf(read.json) : undefined;
  if ('json' in read && format === 'gnd-comparison/1')
    return checkComparison(read.json, (place) => `${read.placeOf(place)}: `);
  if ('opening' in read && read.opening === '')
    throw new InputError(`${quote(path)} is empty. The command that was to write it has failed, or has not ended yet.`);
  if ('opening' in read && read.opening.startsWith('gnd-trace/'))
    throw new InputError(`${quote(path)} is a trace that is packed, or comes through a pipe. Give it as a plain file.`);
  const what = format === undefined ? '' : `: it has the format ${quote(format)}`;
  throw new InputError(`${quote(path)} is not a trace or a comparison${what}. ${WHAT_TO_GIVE}`);
}

/** What an earlier version did not write is filled in, from the runs where it follows from them. */
export function checkComparison(json: unknown, placeOf: (path: Path) => string = () => ''): ReadComparison {
  if (formatOf(json) !== 'gnd-comparison/1')
    throw new InputError('It is not a gnd-comparison/1, as gnd compare --json prints it.');
  const [issue] = COMPARISON.safeParse(json).error?.issues ?? [];
  if (issue) {
    const fault = `${describePath(issue.path)} is not as gnd compare writes it (${printable(issue.message)})`;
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
    ...{ ...defaults, skipped: [], edits: editsIn(plan?.options ?? {}) },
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
