import type { Scenario, ScenarioEdge, ScenarioRequest } from '../shared/game/scenario.js';
import { randomIndex, legacyStream } from '../shared/numeric/random.js';

const DIAGONAL_CHANCE = 0.3;

/** A square grid with some diagonals and uneven costs, and routes of weight 1 to 9 between random nodes. */
export function mesh(side: number, players: number, alpha = 2): Scenario {
  const random = legacyStream('1', 'mesh');
  const spread = (): number => 0.5 + randomIndex(random, 1001) / 1000;
  const typicalLoad = Math.max(4, (1.5 * players) / side);
  const nodes = Array.from({ length: side * side }, (_, at) => ({
    id: `n${at}`,
    x: at % side,
    y: Math.floor(at / side),
  }));

  const edges: ScenarioEdge[] = [];
  const link = (from: number, to: number): void => {
    const cost = { sigma: Math.round(spread() * typicalLoad ** alpha), xi: spread(), alpha };
    edges.push({ id: `e${edges.length}`, source: `n${from}`, target: `n${to}`, cost });
  };
  nodes.forEach(({ x, y }, at) => {
    if (x + 1 < side) link(at, at + 1);
    if (y + 1 < side) link(at, at + side);
    if (x + 1 < side && y + 1 < side && random() < DIAGONAL_CHANCE) link(at, at + side + 1);
  });

  const requests = Array.from({ length: players }, (_, index): ScenarioRequest => {
    const source = randomIndex(random, nodes.length);
    const target = (source + 1 + randomIndex(random, nodes.length - 1)) % nodes.length;
    return {
      id: `r${index}`,
      type: 'route',
      source: `n${source}`,
      target: `n${target}`,
      weight: 1 + randomIndex(random, 9),
    };
  });
  return { format: 'gnd-scenario/1', name: `mesh-${side}-${players}`, nodes, edges, requests };
}

/** Each edge as two arcs of its cost. */
export function withArcs(scenario: Scenario): Scenario {
  const edges = scenario.edges?.flatMap((edge) => [
    edge,
    { ...edge, id: `${edge.id}r`, source: edge.target, target: edge.source },
  ]);
  return { ...scenario, name: `${scenario.name}-arcs`, directed: true, edges };
}
