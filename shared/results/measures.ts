// The one table of what a comparison measures. Its JSON, its CSV, its tables, its figures and its replay all follow from it.
import { namesOf } from '../util/option-table.js';
import type { Result, Summary } from './result.js';

/** The fields that are read by other names than their own. */
type MeasuredRun = Pick<Summary, 'best' | 'last' | 'drawn'> & Pick<Result, 'ownSteps' | 'ownTime' | 'bound'>;

export interface MeasureSpec {
  /** On axes and pages. */
  readonly label: string;
  /** Over a narrow column. */
  readonly heading: string;
  /** One sentence, for a reader who has not seen the manual. */
  readonly definition: string;
  /** How many significant digits of a mean are worth showing. */
  readonly digits: number;
  /** It is never below 1. Any other measure is never below 0. */
  readonly isRatio?: boolean;
  /** Where a run keeps it, if not in the field of its name. */
  valueIn?(run: MeasuredRun): number | null | undefined;
  /** A later phase counts on from the one before. Its own part, which is what is measured, is in this field. */
  readonly ownIn?: 'ownSteps' | 'ownTime';
  /** Only some comparisons have it. In the others it is `absent` from runs and rows, or it is `null`, with no note. */
  readonly elsewhere?: 'absent' | 'null';
  /**
   * Its differences are not tested if a run of either row ended so. A run that `cycled` stops at an arbitrary point of
   * its cycle, and one that is `unconverged` has few steps for no merit of its own.
   */
  readonly untestedIf?: 'cycled' | 'unconverged';
}

type Traits = Omit<MeasureSpec, 'label' | 'heading' | 'definition'> & { heading?: string };

function measure<const Given extends Traits>(
  label: string,
  definition: string,
  traits: Given,
): MeasureSpec & { readonly elsewhere?: Given['elsewhere'] } {
  return { label, heading: label, definition, ...traits };
}

const COST = { digits: 7 } as const;
const EFFORT = { digits: 4, untestedIf: 'unconverged' } as const;
const OVER_LOWER = { digits: 5, isRatio: true, elsewhere: 'absent' } as const;

export const MEASURES = {
  best: measure('best cost', 'The total cost of the cheapest profile that play passed through.', {
    ...COST,
    heading: 'best',
    valueIn: (run) => run.best.cost,
  }),
  last: measure('last cost', 'The total cost of the profile on which play ended.', {
    ...COST,
    heading: 'last',
    valueIn: (run) => run.last.cost,
    untestedIf: 'cycled',
  }),
  lastOverBest: measure(
    'last / best',
    "A run's last cost over its own best cost: how much play gave up again, not how cheaply it ended.",
    { digits: 6, isRatio: true, untestedIf: 'cycled' },
  ),
  steps: measure('steps', 'The steps through the last move if the run converged, else all that were played.', {
    ...EFFORT,
    ownIn: 'ownSteps',
  }),
  moves: measure('moves', 'How many times a player changed its reply.', EFFORT),
  responses: measure('responses', 'How many best responses the players had to work out for those steps.', EFFORT),
  meanCost: measure('mean cost', 'The total cost, averaged over the whole run.', {
    ...COST,
    untestedIf: 'cycled',
  }),
  missed: measure('missed moves', 'How many moves by others a mover had not seen, as a mean over the moves.', {
    digits: 3,
    heading: 'missed',
    untestedIf: 'cycled',
  }),
  backfired: measure('backfired moves', 'How many moves left their player worse off than staying would have.', {
    digits: 3,
    heading: 'backfired',
    untestedIf: 'cycled',
  }),
  time: measure(
    'time',
    'The simulated milliseconds through the last move if the run converged, else all that were played.',
    {
      ...EFFORT,
      ownIn: 'ownTime',
      elsewhere: 'null',
    },
  ),
  inUse: measure('resources in use', 'How many resources the last profile loads. The others sleep.', {
    digits: 4,
    heading: 'in use',
    untestedIf: 'cycled',
  }),
  drawn: measure('drawn cost', 'The total cost of the profile that fpl draws from those that it played.', {
    ...COST,
    heading: 'drawn',
    valueIn: (run) => run.drawn && run.drawn.cost,
    elsewhere: 'absent',
  }),
  bestOverLower: measure('best / lower', 'The best cost over a proven lower bound on the optimum.', {
    ...OVER_LOWER,
    valueIn: (run) => run.bound?.bestOverLower,
  }),
  lastOverLower: measure('last / lower', 'The last cost over a proven lower bound on the optimum.', {
    ...OVER_LOWER,
    valueIn: (run) => run.bound?.lastOverLower,
    untestedIf: 'cycled',
  }),
};

export type Measure = keyof typeof MEASURES;
export const MEASURE_NAMES = namesOf(MEASURES);

type SometimesAbsent = {
  [Name in Measure]: (typeof MEASURES)[Name]['elsewhere'] extends 'absent' | undefined ? Name : never;
}[Measure];

export type ByMeasure<Value> = Record<Exclude<Measure, SometimesAbsent>, Value> &
  Partial<Record<SometimesAbsent, Value>>;

/** Undefined where the measure is absent. Null where the run has no value, as one from an earlier version may not. */
export function valueOf(run: MeasuredRun, name: Measure): number | null | undefined {
  const { valueIn, ownIn, elsewhere }: MeasureSpec = MEASURES[name];
  const value = valueIn
    ? valueIn(run)
    : ((ownIn && run[ownIn]) ?? (Reflect.get(run, name) as number | null | undefined));
  return elsewhere === 'absent' ? value : (value ?? null);
}
