// The profiles that play can reach and the moves between them, with interchangeable players taken as one.
import { Oracles } from '../../../agent/oracles/index.js';
import { Responder } from '../../../agent/response/responder.js';
import type { Game } from '../../../shared/game/game.js';
import { trackCost } from '../../../shared/game/profile-sum.js';
import type { Reply } from '../../../shared/game/request.js';
import { historyOf, type History } from '../../../shared/run/history.js';
import type { Pricing } from '../../../shared/run/pricing.js';
import type { Work } from '../work.js';
import { arrangementsOf } from './counting.js';

/** A reply of one class of players. Whoever is at the same place responds the same. */
interface Place {
  readonly index: number;
  readonly playerClass: number;
  readonly reply: Reply;
}

interface Party {
  readonly place: Place;
  readonly size: number;
}

/** A distinct profile. */
export interface State {
  /** Its place among the graph's states. The initial profile has 0. */
  readonly index: number;
  /** The index and the size of each party, in ascending order of index. */
  readonly key: string;
  cost: number;
  /** None at a profile where play ends. */
  readonly moves: Transition[];
}

/** The move that any one of `movers` players would make on its turn. */
export interface Transition {
  readonly from: Place;
  readonly onto: Place;
  readonly movers: number;
  readonly next: State;
}

export interface PlayGraph {
  readonly states: readonly State[];
  /** How many profiles the states stand for, if the players of each class start on one reply. */
  readonly profiles: number;
  /** Named players at the initial profile, to follow transitions with. */
  line(): Lineup;
}

/** Where play starts, and who is interchangeable in it. A player in no class never moves. */
export interface PlaySetup {
  readonly game: Game;
  readonly pricing: Pricing;
  readonly initial: readonly Reply[];
  readonly classes: readonly (readonly number[])[];
}

/** Asks each party of each state for its response. Undefined as soon as that is seen to take over `progress.total`. */
export function* explore(setup: PlaySetup, progress: { done: number; total: number }): Work<PlayGraph | undefined> {
  const { game, pricing, initial } = setup;
  const places = new Places();
  const history = historyOf(game, initial);
  const lineup = new Lineup(setup, places, (player, reply) => moveOn(history, player, reply));
  const [responder, costs] = [new Responder(history, new Oracles(game.network), pricing), trackCost(history.profile)];
  const states = new Map<string, State>();
  let [responses, profiles] = [0, 0];
  let found: State[] = [];
  const stateOf = (parties: readonly Party[]): State => {
    const key = keyOf(parties);
    let state = states.get(key);
    if (!state) {
      states.set(key, (state = { index: states.size, key, cost: NaN, moves: [] }));
      found.push(state);
      responses += parties.length;
    }
    return state;
  };

  // By how many new states were found beside them. The most fertile go first, so that a large game shows itself early.
  const waiting: State[][] = [[stateOf(lineup.parties())]];
  while (waiting.length > 0) {
    const state = waiting[waiting.length - 1].pop();
    if (!state) {
      waiting.pop();
      continue;
    }
    const parties = places.partiesOf(state.key);
    lineup.arrange(parties);
    state.cost = costs.read();
    profiles += profilesOf(parties);
    found = [];
    for (const { place: from, size: movers } of parties) {
      const { reply } = responder.respond(lineup.playerAt(from), history.length);
      if (reply) {
        const onto = places.of(from.playerClass, reply);
        state.moves.push({ from, onto, movers, next: stateOf(afterMove(parties, from, onto)) });
      }
      if (responses > progress.total) return undefined;
      progress.done++;
      yield;
    }
    while (waiting.length <= found.length) waiting.push([]);
    for (const one of found) waiting[found.length].push(one);
  }
  return { states: [...states.values()], profiles, line: () => new Lineup(setup, places) };
}

function moveOn(history: History, player: number, reply: Reply): void {
  const step = history.length + 1;
  history.append({ step, player, reply, gain: 0 });
  history.seek(step);
  history.forget(step, 0);
}

