import { z } from 'zod';
import { readTextFile } from '../../scenarios/text/file.js';
import { lineOfPath, parseJson } from '../../scenarios/text/json.js';
import type { Convergence } from '../../shared/results/comparison.js';
import { MEASURE_NAMES, type Measure } from '../../shared/results/measures.js';
import { shownComparison, type ReadComparison, type ShownComparison } from '../../shared/wording/shown-comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { printable, quote } from '../../shared/util/text.js';
import { wilson } from '../../study/compare/summary/statistics.js';

const WHAT_TO_GIVE = 'A report is made from a trace (gnd run --trace FILE) or from what gnd compare --json prints.';

const amount = z.number().nonnegative();
const count = z.int().nonnegative();
const maybe = z.number().nullable();
const estimate = z.looseObject({ mean: maybe, low: maybe, high: maybe });
const paramValue = z.union([z.string(), z.number(), z.boolean(), z.null()]);
const params = z.record(z.string(), paramValue);
const game = z.looseObject({ scenario: z.string(), params: params.default({}), instance: maybe.default(null) });
const ruleName = { rule: z.string(), sharing: z.string() };
const outcome = z.looseObject({ cost: amount, step: count });
const curve = z
  .array(z.tuple([count, amount]))
  .min(1)
  .refine((points) => points.every(([step], at) => at === 0 || step >= points[at - 1][0]), 'its steps must ascend');
const difference = z
  .looseObject({
    from: z.looseObject({ ...ruleName, params: params.optional() }),
    pairs: count,
    ...measures(estimate.extend({ excludesZero: z.boolean(), significant: z.boolean().nullish() })),
  })
  .nullable()
  .default(null);
const row = z
  .looseObject({
    ...game.omit({ instance: true }).shape,
    ...ruleName,
    runs: count,
    converged: count,
    ...measures(estimate),
    convergence: z.looseObject({ share: maybe, low: maybe, high: maybe, medianSteps: maybe }).optional(),
    equilibria: z.looseObject({ count, least: amount, greatest: amount }).nullable().default(null),
    cycles: z.unknown().default(null),
    extremes: z.unknown().default({}),
    difference,
    change: difference,
  })
  .transform((given) => ({ ...given, convergence: given.convergence ?? convergenceFromCounts(given) }));
const prices = z.looseObject({
  sharing: ruleName.sharing,
  converged: count,
  anarchy: maybe,
  stability: maybe,
  exactEquilibria: z.boolean(),
});
const varied = z.looseObject({ name: z.string(), key: z.string(), values: z.array(paramValue), byFactor: z.boolean() });

function measures<Shape extends z.ZodType>(shape: Shape): Record<Measure, z.ZodOptional<Shape>> {
  const entries = MEASURE_NAMES.map((measure) => [measure, shape.optional()]);
  return Object.fromEntries(entries) as Record<Measure, z.ZodOptional<Shape>>;
}

/** Release 1 wrote only the counts. */
function convergenceFromCounts({ runs, converged }: { runs: number; converged: number }): Convergence {
  if (runs === 0) return { share: null, low: null, high: null, medianSteps: null };
  return { share: converged / runs, ...wilson(converged / runs, runs), medianSteps: null };
}

/** What is shown, and no more: other fields are left out. The defaults are for what release 1 did not write. */
const SHAPE = z.looseObject({
  runs: z.array(game.extend({ ...ruleName, seed: z.string(), stop: z.string(), best: outcome, last: outcome, curve })),
  summary: z.array(row).min(1),
  instances: count.nullable().default(null),
  varied: z.array(varied).default([]),
  interrupted: z.boolean().default(false),
  failures: z.array(game.extend({ ...ruleName, seed: z.string(), error: z.string() })).default([]),
  skipped: z.array(game.extend({ reason: z.string() })).default([]),
  bounds: z
    .array(game.extend({ lower: amount, optimum: amount.nullable(), observedPrices: z.array(prices) }))
    .default([]),
});

export async function readComparison(path: string): Promise<ShownComparison> {
  const file = await readTextFile(path).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${error.message}\n${WHAT_TO_GIVE}`) : error;
  });
  const value = /^\s*\{/.test(file.text) ? parseJson(file) : undefined;
  const format = isRecord(value) ? value.format : undefined;
  if (format !== 'gnd-comparison/1') {
    const what = typeof format === 'string' ? `has the format ${quote(format)}` : 'is no trace and no comparison';
    throw new InputError(`${quote(path)} ${what}. ${WHAT_TO_GIVE}`);
  }
  const { data, error } = SHAPE.safeParse(value);
  if (data) return shownComparison({ edits: {}, ...data } as unknown as ReadComparison);
  const [{ path: place, message }] = error.issues;
  throw file.fault(
    lineOfPath(file, place),
    `${z.core.toDotPath(place)} is not as gnd compare writes it (${printable(message)}). Run gnd compare --json again.`,
  );
}
