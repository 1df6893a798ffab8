import { compileCost } from '../shared/game/cost.js';
import { compileGame } from '../shared/game/game.js';
import {
  resourcesOf,
  type Edits,
  type Scenario,
  type ScenarioCost,
  type ScenarioEdge,
  type ScenarioRequest,
} from '../shared/game/scenario.js';
import { pow } from '../shared/numeric/portable-math.js';
import { InputError } from '../shared/util/errors.js';
import { checkNumber } from '../shared/util/option-checks.js';
import { checkOptions } from '../shared/util/option-table.js';
import { didYouMean } from '../shared/util/suggest.js';
import { quote, type OnNote } from '../shared/util/text.js';
import { checkNewCosts, checkScenario, firstUnserved } from './check/index.js';
import { EDIT_OPTIONS, type EditOptions } from './edit-options.js';
import { LARGEST_ALPHA } from './limits.js';

/** A closure has left a request with no reply. */
export class UnservedRequest extends InputError {}

/** All edits but the menu, which needs the oracles, and which a reply from elsewhere must be able to join. */
export function withPlainEdits(scenario: Scenario, edits: Edits & { onNote?: OnNote }): Scenario {
  return editScenario(edits.alpha === undefined ? scenario : withAlpha(scenario, edits.alpha, edits.onNote), edits);
}

/** The same without `alpha`. The scenario given is not changed. */
export function editScenario(scenario: Scenario, edits: EditOptions & { onNote?: OnNote }): Scenario {
  checkOptions(EDIT_OPTIONS, edits);
  const { sigmaScale = 1, weightScale = 1, drop = [], close = [] } = edits;
  let edited = scenario;
  if (sigmaScale !== 1 && !costsOf(scenario).some(({ sigma }) => sigma > 0))
    edits.onNote?.(`--sigma-scale changes nothing, since no resource of ${quote(scenario.name)} has a start-up cost.`);
  if (sigmaScale !== 1)
    edited = withCosts(edited, (cost) => (cost.sigma ? { ...cost, sigma: cost.sigma * sigmaScale } : cost));
  if (weightScale !== 1) edited = { ...edited, requests: edited.requests.map((one) => scaled(one, weightScale)) };
  if (drop.length > 0) edited = withoutPlayers(edited, drop);
  if (close.length > 0) edited = withoutResources(edited, knownIds('close', close, resourcesOf(edited), 'resource'));
  if (edited === scenario) return scenario;
  const origin = `${scenario.name}, as edited`;
  const isOfCostsAlone = weightScale === 1 && drop.length + close.length === 0;
  return isOfCostsAlone ? checkNewCosts(edited, scenario, origin) : checkScenario(edited, origin);
}

/** Gives every cost another exponent, and the start-up cost that keeps the load at which a unit is cheapest. */
export function withAlpha(scenario: Scenario, alpha: number, onNote?: OnNote): Scenario {
  const expected = `above 1 and at most ${LARGEST_ALPHA}, on a finished scenario`;
  checkNumber('alpha', alpha, expected, (value) => value > 1 && value <= LARGEST_ALPHA);
  if (costsOf(scenario).every(({ terms }) => terms.length === 0))
    onNote?.(`--alpha changes nothing, since no cost of ${quote(scenario.name)} grows with the load.`);
  const edited = withCosts(scenario, (cost, owner) => {
    const { sigma, terms } = compileCost(cost);
    if (terms.length === 0) return cost;
    const [{ xi, alpha: before }] = terms;
    if (terms.length > 1 || before === 1) {
      const fault = `${owner} of ${quote(scenario.name)} ${terms.length > 1 ? 'has several terms' : 'is linear'}`;
      throw new InputError(
        `--alpha needs costs of the form sigma + xi * load^alpha with alpha above 1, and ${fault}. Edit a copy of the scenario instead.`,
      );
    }
    if (before === alpha) return cost;
    return { sigma: (alpha - 1) * xi * pow(sigma / ((before - 1) * xi), alpha / before), xi, alpha };
  });
  return checkScenario(edited, `${scenario.name}, with --alpha ${alpha}`);
}

function costsOf(scenario: Scenario): ReturnType<typeof compileCost>[] {
  return [...new Set(resourcesOf(scenario).map(({ cost }) => cost ?? scenario.cost ?? {}))].map(compileCost);
}

