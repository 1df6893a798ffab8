import type { Game } from '../game/game.js';
import type { Behaviour } from '../game/scenario.js';
import { hashedStream } from '../numeric/random.js';
import { changedOptions, RUN_OPTIONS, type OptionName, type Options } from './options.js';

/** What sets a player apart from a selfish one. A trait that is not declared is false. */
export interface BehaviourTraits {
  /** It keeps its first reply. */
  readonly neverMoves?: boolean;
  /** Its tolls count what it adds to the others' costs, so they are not its shares. */
  readonly mindsOthers?: boolean;
}

export const BEHAVIOUR_TRAITS: Readonly<Record<Behaviour, BehaviourTraits>> = {
  selfish: {},
  altruist: { mindsOthers: true },
  stubborn: { neverMoves: true },
};

/** Each player's behaviour: the one that its request fixes, or else what the shares and the seed give it. */
export function behavioursOf({ players }: Game, { seed, stubborn, altruists }: Options): Behaviour[] {
  const behaviours = players.map(({ behaviour = 'selfish' }) => behaviour);
  if (stubborn === 0 && altruists === 0) return behaviours;
  // Each place is drawn for the player's id, so that the order outlasts arrivals and departures in a fork.
  const order = players
    .flatMap(({ id, behaviour }, player) => (behaviour ? [] : { player, lot: hashedStream(seed, 'behaviour', id)() }))
    .sort((one, other) => one.lot - other.lot || one.player - other.player);
  const countOf = (share: number): number => Math.floor(share * order.length + 0.5);
  for (const { player } of order.slice(order.length - countOf(altruists))) behaviours[player] = 'altruist';
  for (const { player } of order.slice(0, countOf(stubborn))) behaviours[player] = 'stubborn';
  return behaviours;
}

/** The option, if any, under which a move may raise the potential, though one player moves at a time. */
export function spoilerOfPotential({ players }: Game, options: Options): OptionName | undefined {
  const spoiler = changedOptions(options).find((name) => !RUN_OPTIONS[name].keepsPotentialFalling);
  return spoiler ?? (players.some(({ behaviour }) => behaviour === 'altruist') ? 'altruists' : undefined);
}
