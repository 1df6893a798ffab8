// What a comparison and its workers keep in Redis. All comparisons share one BullMQ queue. Each has, under its own
// id, a hash of its scenarios and a hash of reports. Both expire unless it renews them, and then its jobs are dropped.
import { z } from 'zod';
import { OPTION_NAMES, RUN_OPTIONS, storedOptions, type Options } from '../../../shared/run/options.js';
import { ENGINE } from '../../../shared/version.js';
import type { Task, TaskOutcome } from '../task.js';

export const QUEUE = { name: 'runs', prefix: 'gnd' };
export const LEASE_MS = 20_000;

export const scenariosKey = (comparison: string): string => `gnd:scenarios:${comparison}`;
export const reportsKey = (comparison: string): string => `gnd:reports:${comparison}`;

const hash = z.string().regex(/^[\da-f]{64}$/);

/** The part of a job that every version must keep, so that a worker can say why it refuses the rest. */
export const ENVELOPE = z.object({ comparison: z.uuid(), key: hash, engine: z.number() });

const OPTIONS = z.strictObject(
  Object.fromEntries(
    OPTION_NAMES.map((name) => [name, (RUN_OPTIONS[name].kind === 'number' ? z.number() : z.string()).nullish()]),
  ),
) as z.ZodType<Partial<Options>>;

export const JOB = z.strictObject({ ...ENVELOPE.shape, scenario: hash, options: OPTIONS, agents: z.number() });

export function jobOf(comparison: string, { key, scenario, options, agents }: Task): z.infer<typeof JOB> {
  return { comparison, key, engine: ENGINE, scenario: scenario.hash, options: storedOptions(options), agents };
}

const outcome = z.object({ cost: z.number(), step: z.number() });

/** The fields that the table and the CSV rely on. */
const REPORT = z.union([
  z.strictObject({ error: z.string() }),
  z.strictObject({
    run: z.object({
      engine: z.number(),
      seed: z.string(),
      stop: z.enum(['converged', 'cycle', 'max-steps']),
      steps: z.number(),
      moves: z.number(),
      responses: z.number(),
      initial: z.object({ cost: z.number() }),
      best: outcome,
      last: outcome,
      lastOverBest: z.number().nullable(),
      digest: z.string(),
      seconds: z.object({ startup: z.number(), dynamics: z.number() }),
      curve: z.array(z.tuple([z.number(), z.number()])),
    }),
  }),
]);

export function readOutcome(json: string, { options }: Task): TaskOutcome {
  const unreadable = { error: 'A worker sent something that is not a report of this run.' };
  try {
    const report = JSON.parse(json) as TaskOutcome;
    REPORT.parse(report);
    const isAsAsked = ([name, value]: [string, unknown]): boolean =>
      'error' in report || report.run[name as keyof Options] === value;
    return Object.entries(options).every(isAsAsked) ? report : unreadable;
  } catch {
    return unreadable;
  }
}
