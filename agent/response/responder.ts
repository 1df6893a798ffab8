import type { Game } from '../../shared/game/game.js';
import { sameReply, type Choice, type Reply } from '../../shared/game/request.js';
import { tollOf, tollsAlone } from '../../shared/game/tolls.js';
import { hashedStream } from '../../shared/numeric/random.js';
import type { Response } from '../../shared/protocol/messages.js';
import type { History } from '../../shared/run/history.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { epsilon1, leastGainOf, seenAt, temperatureAt } from '../../shared/run/turn.js';
import type { PlayerTolls } from '../../shared/sharing/player-tolls.js';
import { fastRouteFor, USE_ORACLE, type FastRoute } from '../landmarks/fast-route.js';
import type { Oracles } from '../oracles/index.js';
import { cheapReply } from '../oracles/oracle.js';
import { drawReply } from './logit.js';

/** The reply that a player would choose if it were alone. */
export function replyAlone(game: Game, oracles: Oracles, index: number): Reply {
  const player = game.players[index];
  return cheapReply(oracles.for(player.request), tollsAlone(game, player));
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
  private readonly leastGain: number;
  private readonly remembered: (Remembered | undefined)[];

  constructor(
    readonly history: History,
    private readonly oracles: Oracles,
    private readonly pricing: Pricing,
  ) {
    const { profile } = history;
    const { options } = pricing;
    const shares = pricing.playedShares(profile);
    this.tolls = pricing.tolls(profile, shares);
    this.fastRoute = fastRouteFor(profile, shares, options);
    this.epsilon1 = epsilon1(options);
    this.leastGain = leastGainOf(profile.game, options);
    this.remembered = history.latest.map(() => undefined);
  }

  /** What the player does on its turn at a step: after its delay, and at that step's temperature. */
  takeTurn(player: number, step: number): Response {
    const { options, behaviours } = this.pricing;
    const seen = seenAt(step, player, options);
    const temperature = temperatureAt(step, options);
    if (temperature === 0 || behaviours[player] === 'stubborn') return this.respond(player, seen);
    this.history.seek(seen);
    const [current, tolls] = [this.history.latest[player], this.tolls.of(player)];
    const { replies } = this.history.profile.game.players[player].request as Choice;
    const reply = drawReply(replies, tolls, temperature, hashedStream(options.seed, 'logit', player, step));
    const pays = tollOf(current, tolls);
    return { pays, gain: pays - tollOf(reply, tolls), reply: sameReply(reply, current) ? null : reply };
  }

  /** Its best response. The player sees the others as they stood after step `seen`, and its own reply as it is now. */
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
    const behaviour = this.pricing.behaviours[player];
    if (behaviour === 'stubborn') return { pays, gain: 0, reply: null };
    const { request } = this.history.profile.game.players[player];
    const ceiling = pays * (1 - this.leastGain);
    // The short cut knows floors under shares, and an altruist's tolls are not its shares.
    const shortCut = behaviour === 'selfish' ? this.fastRoute(player, tolls, ceiling) : USE_ORACLE;
    const reply = shortCut === USE_ORACLE ? this.oracles.for(request).find(tolls, ceiling) : shortCut;
    const gain = pays - this.epsilon1 * (reply ? tollOf(reply, tolls) : pays);
    return { pays, gain, reply: reply && gain > this.leastGain * pays ? reply : null };
  }
}
