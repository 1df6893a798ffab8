import type { Edits } from '../game/scenario.js';
import type { GroupName } from '../run/behaviours.js';
import type { hashesIn } from '../run/modules.js';
import type { Options } from '../run/options.js';
import type { AgentAccount, Ending, Fork } from '../run/trace-entries.js';
import type { CostedProfile, Gap } from './bound.js';

/** A profile that play passed through, at the end of `step`. */
export interface Outcome extends CostedProfile {
  step: number;
}

/** Over all phases, with their waiting. */
export interface Overall {
  moves: number;
  meanCost: number;
}

/** What the paper proves for a run. A field is null where its premises fail, and `notes` says why. */
export interface Guarantee {
  ratio: number | null;
  steps: number | null;
  lastOverBest: number | null;
  notes: string[];
}

/** The players of one behaviour. */
export interface Group {
  count: number;
  meanPayment: number | null;
  /** Their ids. */
  players: string[];
}

export interface AgentResult extends Omit<AgentAccount, 'joinedAt' | 'lostAt'> {
  lost: boolean;
}

/** The costs at the ends of the steps of one period. */
export interface CycleCost {
  least: number;
  mean: number;
  greatest: number;
}

/** `gnd-result/1`. docs/results.md describes each field. */
export interface Result extends Options, ReturnType<typeof hashesIn> {
  format: 'gnd-result/1';
  scenario: string;
  /** Null if the trace does not tell. */
  edits: Edits | null;
  engine: number;
  /** Null in one case: where foreign agents took part. */
  rho: number;
  players: number;
  processes: number;
  steps: number;
  /** Under `async`, in milliseconds: the time of step `steps`, or `maxTime` if that ended the run. */
  time: number | null;
  /** Only for a fork or a later phase: the steps and the time since its beginning. */
  ownSteps?: number;
  ownTime?: number | null;
  moves: number;
  responses: number;
  stop: Ending['stop'] | 'interrupted';
  /** In steps. Only where `stop` is `cycle`. */
  cycleLength?: number;
  /** Only where `stop` is `cycle`. */
  cycleCost?: CycleCost;
  regret: number | null;
  /** The largest fraction of its toll that a player could save on the last profile, by its oracle, with no epsilon. */
  saving: number | null;
  /** Only with `--bound`: no reply at all saves a player more than this. */
  provenSaving?: number | null;
  meanCost: number;
  /** How many moves by others a mover had not seen, as a mean over the moves. */
  missed: number;
  /** How many moves left their player worse off than staying would have. */
  backfired: number | null;
  /** How many resources the last profile loads. */
  inUse: number;
  initial: { cost: number };
  best: Outcome & { time: number | null };
  /** `payments` is null in one case: a replay that is not given the run's own sharing. */
  last: Outcome & { payments: Record<string, number>; potential: number | null };
  lastOverBest: number | null;
  guarantee: Guarantee;
  digest: string;
  seconds: { startup: number; dynamics: number };
  /** These four are for `fpl` only. */
  drawn?: Outcome | null;
  learningRegret?: number | null;
  learningRegretBound?: number;
  paperRounds?: number;
  /** Only with `--bound`. */
  bound?: Gap;
  /** Only if some player is not selfish. */
  groups?: Partial<Record<GroupName, Group>>;
  /** Only for a fork. */
  fork?: Pick<Fork, 'parent' | 'step' | 'displaced'>;
  /** It depends on timing. Null if the trace does not tell. */
  agents: AgentResult[] | null;
  /** Only where agents of another make or engine version took part. */
  foreignAgents?: string[];
  /** Only with phases: each so far, the first included. The rest of the result is the last one's, but for the digest. */
  phases?: PhaseResult[];
  overall?: Overall;
}

/** A result without its lists of players: all that is put into words, and all that a page is told of it. */
export interface Summary extends Omit<Result, 'best' | 'last' | 'drawn' | 'groups'> {
  best: Pick<Outcome, 'cost' | 'step'> & { time?: number | null };
  last: Pick<Outcome, 'cost' | 'step'> & { potential?: number | null };
  drawn?: Pick<Outcome, 'cost' | 'step'> | null;
  groups?: Partial<Record<GroupName, Omit<Group, 'players'>>>;
}

export interface PhaseResult extends Omit<Summary, 'phases' | 'overall'> {
  name: string;
}

export function summaryOf({ best, last, drawn, groups, ...rest }: Result): Summary {
  const unlisted = Object.entries(groups ?? {}).map(([name, { count, meanPayment }]) => [name, { count, meanPayment }]);
  return {
    ...rest,
    best: { cost: best.cost, step: best.step, time: best.time },
    last: { cost: last.cost, step: last.step, potential: last.potential },
    ...(drawn !== undefined && { drawn: drawn && { cost: drawn.cost, step: drawn.step } }),
    ...(groups && { groups: Object.fromEntries(unlisted) }),
  };
}
