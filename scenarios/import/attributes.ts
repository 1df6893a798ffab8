import { quote } from '../../shared/util/text.js';
import type { CostOptions } from '../cost-options.js';
import { LARGEST_ALPHA } from '../limits.js';
import type { Line } from '../text/text-file.js';
import type { ImportContext } from './context.js';
import { isMeasure, measure } from './measures.js';
import { plainNumber } from './node-names.js';
import type { Attributes, DraftEdge, DraftNode } from './parsed-network.js';

const LABELS = ['label', 'name'];
const COORDINATES = [
  ['x', 'y'],
  ['x_coord', 'y_coord'],
  ['longitude', 'latitude'],
  ['lon', 'lat'],
  ['long', 'lat'],
  ['lng', 'lat'],
];
const POSITION = 'pos';
const NODE_ATTRIBUTES = new Set([...LABELS, ...COORDINATES.flat(), POSITION]);
const MODEL_PARAMETERS = ['sigma', 'xi', 'alpha'] as const;

/** Whether an edge's attribute of this name has an effect on its cost. */
export function affectsCost(context: ImportContext, name: string): boolean {
  return MODEL_PARAMETERS.some((one) => one === name.toLowerCase()) || isMeasure(context, name);
}

export function draftNode(context: ImportContext, id: string, attributes: Attributes, line: Line): DraftNode {
  const known = new Map<string, unknown>();
  for (const [name, value] of attributes) {
    if (NODE_ATTRIBUTES.has(name.toLowerCase())) known.set(name.toLowerCase(), value);
    else context.omitted.named('node attribute', name);
  }
  const node: DraftNode = { id, line };
  const label = LABELS.map((name) => textOf(known.get(name))?.trim()).find(Boolean);
  if (label && label !== id) node.label = label;

  const position = known.get(POSITION);
  const pairs = [...COORDINATES.map((names) => names.map((name) => known.get(name))), [position].flat()];
  const point = pairs.map((pair) => pair.map(coordinateOf)).find(([x, y]) => [x, y].every(Number.isFinite));
  if (point) [node.x, node.y] = point;
  else if (pairs.flat().some((value) => value !== undefined)) context.omitted.count('unreadable position');
  return node;
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** Coordinates have no effect on play, so they are read leniently. */
function coordinateOf(value: unknown): number {
  return Number(textOf(value)?.trim().replace(',', '.') || NaN);
}

/** The edge with its own `sigma`, `xi` and `alpha`, if it has any, and its measures. */
export function draftEdge(context: ImportContext, edge: DraftEdge, attributes: Attributes): DraftEdge {
  const model: CostOptions = {};
  for (const [name, value] of attributes) {
    if (value === '' || value === null) continue;
    const parameter = MODEL_PARAMETERS.find((one) => one === name.toLowerCase());
    if (!affectsCost(context, name)) context.omitted.named('edge attribute', name);
    if (!parameter) continue;
    if (parameter in model) throw context.fault(edge.line, `the edge has ${parameter} twice. Keep one.`);
    model[parameter] = amountOf(context, value, edge.line, `the edge's ${parameter}`);
  }
  const { alpha = 1 } = model;
  if (alpha < 1 || alpha > LARGEST_ALPHA) {
    throw context.fault(edge.line, `the edge's alpha must be from 1 to the limit of ${LARGEST_ALPHA}, not ${alpha}.`);
  }
  if (Object.keys(model).length > 0) edge.model = model;
  return measure(context, edge, attributes);
}

/** A number of 0 or more, which a file may hold as text. */
export function amountOf(context: ImportContext, value: unknown, line: Line, what: string): number {
  if (typeof value === 'string') return context.numbers.readNonNegative(value.trim(), line, what);
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw context.fault(line, `${what} must be a number, 0 or more, not ${shown(value)}.`);
}

const SWITCH_WORDS = new Map([
  ...['true', '1', 'yes', 'y', 'directed'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'n', 'undirected', 'mutual'].map((word) => [word, false] as const),
]);

/** Reads any of the ways in which formats say whether a graph or an edge is directed. */
export function directedOf(context: ImportContext, value: unknown, line: Line): boolean | undefined {
  if (value === undefined) return undefined;
  const directed =
    typeof value === 'boolean' ? value : SWITCH_WORDS.get(plainNumber(textOf(value)?.trim().toLowerCase() ?? ''));
  if (directed !== undefined) return directed;
  throw context.fault(line, `${shown(value)} says neither directed nor undirected. Write true or false.`);
}

/** An id, or a reference to one. `what` names it in an error, such as "the edge's source". */
export function idOf(context: ImportContext, value: unknown, line: Line, what: string): string {
  // NetworkX writes a node that is a tuple, as in its grids, as a list.
  const id = Array.isArray(value) ? JSON.stringify(value) : textOf(value);
  if (id) return id;
  const isMissing = value === undefined || value === '';
  throw context.fault(
    line,
    isMissing ? `${what} is missing.` : `${what} must be text or a number, not ${shown(value)}.`,
  );
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return typeof value === 'object' && value !== null ? 'a group of values' : String(value);
}
