// A short cut for long routes. toll-floors.ts keeps a floor under every toll, landmarks.ts turns those into bounds on
// the rest of a way, and landmark-search.ts goes only where the bounds allow. group-search.ts answers for many routes
// of one source at once. Near ties are left to the oracle, so none of this changes a move.
import type { Profile } from '../../shared/game/profile.js';
import type { Reply, Route } from '../../shared/game/request.js';
import { tollOf, type Tolls } from '../../shared/game/tolls.js';
import type { Options } from '../../shared/run/options.js';
import { sharingTraits } from '../../shared/sharing/index.js';
import type { Sharing, TollFloor } from '../../shared/sharing/sharing.js';
import { TOO_CLOSE } from '../oracles/shortest-path.js';
import { GroupSearch } from './group-search.js';
import { LandmarkSearch } from './landmark-search.js';
import { Landmarks } from './landmarks.js';
import { between, TollFloors } from './toll-floors.js';

/** On shorter routes, and in smaller networks, the oracle is as quick. */
const FEWEST_HOPS = 8;
const FEWEST_NODES = 64;
/** Landmarks must be repaired after each move. With more moves than this to a search, that costs more than they save. */
const MOST_MOVES_PER_SEARCH = 4;
const MOST_NODES = 200_000;
const WIDEST_WEIGHT_RATIO = 1e9;

export const USE_ORACLE = Symbol('unsure');

/** A short cut to what the oracle would answer. It answers the same to the bit, or not at all, so it changes no move. */
export type FastRoute = (player: number, tolls: Tolls, ceiling: number) => Reply | undefined | typeof USE_ORACLE;

/** Guides long routes over edges, under a sharing that has a floor. */
export function fastRouteFor(profile: Profile, sharing: Sharing, options: Options): FastRoute {
  const { network, limits, players } = profile.game;
  const floor = options.shares === 'exact' && sharingTraits(options.sharing).tollFloor?.(profile, sharing);
  const isModest = network.nodeCount <= MOST_NODES && limits.greatestWeight <= WIDEST_WEIGHT_RATIO * limits.leastWeight;
  if (!floor || network.costsOnNodes || network.nodeCount < FEWEST_NODES || !isModest) return () => USE_ORACLE;
  let fastRoute: LandmarkRoute | undefined;
  let [revision, movesPerSearch] = [profile.revision, 0];
  return (player, tolls, ceiling) => {
    const { request, weight, weights } = players[player];
    const own = profile.replies[player];
    if (request.type !== 'route' || weights || own.length < FEWEST_HOPS) return USE_ORACLE;
    // A running mean, in which no single burst of moves counts for long.
    movesPerSearch += (Math.min(profile.revision - revision, 64) - movesPerSearch) / 32;
    revision = profile.revision;
    if (movesPerSearch > MOST_MOVES_PER_SEARCH) return USE_ORACLE;
    fastRoute ??= new LandmarkRoute(profile, sharing, floor);
    return fastRoute.find(request, weight, own, tolls, ceiling);
  };
}

class LandmarkRoute {
  private readonly floors: TollFloors;
  private readonly landmarks: Landmarks;
  private readonly search: LandmarkSearch;
  private readonly group: GroupSearch | undefined;
  private readonly nodeCount: number;

  constructor(profile: Profile, sharing: Sharing, floor: TollFloor) {
    const { network } = profile.game;
    this.floors = new TollFloors(profile, floor);
    this.landmarks = new Landmarks(network, this.floors);
    this.search = new LandmarkSearch(network, this.landmarks);
    // Bounded tolls differ from a newcomer's on more than the player's own edges.
    this.group = sharing.bounds?.() ? undefined : new GroupSearch(profile, sharing);
    this.nodeCount = network.nodeCount;
  }

  find(route: Route, weight: number, own: Reply, tolls: Tolls, ceiling: number): ReturnType<FastRoute> {
    const { landmarks, search, group } = this;
    const { source, target } = route;
    const margin = TOO_CLOSE * ceiling;
    const shared = group?.solePath(route, weight, own, tolls, margin);
    if (shared) {
      const saving = ceiling - tollOf(shared, tolls);
      return saving > margin ? shared : saving < -margin ? undefined : USE_ORACLE;
    }
    landmarks.repair();
    landmarks.aim(source, target, weight);
    const spare = margin + landmarks.error + this.discount(own, weight, tolls);
    // In the plane, the oracle visits about the square of the hops.
    const patience = Math.min(2 * own.length * own.length, this.nodeCount);
    const isComplete = search.explore(source, target, tolls, ceiling, spare, patience);
    landmarks.noteVisits(search.visits);
    group?.noteVisits(search.visits);
    if (!isComplete || margin === 0) return USE_ORACLE;
    const least = search.distance[target];
    if (least >= ceiling + margin) return undefined;
    return (least < ceiling - margin && search.solePath(source, target, tolls, margin)) || USE_ORACLE;
  }

  /** Floors are for newcomers. This is how far below them a player's own edges are, all together. */
  private discount(own: Reply, weight: number, tolls: Tolls): number {
    const mix = this.floors.mixOf(weight);
    let sum = 0;
    for (let index = 0; index < own.length; index++)
      sum += Math.max(0, between(this.floors.ends, 2 * own[index], mix) - tolls.at(own[index]));
    return sum;
  }
}
