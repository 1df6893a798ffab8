import { costAt } from '../../shared/game/cost.js';
import type { Game } from '../../shared/game/game.js';
import type { Reply, Route } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';
import type { Oracles } from '../oracles/index.js';
import { cheapReply } from '../oracles/oracle.js';
import { PathTree } from '../oracles/path-tree.js';
import { replyAlone } from './responder.js';

/** Gives what `replyAlone` gives. It is quicker for routes of one weight and source that are asked for in a row. */
export class FirstReplies implements Tolls {
  private weight = NaN;
  private source = -1;
  /** How many tolls the oracle has asked for, for that weight and source. */
  private work = 0;
  private tree: PathTree | undefined;
  private isTreeCurrent = false;

  constructor(
    private readonly game: Game,
    private readonly oracles: Oracles,
  ) {}

  of(player: number): Reply {
    const { game } = this;
    const { request, weight, weights } = game.players[player];
    if (request.type !== 'route' || weights || game.network.costsOnNodes) return replyAlone(game, this.oracles, player);
    if (weight !== this.weight || request.source !== this.source) {
      [this.weight, this.source, this.work, this.isTreeCurrent] = [weight, request.source, 0, false];
    }
    return this.fromTree(request) ?? cheapReply(this.oracles.for(request), this);
  }

  at(resource: number): number {
    this.work++;
    return costAt(this.game.costs[resource], this.weight);
  }

  /** A tree is grown once single searches have cost about as much as it will. */
  private fromTree({ source, target }: Route): Reply | undefined {
    const { network } = this.game;
    if (this.work < network.resourceCount / 2) return undefined;
    this.tree ??= new PathTree(network);
    if (!this.isTreeCurrent) this.tree.grow(source, this);
    this.isTreeCurrent = true;
    return this.tree.solePathTo(target);
  }
}
