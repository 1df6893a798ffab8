// What a comparison and its workers keep in Redis. The comparisons of a release share one BullMQ queue. Each has, under
// its own id, a hash of reports, and its board: a hash of its scenarios and of the workers' claims on its runs.
// Both expire unless it renews them, and then its jobs are dropped.
import { isDeepStrictEqual } from 'node:util';
import type { Redis } from 'ioredis';
import * as z from 'zod';
import { OPTION_NAMES, RUN_OPTIONS, storedOptions, type Options } from '../../../../shared/run/options.js';
import { ENGINE } from '../../../../shared/version.js';
import type { Task, TaskOutcome, TaskReport } from '../../plan/task.js';
import { PLAYED_RUN } from '../../shape.js';
import { addLaterFields } from '../earlier-runs.js';

export const PREFIX = 'gnd';
/** Named for the latest engine, so that no worker of another release sees a run that it cannot play. */
export const QUEUE = `runs-${ENGINE}`;
export const QUEUE_OF_RELEASE_1 = 'runs';
export const LEASE_MS = 20_000;

export const boardKey = (comparison: string): string => `gnd:scenarios:${comparison}`;
export const reportsKey = (comparison: string): string => `gnd:reports:${comparison}`;

const hash = z.string().regex(/^[\da-f]{64}$/);

/** The part of a job that every version must keep, so that a worker can say why it refuses the rest. */
export const ENVELOPE = z.object({ comparison: z.uuid(), key: hash, engine: z.number() });

const OPTIONS = z.strictObject(
  Object.fromEntries(
    OPTION_NAMES.map((name) => [name, (RUN_OPTIONS[name].kind === 'number' ? z.number() : z.string()).nullish()]),
  ),
) as z.ZodType<Partial<Options>>;

/** Strict in every version, so a worker that knows no phases refuses a job that has them. */
export const JOB = z.strictObject({
  ...ENVELOPE.shape,
  scenario: hash,
  options: OPTIONS,
  agents: z.number(),
  hasPhases: z.literal(true).optional(),
});

export function jobOf(comparison: string, { key, game, spec }: Task): z.infer<typeof JOB> {
  const { engine, options, agents, hasPhases } = spec;
  return { comparison, key, engine, scenario: game.hash, options: storedOptions(options), agents, hasPhases };
}

const WRITE_IF_THERE = `if redis.call('exists', KEYS[1]) == 0 then return 0 end
redis.call('hset', KEYS[1], ARGV[1], ARGV[2])
return 1`;

/** False if the board is gone. A plain write would bring it back, and it would never expire. */
export async function writeOnBoard(redis: Redis, comparison: string, field: string, value: string): Promise<boolean> {
  return (await redis.eval(WRITE_IF_THERE, 1, boardKey(comparison), field, value)) === 1;
}

/** With the further fields that the CSV relies on. */
const REPORT = z.union([
  z.strictObject({ error: z.string() }),
  z.strictObject({
    run: PLAYED_RUN.extend({
      initial: z.object({ cost: z.number() }),
      digest: z.string(),
      seconds: z.object({ startup: z.number(), dynamics: z.number() }),
    }),
  }),
]);

const PHASES_REPORT = z.strictObject({ phases: z.array(z.array(REPORT)) });

export function readOutcome(json: string, { spec: { options, hasPhases } }: Task): TaskReport {
  const unreadable = { error: 'A worker sent something that is not a report of this run.' };
  try {
    const report = JSON.parse(json) as TaskReport;
    (hasPhases && !('error' in report) ? PHASES_REPORT : REPORT).parse(report);
    if ('phases' in report) {
      const hasSeed = (outcome: TaskOutcome): boolean => 'error' in outcome || outcome.run.seed === options.seed;
      return report.phases.flat().every(hasSeed) ? report : unreadable;
    }
    if ('run' in report) addLaterFields(report.run);
    const isAsAsked = ([name, value]: [string, unknown]): boolean =>
      'error' in report || isDeepStrictEqual(report.run[name as keyof Options], value);
    return Object.entries(options).every(isAsAsked) ? report : unreadable;
  } catch {
    return unreadable;
  }
}
