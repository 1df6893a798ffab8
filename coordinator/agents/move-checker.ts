import type { Game } from '../../shared/game/game.js';
import { ReplyChecker } from '../../shared/game/reply-checker.js';
import { sameReply, type Reply } from '../../shared/game/request.js';
import { ProtocolError } from '../../shared/protocol/protocol-error.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { quote } from '../../shared/util/text.js';

/** Checks replies that come from an agent or from a trace. */
export class MoveChecker {
  private readonly checker: ReplyChecker;

  constructor(
    private readonly game: Game,
    private readonly pricing: Pricing,
  ) {
    this.checker = new ReplyChecker(game.network);
  }

  /** `current` is the reply that this one is to replace. */
  checkReply(player: number, reply: Reply, current?: Reply): void {
    const { id, request } = this.game.players[player];
    if (!this.checker.serves(request, reply))
      throw new ProtocolError(`its reply for ${quote(id)} does not serve that request`);
    if (current && this.pricing.traitsOf(player).neverMoves)
      throw new ProtocolError(`it moves ${quote(id)}, which is stubborn`);
    if (current && sameReply(current, reply))
      throw new ProtocolError(`it moves ${quote(id)} to the reply that it already has`);
  }
}
