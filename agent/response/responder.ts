import { costAt } from '../../shared/game/cost.js';
import type { Game } from '../../shared/game/game.js';
import { weightOn } from '../../shared/game/player.js';
import type { Reply } from '../../shared/game/request.js';
import type { Response } from '../../shared/protocol/messages.js';
import type { History } from '../../shared/run/history.js';
import { epsilon1, type Options } from '../../shared/run/options.js';
import { playedSharing } from '../../shared/sharing/index.js';
import { fastRouteFor, USE_ORACLE, type FastRoute } from '../landmarks/fast-route.js';
import type { Oracles } from '../oracles/index.js';
import { cheapReply, tollOf } from '../oracles/oracle.js';
import { PlayerTolls } from './player-tolls.js';

/** A gain counts only above this fraction of the payment, so that rounding never makes a move. */
const LEAST_GAIN = 1e-9;

/** The reply that a player would choose if it were alone. */
export function replyAlone(game: Game, oracles: Oracles, index: number): Reply {
  const player = game.players[index];
  const tolls = { at: (resource: number) => costAt(game.costs[resource], weightOn(player, resource)) };
  return cheapReply(oracles.for(player.request), tolls);
}

interface Remembered {
  revision: number;
  current: Reply;
  response: Response;
}

/** Works out approximate best responses (Lemma 4.1) to a history's profile, wherever that stands. */
export class Responder {
  readonly tolls: PlayerTolls;
  private readonly fastRoute: FastRoute;
  private readonly epsilon1: number;
  private readonly remembered: (Remembered | undefined)[];

  constructor(
    readonly history: History,
    private readonly oracles: Oracles,
    options: Options,
  ) {
    const sharing = playedSharing(history.profile, options);
    this.tolls = new PlayerTolls(history.profile, sharing);
    this.fastRoute = fastRouteFor(history.profile, sharing, options);
    this.epsilon1 = epsilon1(options);
    this.remembered = history.latest.map(() => undefined);
  }

  /** The player sees the others as they stood after step `seen`, and its own reply as it is now. */
  respond(player: number, seen: number): Response {
    this.history.seek(seen);
    const { revision } = this.history.profile;
    const current = this.history.latest[player];
    const earlier = this.remembered[player];
    if (earlier?.revision === revision && earlier.current === current) return earlier.response;
    const response = this.search(player, current);
    this.remembered[player] = { revision, current, response };
    return response;
  }

  private search(player: number, current: Reply): Response {
    const tolls = this.tolls.of(player);
    const pays = tollOf(current, tolls);
    const { request } = this.history.profile.game.players[player];
    const ceiling = pays * (1 - LEAST_GAIN);
    const shortCut = this.fastRoute(player, tolls, ceiling);
    const reply = shortCut === USE_ORACLE ? this.oracles.for(request).find(tolls, ceiling) : shortCut;
    const gain = pays - this.epsilon1 * (reply ? tollOf(reply, tolls) : pays);
    return { pays, gain, reply: reply && gain > LEAST_GAIN * pays ? reply : null };
  }
}
