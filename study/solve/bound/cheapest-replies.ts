import { Oracles } from '../../../agent/oracles/index.js';
import { cheapReply, type Oracle } from '../../../agent/oracles/oracle.js';
import { DualAscent } from '../../../agent/oracles/steiner/dual-ascent.js';
import { METHODS, oracleBy } from '../../../agent/oracles/steiner/methods.js';
import { terminalsOf, type Terminals } from '../../../agent/oracles/steiner/terminals.js';
import { Workspace } from '../../../agent/oracles/workspace.js';
import type { Network } from '../../../shared/game/network.js';
import type { Player } from '../../../shared/game/player.js';
import type { Reply, Request } from '../../../shared/game/request.js';
import { tollOf, type Tolls } from '../../../shared/game/tolls.js';
import { pow } from '../../../shared/numeric/portable-math.js';
import { Effort } from '../work.js';

const STEPS_PER_CALL = 20;
/** An approximate oracle's local search ends after about this much. */
const MOST_HEURISTIC_STEPS = 5e6;
/** For dual ascent, in a pass over all players. Each also gets a few looks at every arc. */
const LOOKS_PER_PASS = 2e8;
const LOOKS_PER_ARC = 50;
const TRIES_PER_HARD_PASS = 24;
const LOOKS_PER_STEP = 3;

/** A player's toll on a resource. Infinity forbids the resource. */
export type TollAt = (resource: number) => number;

interface Asker {
  readonly oracle: Oracle;
  /** The work of a call, beside its looks at tolls. */
  readonly steps: number;
  /** Only where the oracle is approximate. */
  readonly ends?: Terminals;
}

/** The oracles as a bound needs them: with their work counted, and with a proven floor where they are approximate. */
export class CheapestReplies {
  /** Oracles need finite tolls, so any above this count as this. A lower toll never makes a floor false. */
  highestToll = Number.MAX_VALUE;
  private readonly askers: Asker[];
  private readonly tolls: Tolls;
  private tollAt: TollAt = () => 0;
  private ascent: DualAscent | undefined;

  constructor(
    private readonly network: Network,
    players: readonly Player[],
    private readonly effort = new Effort(),
  ) {
    const oracles = new Oracles(network);
    const workspace = new Workspace(network);
    this.askers = players.map(({ request, weight }) => {
      // An implied player's terminals are often all the nodes, where the quickest method is also exact.
      if (weight > 0 || request.type !== 'connect') return askerFor(request, oracles.for(request), network);
      const ends = terminalsOf(request, network.directed);
      return {
        oracle: oracleBy(METHODS.nearestFirst, ends, workspace),
        steps: 5 * network.outgoing.neighbour.length,
        ends,
      };
    });
    this.tolls = {
      at: (resource) => {
        effort.spent++;
        const toll = this.tollAt(resource);
        return toll < this.highestToll ? toll : this.highestToll;
      },
    };
  }

  oracleOf(player: number): Oracle {
    return this.askers[player].oracle;
  }

  /** The work of one call to the player's oracle, beside its looks at tolls. */
  stepsOf(player: number): number {
    return this.askers[player].steps;
  }

  /** The oracle's reply. It has a forbidden resource only if the oracle finds no way around. */
  find(player: number, tollAt: TollAt): Reply {
    return cheapReply(this.turnTo(player, tollAt), this.tolls);
  }

  /** The oracle's reply, if that costs less than `factor` times the present one. */
  improve(player: number, tollAt: TollAt, present: Reply, factor: number): Reply {
    const oracle = this.turnTo(player, tollAt);
    const ceiling = tollOf(present, this.tolls) * factor;
    const reply = oracle.find(this.tolls, ceiling);
    return reply && tollOf(reply, this.tolls) < ceiling ? reply : present;
  }

  /** The oracle's reply, and a toll that no reply goes below. More `tries` may prove more, if the oracle is approximate. */
  prove(player: number, tollAt: TollAt, tries = 1): { reply: Reply; floor: number } {
    const { oracle, ends } = this.askers[player];
    const reply = this.find(player, tollAt);
    const floor = tollOf(reply, this.tolls) / oracle.rho;
    if (!ends) return { reply, floor };
    const ascent = (this.ascent ??= new DualAscent(this.network));
    const mostLooks = LOOKS_PER_PASS / this.askers.length + LOOKS_PER_ARC * this.network.outgoing.neighbour.length;
    const looksBefore = ascent.looks;
    const ascended = ascent.lowerBound(ends, this.tolls, tries, mostLooks);
    this.effort.spent += (ascent.looks - looksBefore) / LOOKS_PER_STEP;
    return { reply, floor: Math.max(floor, ascended) };
  }

  /** The floor for a pass that is made only once, and can afford more tries. */
  proveHard(player: number, tollAt: TollAt): number {
    return this.prove(player, tollAt, Math.ceil(TRIES_PER_HARD_PASS / this.askers.length)).floor;
  }

  private turnTo(player: number, tollAt: TollAt): Oracle {
    this.tollAt = tollAt;
    this.effort.spent += this.askers[player].steps;
    return this.askers[player].oracle;
  }
}

/** Steiner oracles ask for each toll once and then work on their own, so their work is estimated. */
function askerFor(request: Request, oracle: Oracle, { directed, nodeCount, outgoing }: Network): Asker {
  if (request.type === 'route' || request.type === 'choice') return { oracle, steps: STEPS_PER_CALL };
  const ends = terminalsOf(request, directed);
  const arcs = outgoing.neighbour.length;
  const leaves = Math.max(0, ends.terminals.length - 1);
  const table = (pow(3, leaves) * nodeCount) / 20 + pow(2, leaves) * arcs * (directed ? 2 : 1);
  const heuristic = Math.min(MOST_HEURISTIC_STEPS, leaves * arcs) + arcs;
  const byTable = ends.pairs.length > 1 && oracle.rho <= (directed && request.type === 'connect' ? 2 : 1);
  const steps = 10 * STEPS_PER_CALL + (byTable ? table : heuristic);
  return { oracle, steps, ends: oracle.rho > 1 ? ends : undefined };
}
