// Checks that a scenario can be played: its shape (schema.ts), then its ids and costs (names.ts), then here its
// magnitudes, and that every request can be served. It needs nothing of Node, so that a page can check scenarios too.
import type { ZodType } from 'zod';
import { largestAlpha } from '../../shared/game/cost.js';
import { compileGame, type Game } from '../../shared/game/game.js';
import { costCeiling } from '../../shared/game/profile-sum.js';
import { ReplyChecker } from '../../shared/game/reply-checker.js';
import { pairsOf } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { InputError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { quote } from '../../shared/util/text.js';
import { firstUnreachable } from '../graph/reachability.js';
import { checkCount } from '../limits.js';
import { describePath, type Path } from '../text/json.js';
import { checkNames, type Fault } from './names.js';
import { SCENARIO_SHAPE } from './schema.js';

/** Leaves room below the largest double for the sums and factors that shares and potentials need. */
const LARGEST_COST = 1e295;
/** Leaves room above the least full-precision double for the last bits of exact sums. */
const LEAST_POWER = 1e-290;
const LISTS = ['nodes', 'edges', 'resources', 'requests'] as const;
const PAGE = 5000;

/** The check of its shape has put these scenarios' fields in order, on which the keys of saved runs rest. */
const inSchemaOrder = new WeakSet<Scenario>();

/**
 * Checks everything that play relies on, and returns the scenario with every id as text.
 * Errors name `origin` and, if `lineOf` can tell it, the line.
 */
export function checkScenario(value: unknown, origin: string, lineOf?: (path: Path) => number): Scenario {
  if (isRecord(value)) checkCounts(value, origin);
  const { format, name = stemOf(origin), ...rest } = checkShape(value, faultIn(origin, lineOf));
  const scenario: Scenario = { format, name, ...rest };
  checkTypedScenario(scenario, origin, lineOf);
  inSchemaOrder.add(scenario);
  return scenario;
}

/** The same for an edit that has only multiplied the costs of `before`. A sweep makes hundreds. */
export function checkNewCosts(scenario: Scenario, before: Scenario, origin: string): Scenario {
  if (!inSchemaOrder.has(before)) return checkScenario(scenario, origin);
  checkMagnitudes(compileGame(scenario), origin);
  return scenario;
}

/** All but the shape, whose check makes a copy: for a large scenario that this program has built itself. */
export function checkTypedScenario(scenario: Scenario, origin: string, lineOf?: (path: Path) => number): void {
  const fault = faultIn(origin, lineOf);
  checkCounts({ ...scenario }, origin);
  checkNames(scenario, fault);
  const game = compileGame(scenario);
  checkMagnitudes(game, origin);
  checkServable(game, scenario, fault);
  checkStarts(game, fault);
}

/** A path's last part, without its extension. */
function stemOf(path: string): string {
  return path.slice(path.search(/[^/\\]*$/)).replace(/(?<=.)\.[^.]*$/, '');
}

function faultIn(origin: string, lineOf?: (path: Path) => number): Fault {
  return (path, problem) =>
    new InputError(
      `${origin}${lineOf ? `, line ${lineOf(path)}` : ''}: ${describePath(path) || 'the scenario'} ${problem}`,
    );
}

function checkCounts({ requests, nodes, edges, resources, costsOn }: Record<string, unknown>, origin: string): void {
  const count = (list: unknown): number => (Array.isArray(list) ? list.length : 0);
  checkCount(origin, count(requests), 'requests');
  checkCount(origin, count(costsOn === 'nodes' ? nodes : edges) + count(resources), 'resources');
  checkCount(origin, count(nodes), 'nodes');
}

/** A page of each list at a time, since zod gathers every fault before it reports one, and a list may have millions. */
function checkShape(value: unknown, fault: Fault): Omit<Scenario, 'name'> & { name?: string } {
  const lists = LISTS.flatMap((name) =>
    isRecord(value) && Array.isArray(value[name]) ? { name, items: value[name] } : [],
  );
  const firstPages = Object.fromEntries(lists.map(({ name, items }) => [name, items.slice(0, PAGE)]));
  const scenario = parsePart(SCENARIO_SHAPE, isRecord(value) ? { ...value, ...firstPages } : value, fault);
  for (const { name, items } of lists) {
    for (let first = PAGE; first < items.length; first += PAGE) {
      const faultInPage: Fault = ([index, ...rest], problem) => fault([name, first + Number(index), ...rest], problem);
      const page = parsePart<unknown>(SCENARIO_SHAPE.shape[name], items.slice(first, first + PAGE), faultInPage);
      (scenario[name] as unknown[]).push(...(page as unknown[]));
    }
  }
  return scenario;
}

function parsePart<Part>(shape: ZodType<Part>, value: unknown, fault: Fault): Part {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  // Another format explains every other fault, and a misspelt field explains a missing one.
  const issue =
    error.issues.find(({ path }) => path[0] === 'format' && valueAt(value, path) !== undefined) ??
    error.issues.find(({ code }) => code === 'unrecognized_keys') ??
    error.issues[0];
  const { path, message } = issue;
  if (issue.code === 'unrecognized_keys') throw fault([...path, issue.keys[0]], message);
  if (!message.startsWith('must')) throw fault(path, message);
  const found = valueAt(value, path);
  throw fault(path, found === undefined ? `is missing. It ${message}.` : `${message}, not ${describe(found)}.`);
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  return isRecord(value) ? 'an object' : String(value);
}

function checkMagnitudes(game: Game, origin: string): void {
  const { leastWeight, greatestWeight } = game.limits;
  const exponent = Math.ceil(largestAlpha(game.costs));
  if (!(pow(game.players.length * greatestWeight, exponent) < LARGEST_COST && costCeiling(game) < LARGEST_COST)) {
    throw new InputError(
      `${origin}: costs could overflow a double: a cost, or a load to the power alpha, can pass the limit of 1e295. ` +
        'Measure weights and costs in larger units, or lower alpha.',
    );
  }
  if (pow(leastWeight, exponent) < LEAST_POWER) {
    throw new InputError(
      `${origin}: costs could underflow a double: the weight ${leastWeight} to the power ${exponent} is below the limit of 1e-290. ` +
        'Measure weights in smaller units, or lower alpha.',
    );
  }
}

/** A pair of nodes that a player needs a path between, and has none. */
export function firstUnserved({
  players,
  network,
}: Game): { source: number; target: number; player: number } | undefined {
  const needs = players.flatMap(({ request }, player) =>
    request.type === 'choice'
      ? []
      : pairsOf(request, network.directed).map(([source, target]) => ({ source, target, player })),
  );
  return firstUnreachable(network, needs);
}

function checkServable(game: Game, { nodes = [] }: Scenario, fault: Fault): void {
  const { players, network } = game;
  const need = firstUnserved(game);
  if (!need) return;
  const [source, target] = [need.source, need.target].map((node) => quote(nodes[node].id));
  const along = network.directed ? " along the edges' directions" : '';
  const zones = network.through.includes(0) ? ' without crossing a node that has "through": false' : '';
  throw fault(
    ['requests', need.player],
    `(${quote(players[need.player].id)}) cannot be served: no path leads from ${source} to ${target}${along}${zones}. ` +
      'Add an edge, or remove the request.',
  );
}

function checkStarts({ players, network }: Game, fault: Fault): void {
  const checker = new ReplyChecker(network);
  players.forEach(({ id, request, start }, player) => {
    if (!start || checker.serves(request, start)) return;
    throw fault(['requests', player, 'start'], `does not serve ${quote(id)}. List a whole reply, or leave it out.`);
  });
}
