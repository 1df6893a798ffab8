// A comparison comes from a colleague, so it is input like any other.
import { z } from 'zod';
import { isTrace } from '../../../coordinator/trace/reader.js';
import { checkScenario } from '../../../scenarios/check/index.js';
import { readTextFile } from '../../../scenarios/text/file.js';
import { parseJson } from '../../../scenarios/text/json.js';
import { type Plan } from '../../../shared/results/comparison.js';
import { InputError } from '../../../shared/util/errors.js';
import { isRecord } from '../../../shared/util/guards.js';
import { printable } from '../../../shared/util/text.js';
import { checkKinds } from '../../option-kinds.js';
import { DESIGN, type DesignOptions } from './design.js';
import { withPlace } from './place.js';

const path = z.string();
const outcome = z.object({ cost: z.number() });
const measure = z.number().nullable();
const params = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));

/** The fields that name a run, and those that a replay must give again. */
const RUN = z.object({
  scenario: z.string(),
  source: z.string(),
  params,
  instance: z.number().nullable(),
  rule: z.string(),
  sharing: z.string(),
  seed: z.string(),
  engine: z.number(),
  digest: z.string(),
  best: outcome,
  last: outcome,
  stop: z.string(),
  lastOverBest: measure,
  steps: measure,
  moves: measure,
  responses: measure,
  meanCost: measure,
  missed: measure,
  backfired: measure,
});
export type RecordedRun = z.infer<typeof RUN>;

/** The measures of a run that need no bound. */
export const REPLAYED_MEASURES = [
  'best',
  'last',
  'lastOverBest',
  'steps',
  'moves',
  'responses',
  'meanCost',
  'missed',
  'backfired',
] as const;

const estimate = z.object({ mean: measure, low: measure, high: measure });
const ROW = z
  .object({ scenario: z.string(), params, rule: z.string(), sharing: z.string() })
  .extend(
    Object.fromEntries(REPLAYED_MEASURES.map((name) => [name, estimate])) as Record<
      (typeof REPLAYED_MEASURES)[number],
      typeof estimate
    >,
  );

const SHAPE = z.object({
  runs: z.array(RUN),
  summary: z.array(ROW),
  plan: z.object({
    sources: z.array(
      z.union([
        z.strictObject({ file: path }),
        z.strictObject({ generator: path }),
        z.strictObject({ scenario: z.object() }),
      ]),
    ),
    options: z.object(),
    files: z.array(z.union([z.strictObject({ path, text: z.string() }), z.strictObject({ path, base64: z.string() })])),
    starts: z.array(z.object({ path, profile: z.custom(isProfile) })),
    modules: z.array(z.object({ path, hash: z.string() })),
  }),
});

function isProfile(value: unknown): boolean {
  const isReply = (reply: unknown): boolean => Array.isArray(reply) && reply.every((id) => typeof id === 'string');
  return isRecord(value) && Object.values(value).every(isReply);
}

/** What a replay needs of a comparison. */
export interface Recorded {
  runs: RecordedRun[];
  summary: z.infer<typeof ROW>[];
  plan: Plan & { options: DesignOptions };
}

/** Undefined if the file is no comparison. What is wrong with it then is for the reader of traces to say. */
export async function comparisonIn(path: string): Promise<Recorded | undefined> {
  const file = (await isTrace(path)) ? undefined : await readTextFile(path).catch(() => undefined);
  if (!file || !/^\s*\{/.test(file.text) || !/"gnd-comparison\//.test(file.text)) return undefined;
  const comparison = parseJson(file);
  try {
    return readPlan(comparison);
  } catch (error) {
    throw withPlace(path, error);
  }
}

export function readPlan(comparison: unknown): Recorded {
  if (!isRecord(comparison) || comparison.format !== 'gnd-comparison/1')
    throw new InputError('It is not a gnd-comparison/1, as gnd compare --json prints it.');
  if (!comparison.plan)
    throw new InputError('It has no plan, which release 1 did not write. Run gnd compare --json again.');
  const { data, error } = SHAPE.safeParse(comparison);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw new InputError(`${z.core.toDotPath(path)} is not as gnd compare writes it (${printable(message)}).`);
  }
  // The parsed copy lacks what the shape does not spell out.
  const plan = comparison.plan as Plan;
  const sources = plan.sources.map((source, index) =>
    'scenario' in source ? { scenario: checkScenario(source.scenario, `plan.sources[${index}]`) } : source,
  );
  checkKinds<DesignOptions>('compare', plan.options, DESIGN);
  return { runs: data.runs, summary: data.summary, plan: { ...plan, sources } };
}
