// The messages between a coordinator and its agents. docs/protocol.md explains them.
import type { Reply } from '../game/request.js';
import type { Move } from '../run/history.js';
import type { ModuleHashes } from '../run/modules.js';
import type { Options } from '../run/options.js';

export const PROTOCOL = 1;

/** No answer covers more steps or more players. */
export const LONGEST_ANSWER = 4096;

/** So much of what an agent says of an error is shown. */
export const LONGEST_ERROR = 500;

/** In UTF-8. */
export const MOST_MEMORY_BYTES = 1_048_576;

/** A run fails when its agents have crashed this often at one step. */
export const CRASHES_IN_A_ROW = 5;
/** A crash after this long a time in play is not one of a row. */
export const SOUND_LIFE_MS = 10_000;

export interface TurnsQuestion {
  kind: 'turns';
  from: number;
  /** Advice on how far to look ahead. */
  through: number;
}

export interface RespondTopic {
  kind: 'respond';
  seen: number;
  untilMove: boolean;
  /** Only with jitter or a temperature: the step whose turn this is. It decides each player's delay and its draw. */
  turn?: number;
  /** By the plain oracle, whatever the oracle factor. */
  plain?: boolean;
}

export type PollTopic = { kind: 'alone' } | RespondTopic | { kind: 'learn' } | { kind: 'hindsight' };

export type PollQuestion = PollTopic & { players: number[] };

/** Turns, to be taken in this order. The lists have an item for each. */
export interface ListedQuestion {
  kind: 'listed';
  players: number[];
  steps: number[];
  /** The step after which the player sees the others. Beyond the ask's `step`, it supposes that nobody moves. */
  seen: number[];
  /** Only on a clock, with a strategy: when the timer rang. */
  times?: number[];
  /** How these players stand before their first turn here. */
  own?: OwnState[];
  untilMove?: boolean;
}

export interface OwnState {
  player: number;
  /** One that it has chosen on an earlier turn, which play has yet to reach. */
  reply?: Reply;
  /** As JSON. */
  memory?: string;
}

export type Question = TurnsQuestion | PollQuestion | ListedQuestion;

export interface Setup extends ModuleHashes {
  type: 'setup';
  /** As JSON. */
  scenario: string;
  /** Later options are left out while they have their defaults. */
  options: Partial<Options>;
  /** Only for a fork: the step after which it begins. */
  firstStep?: number;
  /** One turn may take long enough that pings must be answered meanwhile. */
  slowTurns: boolean;
}

export interface Ask {
  type: 'ask';
  /** The agent's players, whenever they have changed. */
  players?: number[];
  /** A profile to start afresh from. `moves` follow it. */
  snapshot?: Reply[];
  moves: Move[];
  /** Play has reached the end of this step. */
  step: number;
  /** Only on a clock: no question will again look further back than the profile after this step. */
  earliestSeen?: number;
  question: Question;
}

export type ToAgent = Setup | Ask | { type: 'end' } | { type: 'refused'; reason: string; retry: boolean };

export interface Hello {
  type: 'hello';
  protocol: number;
  token: string;
  name?: string;
  /** Given by an agent that makes the same moves, to the bit, as this engine version. */
  engine?: number;
  /** What it can do beyond the plain protocol. */
  features?: readonly string[];
  /** The hashes of the modules that it was given. */
  modules?: readonly string[];
  /** That of its sharing, for a coordinator that does not read `modules`. */
  sharingHash?: string;
}

/** What a player does on a turn. */
export interface Decision {
  gain: number;
  /** Null if the player stays. */
  reply: Reply | null;
  /** The rest is for strategies. It stays, though it has a gain. */
  declined?: boolean;
  /** As JSON, if it has changed. */
  memory?: string;
  /** What the strategy did wrong, as a clause. The run fails if play reaches this turn. */
  fault?: string;
}

/** A decision with the payment, which can take longer to find than all the rest. */
export interface Response extends Decision {
  pays: number;
}

export interface TurnsAnswer {
  type: 'turns';
  through: number;
  moves: Move[];
}

export interface PollAnswer<Item = Response> {
  type: 'responses';
  /** For the first of the players asked, in their order. */
  responses: Item[];
}

export interface AgentError {
  type: 'error';
  message: string;
  /** The user's sharing or strategy is at fault, so every agent would fail alike. */
  inSharing?: boolean;
}

export type Answer = TurnsAnswer | PollAnswer<Decision>;
export type ToCoordinator = Hello | Answer | AgentError;