function keyOf(parties: readonly Party[]): string {
  const numbers: number[] = [];
  for (const { place, size } of parties) numbers.push(place.index, size);
  return numbers.join();
}

function afterMove(parties: readonly Party[], from: Place, onto: Place): Party[] {
  const after: Party[] = [];
  let hasJoined = false;
  for (const party of parties) {
    const { place, size } = party;
    if (!hasJoined && place.index >= onto.index) {
      hasJoined = true;
      after.push({ place: onto, size: place === onto ? size + 1 : 1 });
    }
    if (place === from && size > 1) after.push({ place, size: size - 1 });
    else if (place !== from && place !== onto) after.push(party);
  }
  if (!hasJoined) after.push({ place: onto, size: 1 });
  return after;
}

function profilesOf(parties: readonly Party[]): number {
  const byClass: Party[][] = [];
  for (const party of parties) (byClass[party.place.playerClass] ??= []).push(party);
  return byClass.reduce((product, ofClass) => product * arrangementsOf(ofClass), 1);
}

/** The places that have come up. Play may take any reply that an oracle gives, so they are not listed beforehand. */
class Places {
  private readonly all: Place[] = [];
  private readonly byKey = new Map<string, Place>();

  of(playerClass: number, reply: Reply): Place {
    const key = `${playerClass} ${reply.join()}`;
    let place = this.byKey.get(key);
    if (!place) {
      this.byKey.set(key, (place = { index: this.all.length, playerClass, reply }));
      this.all.push(place);
    }
    return place;
  }

  partiesOf(key: string): Party[] {
    const numbers = JSON.parse(`[${key}]`) as number[];
    const parties: Party[] = [];
    for (let at = 0; at < numbers.length; at += 2)
      parties.push({ place: this.all[numbers[at]], size: numbers[at + 1] });
    return parties;
  }
}

/** Which player is at which place: one of the profiles that a state stands for. */
export class Lineup {
  readonly replies: Reply[];
  /** No list is empty. The last player of each is the next to leave. */
  private readonly players = new Map<Place, number[]>();

  constructor(
    { initial, classes }: PlaySetup,
    places: Places,
    private readonly onMove?: (player: number, reply: Reply) => void,
  ) {
    this.replies = [...initial];
    classes.forEach((members, playerClass) => {
      for (const player of members.toReversed()) this.join(player, places.of(playerClass, initial[player]));
    });
  }

  parties(): Party[] {
    const parties = [...this.players].map(([place, { length }]) => ({ place, size: length }));
    return parties.sort((one, other) => one.place.index - other.place.index);
  }

  playerAt(place: Place): number {
    return Number(this.players.get(place)?.at(-1));
  }

  /** Gives the player who made the move. */
  follow({ from, onto }: Transition): number {
    const player = this.leave(from);
    this.move(player, onto);
    return player;
  }

  /** Moves as few players as it can to get these parties. */
  arrange(parties: readonly Party[]): void {
    const sizes = new Map(parties.map(({ place, size }) => [place, size]));
    const spare: number[][] = [];
    for (const [place, { length }] of this.players) {
      for (let extra = length - (sizes.get(place) ?? 0); extra > 0; extra--)
        (spare[place.playerClass] ??= []).push(this.leave(place));
    }
    for (const { place, size } of parties) {
      for (let lacking = size - (this.players.get(place)?.length ?? 0); lacking > 0; lacking--)
        this.move(Number(spare[place.playerClass].pop()), place);
    }
  }

  private leave(place: Place): number {
    const players = this.players.get(place) ?? [];
    if (players.length === 1) this.players.delete(place);
    return Number(players.pop());
  }

  private join(player: number, place: Place): void {
    if (!this.players.get(place)?.push(player)) this.players.set(place, [player]);
  }

  private move(player: number, place: Place): void {
    this.join(player, place);
    this.replies[player] = place.reply;
    this.onMove?.(player, place.reply);
  }
}
