import { namedReply, type Game } from '../../shared/game/game.js';
import { ReplyChecker } from '../../shared/game/reply-checker.js';
import { sameReply, toReply, type Reply } from '../../shared/game/request.js';
import { tollOf, type Tolls } from '../../shared/game/tolls.js';
import { hashedStream, type Random } from '../../shared/numeric/random.js';
import type { Decision, Response } from '../../shared/protocol/messages.js';
import { KEEPS_STATE, spotChecks } from '../../shared/run/asking-twice.js';
import { isModulePath, type Options } from '../../shared/run/options.js';
import { epsilon1 } from '../../shared/run/turn.js';
import type { PricedReply, StrategyModule, Turn } from '../../shared/strategies/strategy.js';
import type { Pairs } from '../../shared/util/option-table.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { quote } from '../../shared/util/text.js';
import type { Responder } from './responder.js';
import { checkAnswer, StrategyFault, type CheckedAnswer } from './strategy-answer.js';

/** One of a player's turns, and how the player stands before it. */
export interface Occasion {
  readonly player: number;
  readonly step: number;
  readonly seen: number;
  readonly time: number | null;
  readonly current: Reply;
  /** As JSON. */
  readonly memory: string;
}

/** Puts a player's turn to a strategy, in ids, and makes a decision of its answer. It keeps nothing of any player. */
export class Strategist {
  private readonly game: Game;
  private readonly indices: ReadonlyMap<string, number>;
  private readonly checker: ReplyChecker;
  private readonly params: Pairs;
  private readonly isCheckDue: () => boolean;

  constructor(
    private readonly strategy: StrategyModule,
    private readonly responder: Responder,
    private readonly options: Options,
  ) {
    this.game = responder.history.profile.game;
    this.indices = new Map(this.game.resourceIds.map((id, resource) => [id, resource]));
    this.checker = new ReplyChecker(this.game.network);
    this.params = Object.freeze({ ...options.param });
    this.isCheckDue = isModulePath(options.strategy) ? spotChecks() : () => false;
  }

  /** A fault is not thrown, since the turn may rest on a guess, and never come. */
  decide(occasion: Occasion): Decision {
    const response = this.responder.respond(occasion.player, occasion.seen, occasion.current);
    const tolls = this.responder.tolls.of(occasion.player);
    const ask = (): CheckedAnswer => checkAnswer(this.strategy.choose(this.turnOf(occasion, response, tolls)));
    try {
      const answer = ask();
      if (this.isCheckDue() && JSON.stringify(ask()) !== JSON.stringify(answer)) throw new StrategyFault(KEEPS_STATE);
      const { memory = occasion.memory } = answer;
      return { ...this.moveOf(answer, occasion, response, tolls), ...(memory !== occasion.memory && { memory }) };
    } catch (error) {
      if (error instanceof StrategyFault) return { gain: 0, reply: null, fault: error.message };
      throw error;
    }
  }

  private turnOf({ player, step, time, current, memory }: Occasion, { pays, reply }: Response, tolls: Tolls): Turn {
    const { game, options, params } = this;
    const { id, weight, request } = game.players[player];
    const priced = (one: Reply): PricedReply => ({ reply: namedReply(game, one), toll: tollOf(one, tolls) });
    let byId: Turn['tolls'] | undefined;
    let stream: Random | undefined;
    return {
      step,
      time,
      player: id,
      weight,
      reply: namedReply(game, current),
      pays,
      best: reply ? priced(reply) : { reply: namedReply(game, current), toll: pays },
      replies: request.type === 'choice' ? request.replies.map(priced) : null,
      get tolls() {
        return (byId ??= Object.fromEntries(game.resourceIds.map((name, resource) => [name, tolls.at(resource)])));
      },
      memory: JSON.parse(memory),
      params,
      random: () => (stream ??= hashedStream(options.seed, 'strategy', id, step))(),
    };
  }

  private moveOf(answer: CheckedAnswer, { player, current }: Occasion, response: Response, tolls: Tolls): Decision {
    const reply = this.replyOf(answer, player, tolls) ?? current;
    if (sameReply(reply, current)) return { gain: 0, reply: null, ...(response.reply && { declined: true }) };
    if (response.reply && sameReply(reply, response.reply)) return { gain: response.gain, reply };
    if (!this.checker.serves(this.game.players[player].request, reply))
      throw new StrategyFault(`gave the reply ${JSON.stringify(answer.reply)}, which does not serve the request.`);
    const gain = response.pays - epsilon1(this.options) * tollOf(reply, tolls);
    if (!this.strategy.improving || (response.reply && gain > 0)) return { gain, reply };
    const how = response.reply ? 'without a gain' : 'where the default player would stay';
    throw new StrategyFault(`says that it is improving, and moved ${how}. Mend it, or take out \`improving\`.`);
  }

  private replyOf(answer: CheckedAnswer, player: number, tolls: Tolls): Reply | undefined {
    if (answer.reply) return toReply(answer.reply.map((id) => this.indexOf(id)));
    if (!answer.tolls) return undefined;
    const own = new Map(answer.tolls.map(([id, toll]) => [this.indexOf(id), toll]));
    return this.responder.replyUnder(player, { at: (resource) => own.get(resource) ?? tolls.at(resource) });
  }

  private indexOf(id: string): number {
    const resource = this.indices.get(id);
    if (resource !== undefined) return resource;
    throw new StrategyFault(
      `named ${quote(id)}, and the scenario has no such resource.${didYouMean(id, this.indices.keys())}`,
    );
  }
}
