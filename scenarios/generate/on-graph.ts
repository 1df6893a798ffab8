import { largestConnectedComponent } from 'graphology-components';
import { compileGame } from '../../shared/game/game.js';
import { pairsOf } from '../../shared/game/request.js';
import type { ScenarioRequest } from '../../shared/game/scenario.js';
import { randomIndex } from '../../shared/numeric/random.js';
import { InputError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { checkName, checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import { meanLoad, modelCost } from '../cost-model.js';
import type { Topology } from './graphs.js';
import { checkPlayers, streamFor, weightDrawer, type Generated, type GenerateOptions } from './options.js';

/** Gives a graph random requests, and the default cost model. */
export function onGraph(graph: Topology, options: GenerateOptions): Generated {
  const nodes = graph.mapNodes((id, { x, y }) => ({ id, x, y }));
  const edges = graph.mapEdges((id, _, source, target) => ({ id, source, target }));
  const requests = randomRequests(graph, options);
  const cost = modelCost(options, () => {
    const { network, players } = compileGame({ format: 'gnd-scenario/1', name: '', nodes, edges, requests });
    const pairs = players.flatMap(({ request, weight }) =>
      request.type === 'choice' ? [] : pairsOf(request, false).map(([source, target]) => ({ source, target, weight })),
    );
    return meanLoad(network, pairs);
  });
  return { cost, nodes, edges, requests };
}

function randomRequests(graph: Topology, options: GenerateOptions): ScenarioRequest[] {
  const type = checkName('type', options.type ?? 'route', ['route', 'multi-route', 'connect']);
  const { terminals = type === 'route' ? 2 : 4, players = 50 } = options;
  checkWhole('terminals', terminals, 2);
  if (type === 'route') checkNumber('terminals', terminals, '2 for a route (see --type)', (value) => value === 2);
  if (type === 'multi-route') checkNumber('terminals', terminals, 'even, to make pairs', (value) => value % 2 === 0);
  checkPlayers(players, terminals);

  const pool = endpointsOf(graph, terminals, options);
  const [random, drawWeight] = [streamFor('requests', options), weightDrawer(options)];
  return Array.from({ length: players }, (_, index): ScenarioRequest => {
    const drawn = new Set<string>();
    while (drawn.size < terminals) drawn.add(pool[randomIndex(random, pool.length)]);
    const [ends, id, weight] = [[...drawn], `p${index + 1}`, drawWeight()];
    if (type === 'route') return { id, type, source: ends[0], target: ends[1], weight };
    if (type === 'connect') return { id, type, terminals: ends, weight };
    const pairs = Array.from({ length: terminals / 2 }, (_, at): [string, string] => [ends[2 * at], ends[2 * at + 1]]);
    return { id, type, pairs, weight };
  });
}

/** Requests keep to the largest component. Adding edges to join the rest would change the random graph's law. */
function endpointsOf(graph: Topology, needed: number, { onNote }: GenerateOptions): string[] {
  const component = new Set(largestConnectedComponent(graph));
  const pool = graph.filterNodes((node, { isSwitch }) => component.has(node) && !isSwitch);
  if (pool.length < needed) {
    const found = `the graph connects only ${formatNumber(pool.length)}`;
    throw new InputError(`A request needs ${counted(needed, 'terminal')}, but ${found}. Raise --size or --degree.`);
  }
  if (component.size < graph.order) {
    const share = `${formatNumber(component.size)} of its ${counted(graph.order, 'node')}`;
    onNote?.(`The graph is not connected, so requests keep to its largest component, ${share}.`);
  }
  return pool;
}
