import type { Game } from '../game/game.js';
import { BEHAVIOURS } from '../game/scenario.js';
import { hashedStream } from '../numeric/random.js';
import { changedOptions, RUN_OPTIONS, type OptionName, type Options } from './options.js';
import { ruleTraits } from './rules.js';

/** What sets a player apart from a selfish one. A trait that is not declared is false. */
export interface BehaviourTraits {
  /** It keeps its first reply. */
  readonly neverMoves?: boolean;
  /** Its tolls count what it adds to the others' costs, so they are not its shares. */
  readonly mindsOthers?: boolean;
}

/** A request may fix one of the first three. Adopters follow the run's strategy, where only some selfish players do. */
export const GROUP_NAMES = [...BEHAVIOURS, 'adopter'] as const;
export type GroupName = (typeof GROUP_NAMES)[number];

export const BEHAVIOUR_TRAITS: Readonly<Record<GroupName, BehaviourTraits>> = {
  selfish: {},
  altruist: { mindsOthers: true },
  stubborn: { neverMoves: true },
  adopter: {},
};

/** Some players in a random order. Each place is drawn for the player's id, so the order outlasts arrivals and departures. */
export function drawnOrder(
  { players }: Game,
  seed: string,
  purpose: string,
  isIn: (player: number) => boolean,
): number[] {
  return players
    .flatMap(({ id }, player) => (isIn(player) ? { player, lot: hashedStream(seed, purpose, id)() } : []))
    .sort((one, other) => one.lot - other.lot || one.player - other.player)
    .map(({ player }) => player);
}

/** Each player's behaviour: the one that its request fixes, or else what the shares and the seed give it. */
export function behavioursOf(game: Game, { seed, stubborn, altruists, adopters }: Options): GroupName[] {
  const { players } = game;
  const behaviours = players.map(({ behaviour = 'selfish' }): GroupName => behaviour);
  const countOf = (share: number, order: number[]): number => Math.floor(share * order.length + 0.5);
  if (stubborn > 0 || altruists > 0) {
    const order = drawnOrder(game, seed, 'behaviour', (player) => !players[player].behaviour);
    for (const player of order.slice(order.length - countOf(altruists, order))) behaviours[player] = 'altruist';
    for (const player of order.slice(0, countOf(stubborn, order))) behaviours[player] = 'stubborn';
  }
  if (adopters < 1) {
    const order = drawnOrder(game, seed, 'adopter', (player) => behaviours[player] === 'selfish');
    for (const player of order.slice(0, countOf(adopters, order))) behaviours[player] = 'adopter';
  }
  return behaviours;
}

/** The option, if any, under which a move may raise the potential, though one player moves at a time. */
export function spoilerOfPotential({ players }: Game, options: Options): OptionName | undefined {
  const spoiler = changedOptions(options).find((name) => !RUN_OPTIONS[name].keepsPotentialFalling);
  if (spoiler) return spoiler;
  if (ruleTraits(options.rule).hasClock && players.some(({ latency = options.latency }) => latency > 0))
    return 'latency';
  return players.some(({ behaviour }) => behaviour === 'altruist') ? 'altruists' : undefined;
}