function withCosts(scenario: Scenario, change: (cost: ScenarioCost, owner: string) => ScenarioCost): Scenario {
  const changed = <Item extends { id: string; cost?: ScenarioCost }>(items: Item[]): Item[] =>
    items.map((item) => (item.cost ? { ...item, cost: change(item.cost, `the cost on ${quote(item.id)}`) } : item));
  const { cost, nodes, edges, resources } = scenario;
  const isDefaultUsed = resourcesOf(scenario).some((resource) => !resource.cost);
  return {
    ...scenario,
    ...(cost && isDefaultUsed && { cost: change(cost, 'the default cost') }),
    ...(nodes && { nodes: changed(nodes) }),
    ...(edges && { edges: changed(edges) }),
    ...(resources && { resources: changed(resources) }),
  };
}

function scaled(request: ScenarioRequest, factor: number): ScenarioRequest {
  const { weight = 1, weights } = request;
  const entries = Object.entries(weights ?? {}).map(([id, value]) => [id, value * factor]);
  return { ...request, weight: weight * factor, ...(weights && { weights: Object.fromEntries(entries) }) };
}

function knownIds(flag: string, ids: readonly string[], items: readonly { id: string }[], noun: string): Set<string> {
  const known = new Set(items.map(({ id }) => id));
  const unknown = ids.find((id) => !known.has(id));
  if (unknown === undefined) return new Set(ids);
  // The command line has split an id that holds a comma.
  if (known.has(ids.join())) return new Set([ids.join()]);
  const reversed = unknown.split('-').reverse().join('-');
  const fix =
    didYouMean(known.has(reversed) ? reversed : unknown, known) || ' gnd import prints the scenario with its ids.';
  throw new InputError(`--${flag} names ${quote(unknown)}, and the scenario has no such ${noun}.${fix}`);
}

function withoutPlayers(scenario: Scenario, ids: readonly string[]): Scenario {
  const dropped = knownIds('drop', ids, scenario.requests, 'player');
  const requests = scenario.requests.filter(({ id }) => !dropped.has(id));
  if (requests.length === 0) throw new InputError('--drop would remove every player. Leave at least one.');
  return { ...scenario, requests };
}

function withoutResources(scenario: Scenario, closed: ReadonlySet<string>): Scenario {
  const { nodes, edges, resources, costsOn } = scenario;
  const isOpen = ({ id }: { id: string }): boolean => !closed.has(id);
  const joinsOpenNodes = ({ source, target }: ScenarioEdge): boolean => !closed.has(source) && !closed.has(target);
  const rest: Scenario = {
    ...scenario,
    ...(nodes && costsOn === 'nodes' && { nodes: nodes.filter(isOpen) }),
    ...(edges && { edges: edges.filter(costsOn === 'nodes' ? joinsOpenNodes : isOpen) }),
    ...(resources && { resources: resources.filter(isOpen) }),
    requests: scenario.requests.map((request) => withoutOptions(request, closed)),
  };
  const cutOff =
    rest.requests.find((request) => hasNothingLeft(request, costsOn === 'nodes' ? closed : new Set())) ??
    rest.requests[firstUnserved(compileGame(rest))?.player ?? -1];
  if (!cutOff) return rest;
  const names = [...closed].slice(0, 5).map(quote).join(', ') + (closed.size > 5 ? ' and the others' : '');
  throw new UnservedRequest(
    `Closing ${names} leaves the request ${quote(cutOff.id)} with no reply. Close less, or remove that player with --drop.`,
  );
}

function withoutOptions(request: ScenarioRequest, closed: ReadonlySet<string>): ScenarioRequest {
  const isOpen = (reply: readonly string[]): boolean => !reply.some((id) => closed.has(id));
  const rest = { ...request };
  if (rest.start && !isOpen(rest.start)) delete rest.start;
  if (rest.weights) rest.weights = Object.fromEntries(Object.entries(rest.weights).filter(([id]) => !closed.has(id)));
  if (rest.type === 'choice') rest.replies = rest.replies.filter(isOpen);
  return rest;
}

function hasNothingLeft(request: ScenarioRequest, closedNodes: ReadonlySet<string>): boolean {
  switch (request.type) {
    case 'job':
      return Object.keys(request.weights).length === 0;
    case 'choice':
      return request.replies.length === 0;
    case 'route':
      return closedNodes.has(request.source) || closedNodes.has(request.target);
    case 'multi-route':
      return request.pairs.flat().some((node) => closedNodes.has(node));
    case 'connect':
      return request.terminals.some((node) => closedNodes.has(node));
  }
}
