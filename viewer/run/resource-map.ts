import { compileGame } from '../../shared/game/game.js';
import type { Network } from '../../shared/game/network.js';
import type { Reply } from '../../shared/game/request.js';
import { resourcesOf, type Scenario, type ScenarioNode } from '../../shared/game/scenario.js';
import type { Recording } from './recording.js';

type Indices = Record<'onMap' | 'inRun', Int32Array>;

/** All that is drawn: the nodes and the resources of every phase of one run or of two, matched by ids. */
export class ResourceMap {
  readonly nodes: readonly ScenarioNode[];
  readonly network: Network;
  readonly resourceIds: readonly string[];
  private readonly indices = new WeakMap<Recording, Indices>();

  constructor(recordings: readonly Recording[]) {
    const scenario = recordings.length === 1 ? recordings[0].scenario : unionOf(recordings.map((one) => one.scenario));
    const { network, resourceIds } = recordings.length === 1 ? recordings[0].game : compileGame(scenario);
    [this.nodes, this.network, this.resourceIds] = [scenario.nodes ?? [], network, resourceIds];
  }

  /** A phase that comes after the map was made may bring resources of its own. */
  covers(recording: Recording): boolean {
    return !this.indicesOf(recording).onMap.includes(-1);
  }

  /** A phase's own number for a resource, unless its scenario lacks it. */
  inRun(recording: Recording, resource: number): number | undefined {
    const index = this.indicesOf(recording).inRun[resource];
    return index < 0 ? undefined : index;
  }

  /** A phase's resources, by their numbers on the map. */
  resourcesOf(recording: Recording, reply: Reply): number[] {
    const { onMap } = this.indicesOf(recording);
    return reply.map((resource) => onMap[resource]);
  }

  /** A copy of a phase's value for each resource, in the map's order. It is 0 where the phase lacks the resource. */
  spread(recording: Recording, values: ArrayLike<number>): Float64Array {
    const spread = new Float64Array(this.resourceIds.length);
    this.indicesOf(recording).onMap.forEach((resource, own) => (spread[resource] = values[own]));
    return spread;
  }

  private indicesOf(recording: Recording): Indices {
    let indices = this.indices.get(recording);
    if (!indices) {
      const [all, own] = [this.resourceIds, recording.game.resourceIds];
      this.indices.set(recording, (indices = { onMap: indicesIn(all, own), inRun: indicesIn(own, all) }));
    }
    return indices;
  }
}

/** Where the scenarios disagree, the first with a graph decides. It has no players. */
function unionOf(scenarios: Scenario[]): Scenario {
  const graph: Scenario = {
    ...(scenarios.find(({ nodes }) => nodes?.length) ?? scenarios[0]),
    nodes: distinct(scenarios.flatMap(({ nodes = [] }) => nodes)),
    edges: distinct(scenarios.flatMap(({ edges = [] }) => edges)),
    resources: [],
    requests: [],
  };
  const inGraph = new Set(resourcesOf(graph).map(({ id }) => id));
  return { ...graph, resources: distinct(scenarios.flatMap(resourcesOf)).filter(({ id }) => !inGraph.has(id)) };
}

function distinct<Item extends { id: string }>(items: Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ id }) => !seen.has(id) && seen.add(id));
}

function indicesIn(ids: readonly string[], sought: readonly string[]): Int32Array {
  const indices = new Map(ids.map((id, index) => [id, index]));
  return Int32Array.from(sought, (id) => indices.get(id) ?? -1);
}
