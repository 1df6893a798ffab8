import { z } from 'zod';
import { readTextFile } from '../../scenarios/text/file.js';
import { lineOfPath, parseJson } from '../../scenarios/text/json.js';
import type { ShownComparison, ShownMeasure } from '../../shared/results/shown-comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { printable, quote } from '../../shared/util/text.js';

const WHAT_TO_GIVE = 'A report is made from a trace (gnd run --trace FILE) or from what gnd compare --json prints.';

const amount = z.number().nonnegative();
const count = z.int().nonnegative();
const maybe = z.number().nullable();
const estimate = z.object({ mean: maybe, low: maybe, high: maybe });
const rowName = z.object({ scenario: z.string(), rule: z.string(), sharing: z.string() });
const outcome = z.object({ cost: amount, step: count });
const curve = z
  .array(z.tuple([count, amount]))
  .min(1)
  .refine((points) => points.every(([step], at) => at === 0 || step >= points[at - 1][0]), 'its steps must ascend');
const difference = z.object({
  from: rowName.omit({ scenario: true }),
  pairs: count,
  ...measures(estimate.extend({ excludesZero: z.boolean() })),
});
const prices = z.object({
  sharing: rowName.shape.sharing,
  converged: count,
  anarchy: maybe,
  stability: maybe,
  exactEquilibria: z.boolean(),
});
const bound = z.object({
  scenario: z.string(),
  lower: amount,
  optimum: amount.nullable(),
  observedPrices: z.array(prices),
});

function measures<Shape>(shape: Shape): Record<ShownMeasure, Shape> {
  return { best: shape, last: shape, lastOverBest: shape, steps: shape, moves: shape };
}

/** What the page shows, and no more: other fields are left out. */
// @ts-expect-error: the new fields are not read yet
const SHAPE: z.ZodType<ShownComparison> = z.object({
  runs: z.array(rowName.extend({ seed: z.string(), stop: z.string(), best: outcome, last: outcome, curve })),
  summary: z
    .array(
      rowName.extend({
        runs: count,
        converged: count,
        ...measures(estimate),
        difference: difference.nullable().default(null),
      }),
    )
    .min(1),
  interrupted: z.boolean().default(false),
  failures: z.array(rowName.extend({ seed: z.string(), error: z.string() })).default([]),
  bounds: z.array(bound).default([]),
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
  if (data) return data;
  const [{ path: place, message }] = error.issues;
  throw file.fault(
    lineOfPath(file, place),
    `${z.core.toDotPath(place)} is not as gnd compare writes it (${printable(message)}). Run gnd compare --json again.`,
  );
}
