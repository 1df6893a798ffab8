import { costAt, type Cost } from '../../shared/game/cost.js';
import type { Game } from '../../shared/game/game.js';
import type { Reply } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { oncePer } from '../../shared/util/memo.js';
import { GroupTree } from '../oracles/group-tree.js';
import type { Oracles } from '../oracles/index.js';
import { cheapReply } from '../oracles/oracle.js';
import { replyAlone } from './responder.js';

/** A larger game is seldom played twice, and its first replies would hold much memory once its players had moved. */
const MOST_PLAYERS_REMEMBERED = 5000;
/** They depend on the game alone, so its runs share them. */
const rememberedFor = oncePer(({ players }: Game) =>
  players.length > MOST_PLAYERS_REMEMBERED ? undefined : players.map((): Reply | undefined => undefined),
);

/** Gives what `replyAlone` gives. It is quicker for routes of one weight and source that are asked for in a row. */
export class FirstReplies implements Tolls {
  private weight = 0;
  private tollsAsked = 0;
  /** Most resources have the scenario's default cost. */
  private lastCost: Cost | undefined = undefined;
  private lastToll = 0;
  private readonly group: GroupTree;

  constructor(
    private readonly game: Game,
    private readonly oracles: Oracles,
    private readonly pricing?: Pricing,
  ) {
    this.group = new GroupTree(game.network);
  }

  of(player: number): Reply {
    const { game, pricing } = this;
    if ((pricing?.options.oracleFactor ?? 1) > 1) return replyAlone(game, this.oracles, player, pricing);
    const remembered = rememberedFor(game);
    return remembered ? (remembered[player] ??= this.find(player)) : this.find(player);
  }

  private find(player: number): Reply {
    const { game, group } = this;
    const { request, weight, weights } = game.players[player];
    const canShare = request.type === 'route' && !weights && !game.network.costsOnNodes;
    if (!canShare) return replyAlone(game, this.oracles, player);
    [this.weight, this.lastCost] = [weight, undefined];
    const shared = group.for(request.source, weight, this)?.solePathTo(request.target);
    if (shared) return shared;
    this.tollsAsked = 0;
    const reply = cheapReply(this.oracles.for(request), this);
    // A tree costs about as much as single searches that price half the edges.
    group.noteWork((2 * this.tollsAsked) / game.network.resourceCount);
    return reply;
  }

  at(resource: number): number {
    this.tollsAsked++;
    const cost = this.game.costs[resource];
    if (cost !== this.lastCost) [this.lastCost, this.lastToll] = [cost, costAt(cost, this.weight)];
    return this.lastToll;
  }
}
