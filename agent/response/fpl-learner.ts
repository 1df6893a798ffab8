import { costAt } from '../../shared/game/cost.js';
import type { Game } from '../../shared/game/game.js';
import { weightOn } from '../../shared/game/player.js';
import { sameReply, type Reply } from '../../shared/game/request.js';
import { tollOf } from '../../shared/game/tolls.js';
import { legacyStream } from '../../shared/numeric/random.js';
import type { Response } from '../../shared/protocol/messages.js';
import type { Options } from '../../shared/run/options.js';
import { sharingTraits } from '../../shared/sharing/index.js';
import type { Oracles } from '../oracles/index.js';
import { cheapReply } from '../oracles/oracle.js';
import type { Responder } from './responder.js';

/** No player pays more on any edge. Exact for proportional shares, which are largest on an empty or a full edge. */
function largestShare({ costs, players, limits, network }: Game, { sharing }: Options): number {
  let largest = 0;
  for (let resource = 0; resource < network.resourceCount; resource++) {
    const weight = players.reduce((most, player) => Math.max(most, weightOn(player, resource)), 0);
    const [cost, load] = [costs[resource], limits.largestLoad[resource]];
    const whenFull =
      sharingTraits(sharing).largestShareWhenFull?.(cost, weight, load, players.length) ?? costAt(cost, load);
    largest = Math.max(largest, costAt(cost, weight), whenFull);
  }
  return largest || 1;
}

/** A player's scaled tolls, summed over the rounds so far: on each edge, and on the replies that it took. */
interface Experience {
  readonly tolls: Float64Array;
  paid: number;
}

/** Follow-the-perturbed-leader (Sec. 11.1) for one agent's players. */
export class FplLearner {
  private readonly game: Game;
  private readonly scale: number;
  private readonly noiseRange: number;
  private readonly experiences = new Map<number, Experience>();

  constructor(
    private readonly responder: Responder,
    private readonly oracles: Oracles,
    private readonly options: Options,
    players: Iterable<number>,
    /** The last round that it has learned from; at first, the step after which play begins. */
    private roundsLearned = 0,
  ) {
    this.game = responder.history.profile.game;
    const edges = this.game.network.resourceCount;
    this.scale = largestShare(this.game, options);
    this.noiseRange = (options.noise ?? 0) * Math.sqrt(edges * ((options.maxSteps ?? 0) - roundsLearned));
    for (const player of players) this.experiences.set(player, { tolls: new Float64Array(edges), paid: 0 });
  }

  /** The player's choice for the round after `step`. Its gain is on the profile of `step`, and may be negative. */
  choose(player: number, step: number): Response {
    const random = legacyStream(this.options.seed, 'noise', player, step + 1);
    const perturbed = this.experienceOf(player, step).tolls.map((sum) => sum + this.noiseRange * random());
    const reply = this.leader(player, perturbed);
    const current = this.responder.history.latest[player];
    const tolls = this.responder.tolls.of(player);
    const pays = tollOf(current, tolls);
    return { pays, gain: pays - tollOf(reply, tolls), reply: sameReply(reply, current) ? null : reply };
  }

  /** What the player paid through `step`, and what the best fixed path would have saved: its regret. Both are scaled. */
  hindsight(player: number, step: number): Response {
    const { tolls, paid } = this.experienceOf(player, step);
    const least = tollOf(this.leader(player, tolls), { at: (edge) => tolls[edge] });
    return { pays: paid, gain: paid - least, reply: null };
  }

  private leader(player: number, tolls: Float64Array): Reply {
    return cheapReply(this.oracles.for(this.game.players[player].request), { at: (edge) => tolls[edge] });
  }

  private experienceOf(player: number, step: number): Experience {
    while (this.roundsLearned < step) this.learn(++this.roundsLearned);
    return this.experiences.get(player) as Experience;
  }

  private learn(round: number): void {
    const { history } = this.responder;
    history.seek(round);
    for (const [player, experience] of this.experiences) {
      const tolls = this.responder.tolls.of(player);
      for (let edge = 0; edge < experience.tolls.length; edge++) experience.tolls[edge] += tolls.at(edge) / this.scale;
      experience.paid += tollOf(history.profile.replies[player], tolls) / this.scale;
    }
  }
}
