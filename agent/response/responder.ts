// What a player does on its turn. This file works out the best response, which all else builds on: logit.ts draws a
// noisy choice in its place, strategist.ts offers it to a strategy, and fpl-learner.ts learns from its tolls. first-
// replies.ts gives the replies of players who are alone.
import type { Game } from '../../shared/game/game.js';
import { sameReply, type Choice, type Reply } from '../../shared/game/request.js';
import { tollOf, tollsAlone, type Tolls } from '../../shared/game/tolls.js';
import { hashedStream } from '../../shared/numeric/random.js';
import type { Decision, Response } from '../../shared/protocol/messages.js';
import type { History } from '../../shared/run/history.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { epsilon1, LEAST_GAIN, leastGainOf, temperatureAt } from '../../shared/run/turn.js';
import { boundedTolls, type BoundedTolls } from '../../shared/sharing/bounded-tolls.js';
import type { PlayerTolls } from '../../shared/sharing/player-tolls.js';
import { fastRouteFor, USE_ORACLE, type FastRoute } from '../landmarks/fast-route.js';
import type { Oracles } from '../oracles/index.js';
import { cheapReply, type Oracle } from '../oracles/oracle.js';
import { drawReply } from './logit.js';

/** The reply that a player would choose if it were alone. With `pricing`, its oracle has the run's factor. */
export function replyAlone(game: Game, oracles: Oracles, index: number, pricing?: Pricing): Reply {
  const player = game.players[index];
  const tolls = tollsAlone(game, player);
  return cheapReply(oracles.for(player.request), pricing?.forOracle(index, tolls) ?? tolls);
}

const PASS: Decision = { gain: 0, reply: null };

/** What a search found: with exact tolls the whole response, and with bounded ones what that follows from. */
interface Finding {
  readonly revision: number;
  readonly current: Reply;
  response: Response | undefined;
  readonly improvement: Improvement | undefined;
}

/** A cheaper reply, exactly what it saves, and no less than what the player pays. */
interface Improvement {
  readonly reply: Reply;
  readonly saving: number;
  readonly mostPaid: number;
}

/** Works out approximate best responses (Lemma 4.1) to a history's profile, wherever that stands. */
export class Responder {
  readonly tolls: PlayerTolls;
  private readonly bounded: BoundedTolls | undefined;
  private readonly fastRoute: FastRoute;
  private readonly epsilon1: number;
  private readonly leastGain: number;
  private readonly remembered: (Finding | undefined)[];

  constructor(
    readonly history: History,
    private readonly oracles: Oracles,
    private readonly pricing: Pricing,
  ) {
    const { profile } = history;
    const { options } = pricing;
    const shares = pricing.playedShares(profile);
    this.tolls = pricing.tolls(profile, shares, { forSearches: true });
    this.bounded = options.oracleFactor === 1 ? boundedTolls(profile, shares, { forSearches: true }) : undefined;
    this.fastRoute = fastRouteFor(profile, shares, options);
    this.epsilon1 = epsilon1(options);
    this.leastGain = leastGainOf(profile.game, options);
    this.remembered = history.latest.map(() => undefined);
  }

  /** What the player does on its turn at a step, at that step's temperature. The other arguments are `respond`'s. */
  takeTurn(player: number, step: number, seen: number, current = this.history.latest[player]): Response {
    const { options } = this.pricing;
    const temperature = temperatureAt(step, options);
    if (temperature === 0 || this.pricing.traitsOf(player).neverMoves) return this.respond(player, seen, current);
    this.history.seek(seen);
    const tolls = this.tolls.of(player);
    const { replies } = this.history.profile.game.players[player].request as Choice;
    const reply = drawReply(replies, tolls, temperature, hashedStream(options.seed, 'logit', player, step));
    const pays = tollOf(current, tolls);
    return { pays, gain: pays - tollOf(reply, tolls), reply: sameReply(reply, current) ? null : reply };
  }

