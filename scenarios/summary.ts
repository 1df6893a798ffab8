import { compileGame } from '../shared/game/game.js';
import type { Scenario } from '../shared/game/scenario.js';
import { countComponents } from './graph/reachability.js';

export interface Range {
  least: number;
  greatest: number;
}

/** What `gnd check` tells of a scenario. */
export interface Summary {
  format: 'gnd-check/1';
  scenario: string;
  description: string | null;
  directed: boolean;
  costsOn: 'edges' | 'nodes';
  nodes: number;
  edges: number;
  /** With the edges' directions ignored. */
  components: number;
  resources: number;
  sigma: Range | null;
  alpha: Range | null;
  players: number;
  /** How many there are of each type. */
  requests: Record<string, number>;
  weights: Range;
  /** Null if weights depend on the resource. */
  totalWeight: number | null;
}

export function summarize(scenario: Scenario): Summary {
  const { network, costs, players, limits } = compileGame(scenario);
  const requests: Record<string, number> = {};
  for (const { type } of scenario.requests) requests[type] = (requests[type] ?? 0) + 1;
  const isUnrelated = players.some(({ weights }) => weights);
  return {
    format: 'gnd-check/1',
    scenario: scenario.name,
    description: scenario.description ?? null,
    directed: network.directed,
    costsOn: scenario.costsOn ?? 'edges',
    nodes: network.nodeCount,
    edges: network.edgeSource.length,
    components: countComponents(network),
    resources: costs.length,
    sigma: rangeOf(costs.map(({ sigma }) => sigma)),
    alpha: rangeOf(costs.flatMap(({ terms }) => terms.map(({ alpha }) => alpha))),
    players: players.length,
    requests,
    weights: { least: limits.leastWeight, greatest: limits.greatestWeight },
    totalWeight: isUnrelated ? null : players.reduce((sum, { weight }) => sum + weight, 0),
  };
}

function rangeOf(values: number[]): Range | null {
  if (values.length === 0) return null;
  return { least: values.reduce((a, b) => Math.min(a, b)), greatest: values.reduce((a, b) => Math.max(a, b)) };
}
