// Whether what a comparison recorded agrees with what a replay finds. Every recorded field must, but for those named here.
import type { ComparedRun, ReadComparison } from '../../shared/results/comparison.js';
import { ROLES } from '../../shared/run/modules.js';
import { RunError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { describeRun } from '../../shared/wording/comparison.js';
import type { TaskOutcome } from './plan/task.js';
import { PLAYED_RUN } from './shape.js';

/** Another version may have summed in another order. */
const TOLERANCE = 1e-9;

/** Timing, wording, the names of modules, and what a run has from its row or its bound, which `checkFigures` checks. */
const NOT_FROM_PLAY = new Set([
  ...['seconds', 'notes', 'scenario', 'source', 'params', 'instance', 'edits', 'bound', 'provenSaving'],
  ...ROLES.flatMap((role) => [role, `${role}Hash`]),
]);

interface Difference {
  path: string[];
  found: unknown;
  recorded: unknown;
}

/** A run's null stands for what its version did not measure, so it passes. */
export function checkRun(index: number, run: ComparedRun<Iterable<unknown>>, outcome: TaskOutcome): void {
  const failure = (what: string): RunError => new RunError(`Run ${index}, ${describeRun(run)}, ${what}`);
  if ('error' in outcome) throw failure(`failed: ${outcome.error}`);
  // A field that is none of ours, such as a user's remark, is left out. The digest goes first: if it differs, all does.
  const ours = pickOptions({ ...PLAYED_RUN.shape, ...outcome.run }, run);
  const recorded = { ...{ digest: '' }, ...ours, curve: [...run.curve] };
  const difference = firstDifference(outcome.run, recorded, (key, value) => value === null || NOT_FROM_PLAY.has(key));
  const hint = run.start === 'optimum' ? ' --start optimum may differ between versions.' : '';
  if (difference) throw failure(`differs: its ${describe(difference)}${hint}`);
}

/** `found` is what the plan and the recorded runs sum up to. The fields in `unknown` cannot be found again. */
export function checkFigures(
  recorded: ReadComparison,
  found: Omit<ReadComparison<unknown>, 'plan'>,
  unknown: ReadonlySet<string>,
): void {
  const played = found.runs.length + found.failures.length;
  if (found.interrupted && !recorded.interrupted) {
    const count = `${formatNumber(played)} of ${formatNumber(found.planned)} planned runs`;
    throw new RunError(`It has ${count}, and does not say that it was interrupted.`);
  }
  const fields = Object.keys({ ...found, bounds: null }).map((key) => [key, Reflect.get(recorded, key)]);
  const difference = firstDifference(found, Object.fromEntries(fields), (key) => unknown.has(key));
  if (!difference) return;
  const [field, index, ...path] = difference.path;
  const entry = { runs: `Run ${index}`, summary: `Row ${index} of the summary`, bounds: `Bound ${index}` }[field];
  const [subject, own] = entry && path.length > 0 ? [entry, path] : ['It', difference.path];
  const fault = describe({ ...difference, path: own });
  throw new RunError(`${subject} does not follow from the plan and the runs: its ${fault}`);
}

/** Goes through what was recorded, so a field that was added to the format since is passed over. */
function firstDifference(
  found: unknown,
  recorded: unknown,
  passes: (key: string, recorded: unknown) => boolean,
  scale = 0,
): Difference | undefined {
  if (found === recorded || recorded === undefined) return undefined;
  const areNumbers = typeof found === 'number' && typeof recorded === 'number';
  if (areNumbers && Math.abs(found - recorded) <= TOLERANCE * Math.max(Math.abs(found), scale)) return undefined;
  const areLists = Array.isArray(found) && Array.isArray(recorded);
  if (areLists && found.length !== recorded.length)
    return { path: ['length'], found: found.length, recorded: recorded.length };
  if (!areLists && !(isRecord(found) && isRecord(recorded))) return { path: [], found, recorded };
  const [ours, theirs] = [found, recorded] as Record<string, unknown>[];
  // An end of an interval may be near 0 by chance, so it is measured against the mean.
  const size = 'low' in ours && typeof ours.mean === 'number' ? Math.abs(ours.mean) : 0;
  for (const key of Object.keys(theirs)) {
    const isPassed = !areLists && passes(key, theirs[key]);
    const inner = isPassed ? undefined : firstDifference(ours[key], theirs[key], passes, size);
    if (inner) return { ...inner, path: [key, ...inner.path] };
  }
  return undefined;
}

/** Such as "last cost is 25, and 26 was recorded." */
function describe({ path, found, recorded }: Difference): string {
  const name = path.join('.').replace(/^(best|last|drawn)\.cost$/, '$1 cost');
  const shown = (value: unknown): string =>
    typeof value === 'string' ? quote(value) : value instanceof Object ? 'something' : String(value ?? 'nothing');
  return `${name} is ${shown(found)}, and ${shown(recorded)} was recorded.`;
}