  /** The move of `takeTurn`, with the same gain, or else a pass. */
  decide(player: number, step: number, seen: number, current = this.history.latest[player]): Decision {
    const { options } = this.pricing;
    if (temperatureAt(step, options) > 0) return this.takeTurn(player, step, seen, current);
    const finding = this.findingOf(player, seen, current);
    const { response, improvement } = finding;
    if (response || !improvement) return response ?? PASS;
    const isClear = options.epsilon === 0 && improvement.saving > this.leastGain * improvement.mostPaid;
    return isClear ? { gain: improvement.saving, reply: improvement.reply } : this.complete(player, finding);
  }

  /** Its best response. The player sees the others as they stood after step `seen`, and has the reply `current`. */
  respond(player: number, seen: number, current = this.history.latest[player]): Response {
    const finding = this.findingOf(player, seen, current);
    return finding.response ?? this.complete(player, finding);
  }

  /** One on the same history whose oracles have no factor. */
  withPlainOracles(): Responder {
    const { history, oracles, pricing } = this;
    return pricing.options.oracleFactor === 1
      ? this
      : new Responder(history, oracles, pricing.with({ oracleFactor: 1 }));
  }

  /** What its oracle finds under any tolls. */
  replyUnder(player: number, tolls: Tolls): Reply {
    return cheapReply(this.oracleOf(player), this.pricing.forOracle(player, tolls));
  }

  private findingOf(player: number, seen: number, current: Reply): Finding {
    const { history, bounded } = this;
    history.seek(seen);
    const { revision, game } = history.profile;
    const earlier = this.remembered[player];
    if (earlier?.revision === revision && earlier.current === current) return earlier;
    const { neverMoves, mindsOthers } = this.pricing.traitsOf(player);
    const isBounded = bounded && game.players[player].request.type === 'route' && !neverMoves && !mindsOthers;
    return (this.remembered[player] = {
      revision,
      current,
      response: isBounded ? undefined : this.search(player, current),
      improvement: isBounded ? this.searchWithin(bounded.of(player, current), player, current) : undefined,
    });
  }

  private search(player: number, current: Reply): Response {
    const tolls = this.tolls.of(player);
    const pays = tollOf(current, tolls);
    if (this.pricing.traitsOf(player).neverMoves) return { pays, ...PASS };
    const reply = this.cheaperReply(player, tolls, pays * (1 - this.leastGain));
    return this.responseOf(pays, pays - this.epsilon1 * (reply ? tollOf(reply, tolls) : pays), reply);
  }

  /** Settles the tolls of the change that looks best, until that one is settled already. Then no other saves more. */
  private searchWithin(tolls: BoundedTolls, player: number, current: Reply): Improvement | undefined {
    for (;;) {
      const mostPaid = tollOf(current, tolls);
      const reply = this.cheaperReply(player, tolls, mostPaid * (1 - LEAST_GAIN));
      if (!reply) return undefined;
      if (!tolls.settle(reply)) return { reply, saving: tolls.savingBy(reply), mostPaid };
    }
  }

  private complete(player: number, finding: Finding): Response {
    const pays = tollOf(finding.current, this.tolls.of(player));
    const saving = finding.improvement?.saving ?? 0;
    const gain = saving - (this.epsilon1 - 1) * (pays - saving);
    return (finding.response = this.responseOf(pays, gain, finding.improvement?.reply));
  }

  private responseOf(pays: number, gain: number, reply: Reply | undefined): Response {
    return { pays, gain, reply: reply && gain > this.leastGain * pays ? reply : null };
  }

  private cheaperReply(player: number, tolls: Tolls, ceiling: number): Reply | undefined {
    const { oracleFactor } = this.pricing.options;
    if (oracleFactor > 1)
      return this.oracleOf(player).find(this.pricing.forOracle(player, tolls), oracleFactor * ceiling);
    // The short cut knows floors under shares, and an altruist's tolls are not its shares.
    const shortCut = this.pricing.traitsOf(player).mindsOthers ? USE_ORACLE : this.fastRoute(player, tolls, ceiling);
    if (shortCut !== USE_ORACLE) return shortCut;
    return this.oracleOf(player).find(tolls, ceiling);
  }

  private oracleOf(player: number): Oracle {
    return this.oracles.for(this.history.profile.game.players[player].request);
  }
}
