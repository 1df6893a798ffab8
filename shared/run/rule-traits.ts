import type { TurnOrder } from './turn-order.js';

/** The options that a rule's own traits may depend on. */
export interface RuleSettings {
  readonly seed: string;
  readonly activation: number | null;
}

/** What can be said of a selection rule without running it. A trait that is not declared is false. */
export interface RuleTraits {
  /** For a rule under which every process works out from the seed whose turn it is. */
  order?(seed: string, players: number): TurnOrder;
  /** Each player has a timer of its own, in simulated time, and one turn is one step. */
  readonly hasClock?: boolean;
  /** For a rule that draws several players at a step from the seed. */
  active?(step: number, players: number, settings: RuleSettings): number[];
  /** Every player responds at every step. */
  readonly asksEveryone?: boolean;
  /** At each step at most one player moves, and it knows the present profile unless there is a delay. */
  readonly oneAtATime?: boolean;
  readonly takesDelay?: boolean;
  /** Whoever is asked moves as it likes, so it may also choose at random. */
  readonly takesTemperature?: boolean;
  /** Who is asked does not depend on anybody's gain, so players may follow a strategy. */
  readonly takesStrategy?: boolean;
  /** Players learn from all earlier rounds. Their moves may lose, and play goes on to its step limit. */
  readonly learns?: boolean;
  /** The seed decides every move. Otherwise timing has a say, and a move records what its player had seen. */
  readonly reproducible?: boolean;
  /** Which of the paper's bounds on the number of steps holds for it. */
  readonly stepBound?: 'Thm. 5.3' | 'Thm. 9.2';
  /** If the rule has no randomness in it: after how many steps its order repeats. */
  period?(players: number, settings: RuleSettings): number | undefined;
  /** Its own options, and the defaults that it changes. */
  readonly defaults?: Readonly<Record<string, string | number>>;
  /** Every agent can play it. Any other rule is a feature that an agent must list. */
  readonly needsNoFeature?: boolean;
}

/** A rule that takes turns. Its order is all that it needs. */
export function inTurn(order: NonNullable<RuleTraits['order']>): RuleTraits & Required<Pick<RuleTraits, 'order'>> {
  return { order, oneAtATime: true, takesDelay: true, takesTemperature: true, takesStrategy: true, reproducible: true };
}
