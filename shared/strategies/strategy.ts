import type { Pairs } from '../util/option-table.js';

export interface PricedReply {
  /** As resource ids. */
  readonly reply: readonly string[];
  readonly toll: number;
}

/** What a player knows on its turn. Tolls are as it sees them. */
export interface Turn<Memory = unknown, Params = Pairs> {
  readonly step: number;
  /** When its timer rang, in milliseconds. Null without a clock. */
  readonly time: number | null;
  /** Its id. */
  readonly player: string;
  readonly weight: number;
  /** Its present reply, as resource ids. */
  readonly reply: readonly string[];
  /** The toll on that reply. */
  readonly pays: number;
  /** What the default player would now choose: its present reply, if it would stay. */
  readonly best: PricedReply;
  /** For a job or a choice, each listed reply. */
  readonly replies: readonly PricedReply[] | null;
  /** Every resource's toll, by id. It costs nothing until it is read. */
  readonly tolls: Readonly<Record<string, number>>;
  /** What this player's last answer kept; null at first. */
  readonly memory: Memory | null;
  readonly params: Params;
  /** Uniform on [0, 1), from the seed, the player and the step. */
  readonly random: () => number;
}

export interface StrategyAnswer<Memory = unknown> {
  /** Move to this reply, also at a loss. It must serve the request. */
  reply?: readonly string[];
  /** Instead: move to the oracle's reply under these tolls, with the true ones for any that are left out. */
  tolls?: Readonly<Record<string, number>>;
  /** Any JSON value of up to 1 MB, for the player's next turn. Left out, the old one stays. */
  memory?: Memory | null;
}

/** What a player does on its turn. Nothing, or null, stays. It must be a function of the turn alone. */
export type Strategy<Memory = unknown, Params = Pairs> = (
  turn: Turn<Memory, Params>,
) => StrategyAnswer<Memory> | null | undefined;

/** A strategy's file, built in or the user's own. */
export interface StrategyModule {
  /** The names and defaults. */
  readonly params?: Pairs;
  /** It moves only where `best` differs from `reply`, and only for a gain. So play can converge. */
  readonly improving?: boolean;
  choose(turn: Turn<unknown, object>): unknown;
  /** Ends the process that a Python module has. A later turn starts another. */
  release?(): void;
}

/** As a user's file has it. */
export type UncheckedStrategy = Pick<StrategyModule, 'choose' | 'release'> & { params?: unknown; improving?: unknown };
