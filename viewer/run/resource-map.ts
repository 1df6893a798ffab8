import { compileGame } from '../../shared/game/game.js';
import type { Network } from '../../shared/game/network.js';
import type { Reply } from '../../shared/game/request.js';
import { resourcesOf, type Scenario, type ScenarioNode } from '../../shared/game/scenario.js';
import type { Recording } from './recording.js';

/** All that is drawn: the nodes and the resources of one run, or those of two, matched by ids. */
export class ResourceMap {
  readonly nodes: readonly ScenarioNode[];
  readonly network: Network;
  readonly resourceIds: readonly string[];
  private readonly indices = new Map<Recording, { onMap: Int32Array; inRun: Int32Array }>();

  constructor(recordings: readonly Recording[]) {
    const scenario = recordings.length === 1 ? recordings[0].scenario : unionOf(recordings.map((one) => one.scenario));
    const { network, resourceIds } = recordings.length === 1 ? recordings[0].game : compileGame(scenario);
    [this.nodes, this.network, this.resourceIds] = [scenario.nodes ?? [], network, resourceIds];
    for (const recording of recordings) {
      const own = recording.game.resourceIds;
      this.indices.set(recording, { onMap: indicesIn(resourceIds, own), inRun: indicesIn(own, resourceIds) });
    }
  }

  /** A run's own number for a resource, unless its scenario lacks it. */
  inRun(recording: Recording, resource: number): number | undefined {
    const index = this.indices.get(recording)?.inRun[resource] ?? -1;
    return index < 0 ? undefined : index;
  }

  /** A run's resources, by their numbers on the map. */
  resourcesOf(recording: Recording, reply: Reply): number[] {
    const onMap = this.indices.get(recording)?.onMap ?? [];
    return reply.map((resource) => onMap[resource]);
  }

  /** A copy of a run's value for each resource, in the map's order. It is 0 where the run lacks the resource. */
  spread(recording: Recording, values: ArrayLike<number>): Float64Array {
    const spread = new Float64Array(this.resourceIds.length);
    this.indices.get(recording)?.onMap.forEach((resource, own) => (spread[resource] = values[own]));
    return spread;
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
