// Checks what comes from a file or a queue against shared/results/comparison.ts, as far as the code relies on it.
// What version 1.0 did not write is optional, and other fields pass as they are.
import * as z from 'zod';
import type { CurvePoint } from '../../shared/results/comparison.js';
import { MEASURE_NAMES, MEASURES } from '../../shared/results/measures.js';
import { isCount, isNumber, isRecord } from '../../shared/util/guards.js';
import { StoredCurve } from './curve-store.js';

const [text, amount, count, maybe] = [
  z.string(),
  z.number().nonnegative(),
  z.int().nonnegative(),
  z.number().nullable(),
];
const paramValue = z.union([text, z.number(), z.boolean(), z.null()]);
const params = z.record(text, paramValue).optional();
const game = { scenario: text, source: text.optional(), params, instance: maybe.optional() };
const rule = { rule: text, sharing: text };
const outcome = z.object({ cost: amount, step: count });
const estimate = z.object({ mean: maybe, low: maybe, high: maybe });
const extreme = z.object({ value: amount, run: count, seed: text, instance: maybe });
const prices = z.object({ anarchy: maybe, stability: maybe, exactEquilibria: z.boolean() });

function byMeasure(shape: z.ZodType, names = MEASURE_NAMES): Record<string, z.ZodType> {
  return Object.fromEntries(names.map((name) => [name, shape.optional()]));
}

export function isCurve(value: unknown): value is CurvePoint[] {
  const isPoint = (point: unknown, at: number, all: CurvePoint[]): boolean =>
    Array.isArray(point) &&
    point.length === 2 &&
    isCount(point[0]) &&
    isNumber(point[1]) &&
    point[1] >= 0 &&
    point[0] >= (all[at - 1]?.[0] ?? 0);
  return Array.isArray(value) && value.length > 0 && value.every(isPoint);
}

function isProfile(value: unknown): boolean {
  const isReply = (reply: unknown): boolean => Array.isArray(reply) && reply.every((id) => typeof id === 'string');
  return isRecord(value) && Object.values(value).every(isReply);
}

export const PLAYED_RUN = z.object({
  ...byMeasure(
    maybe,
    MEASURE_NAMES.filter((name) => !MEASURES[name].valueIn),
  ),
  ownSteps: count.optional(),
  ownTime: maybe.optional(),
  seed: text,
  stop: text,
  best: outcome,
  last: outcome,
  drawn: outcome.nullish(),
  cycleCost: z.object({ least: amount, greatest: amount }).nullish(),
  bound: z.object({ lower: amount, optimum: maybe, bestOverLower: maybe, lastOverLower: maybe }).optional(),
  curve: z.custom(
    (curve) => curve instanceof StoredCurve || isCurve(curve),
    'it must be a list of [step, cost], with steps that ascend',
  ),
});

const difference = z.object({
  from: z.object({ ...rule, params }),
  pairs: count,
  ...byMeasure(estimate.extend({ excludesZero: z.boolean(), significant: z.boolean().nullish() })),
});

const row = z.object({
  ...game,
  ...rule,
  runs: count,
  converged: count,
  ...byMeasure(estimate),
  convergence: z.object({ share: maybe, low: maybe, high: maybe, medianSteps: maybe }).optional(),
  equilibria: z.object({ count, costs: count.nullish(), least: amount, greatest: amount }).nullish(),
  cycles: z.object({ runs: count, least: maybe, greatest: maybe }).nullish(),
  extremes: z.object(byMeasure(z.object({ least: extreme, greatest: extreme }))).optional(),
  difference: difference.nullish(),
  change: difference.nullish(),
  observedPrices: prices.nullish(),
});

const plan = z.object({
  revision: z.literal(2, 'a later version of gnd-sim wrote it').optional(),
  sources: z.array(
    z.union([
      z.strictObject({ file: text }),
      z.strictObject({ generator: text }),
      z.strictObject({ scenario: z.object() }),
    ]),
  ),
  options: z.object(),
  files: z.array(z.union([z.strictObject({ path: text, text }), z.strictObject({ path: text, base64: text })])),
  starts: z.array(z.object({ path: text, profile: z.custom(isProfile) })),
  modules: z.array(z.object({ path: text, hash: text })),
});

const bound = z.object({
  ...game,
  lower: amount,
  optimum: amount.nullable(),
  best: z.object({ cost: amount, profile: z.custom(isProfile) }).nullish(),
  observedPrices: z.array(prices.extend({ sharing: text, converged: count })),
});

export const COMPARISON = z.object({
  runs: z.array(z.object({ ...game, ...rule, ...PLAYED_RUN.shape })),
  summary: z.array(row).min(1),
  ...z
    .object({
      seeds: count,
      instances: count.nullable(),
      varied: z.array(z.object({ name: text, key: text, values: z.array(paramValue), byFactor: z.boolean() })),
      edits: z.object(),
      planned: count,
      interrupted: z.boolean(),
      failures: z.array(z.object({ ...game, ...rule, seed: text, error: text })),
      skipped: z.array(z.object({ ...game, reason: text })),
      bounds: z.array(bound),
      plan,
    })
    .partial().shape,
});
