import { resourcesOf, type Scenario, type ScenarioRequest } from '../../shared/game/scenario.js';
import type { InputError } from '../../shared/util/errors.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { quote } from '../../shared/util/text.js';
import type { Path } from '../text/json.js';

/** Makes the error for a place in the scenario. The problem continues a sentence that starts with the place. */
export type Fault = (path: Path, problem: string) => InputError;

type Section = 'nodes' | 'edges' | 'resources' | 'requests';
type CheckName = (id: string, ...path: Path) => void;

/** Ids are distinct, every name points at something, and every resource has a cost. */
export function checkNames(scenario: Scenario, fault: Fault): void {
  const [carriers, free] = scenario.costsOn === 'nodes' ? (['nodes', 'edges'] as const) : (['edges', 'nodes'] as const);
  checkDistinct(scenario, [free], fault);
  checkDistinct(scenario, [carriers, 'resources'], fault);
  checkDistinct(scenario, ['requests'], fault);
  checkCosts(scenario, carriers, free, fault);

  const node = nameChecker(scenario.nodes ?? [], 'nodes', fault);
  const resource = nameChecker(resourcesOf(scenario), `${carriers} or resources`, fault);
  scenario.edges?.forEach(({ source, target }, index) => {
    node(source, 'edges', index, 'source');
    node(target, 'edges', index, 'target');
  });
  scenario.requests.forEach((request, index) => checkRequest(request, ['requests', index], node, resource, fault));
  checkZones(scenario, fault);
}

function checkDistinct(scenario: Scenario, sections: Section[], fault: Fault): void {
  const seen = new Map<string, Section>();
  for (const section of sections) {
    scenario[section]?.forEach(({ id }, index) => {
      const earlier = seen.get(id);
      seen.set(id, section);
      if (!earlier) return;
      const other = `${earlier}[${scenario[earlier]?.findIndex((item) => item.id === id)}]`;
      throw fault([section, index, 'id'], `repeats ${quote(id)}, the id of ${other}. Give each its own id.`);
    });
  }
}

function checkCosts(scenario: Scenario, carriers: 'nodes' | 'edges', free: 'nodes' | 'edges', fault: Fault): void {
  const unused = scenario[free]?.findIndex(({ cost }) => cost) ?? -1;
  if (unused >= 0) {
    const fix = `Remove it, or set "costsOn": "${free}".`;
    throw fault([free, unused, 'cost'], `would have no effect, since the costs are on ${carriers}. ${fix}`);
  }
  if (scenario.cost) return;
  for (const section of [carriers, 'resources'] as const) {
    scenario[section]?.forEach(({ id, cost }, index) => {
      if (cost) return;
      throw fault([section, index], `(${quote(id)}) has no cost. Give it a "cost", or put a default one at the top.`);
    });
  }
}

function nameChecker(items: readonly { id: string }[], kinds: string, fault: Fault): CheckName {
  const ids = new Set(items.map(({ id }) => id));
  return (id, ...path) => {
    if (ids.has(id)) return;
    const fix = didYouMean(id, ids) || ' Correct the id, or add it there.';
    throw fault(path, `names ${quote(id)}, which is not among the ${kinds}.${fix}`);
  };
}

function checkRequest(request: ScenarioRequest, at: Path, node: CheckName, resource: CheckName, fault: Fault): void {
  const each = (ids: readonly string[], check: CheckName, ...field: Path): void =>
    ids.forEach((id, index) => check(id, ...at, ...field, index));
  if (request.start) each(request.start, resource, 'start');
  if (request.weights) for (const id of Object.keys(request.weights)) resource(id, ...at, 'weights', id);
  switch (request.type) {
    case 'route':
      node(request.source, ...at, 'source');
      return node(request.target, ...at, 'target');
    case 'multi-route':
      return request.pairs.forEach((pair, index) => each(pair, node, 'pairs', index));
    case 'connect':
      return each(request.terminals, node, 'terminals');
    case 'choice':
      return request.replies.forEach((reply, index) => each(reply, resource, 'replies', index));
    case 'job':
      if (Object.keys(request.weights).length > 0) return;
      throw fault([...at, 'weights'], 'is empty, so nothing can serve the job. Name at least one resource.');
    default:
      return request satisfies never;
  }
}

const RESPECTS_ZONES: Record<ScenarioRequest['type'], boolean> = {
  route: true,
  'multi-route': false,
  connect: false,
  job: true,
  choice: true,
};

function checkZones({ nodes = [], requests }: Scenario, fault: Fault): void {
  const zone = nodes.findIndex(({ through }) => through === false);
  const tree = zone >= 0 && requests.find(({ type }) => !RESPECTS_ZONES[type]);
  if (!tree) return;
  throw fault(
    ['nodes', zone, 'through'],
    `is false, which only route requests can respect, and ${quote(tree.id)} is a ${tree.type}. Remove one of the two.`,
  );
}
