// What --length and --capacity read from an edge, and do to its cost.
import { pow } from '../../shared/numeric/portable-math.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { quote } from '../../shared/util/text.js';
import type { CostOptions } from '../cost-options.js';
import type { ImportContext } from './context.js';
import type { Attributes, DraftEdge } from './parsed-network.js';

export const MEASURES = ['length', 'capacity'] as const;
type Measure = (typeof MEASURES)[number];
type Cost = Required<CostOptions>;

const MOST_NAMES_SHOWN = 12;

/** Whether --length or --capacity names this attribute. */
export function isMeasure({ options }: ImportContext, name: string): boolean {
  return MEASURES.some((measure) => options[measure]?.toLowerCase() === name.toLowerCase());
}

/** Gives the edge the measures that are asked for. A self-loop needs none, since it is left out. */
export function measure(context: ImportContext, edge: DraftEdge, attributes: Attributes): DraftEdge {
  for (const flag of MEASURES) {
    const name = context.options[flag];
    if (name !== undefined && edge.source !== edge.target)
      edge[flag] = valueOf(context, edge, [...attributes], flag, name);
  }
  return edge;
}

function valueOf(
  context: ImportContext,
  { source, target, line }: DraftEdge,
  attributes: (readonly [string, unknown])[],
  flag: Measure,
  name: string,
): number {
  const [, value] =
    attributes.find(([one]) => one === name) ??
    attributes.find(([one]) => one.toLowerCase() === name.toLowerCase()) ??
    [];
  const edge = `the edge from ${quote(source)} to ${quote(target)}`;
  if (value === undefined || value === null || value === '') {
    const others = attributes.map(([one]) => one).filter((one) => one && one.toLowerCase() !== name.toLowerCase());
    const has = others.length > 0 ? ` It has ${others.slice(0, MOST_NAMES_SHOWN).map(quote).join(', ')}.` : '';
    throw context.fault(
      line,
      `${edge} has no ${quote(name)}, which --${flag} needs of every edge.${didYouMean(name, others) || has}`,
    );
  }
  const what = `the ${quote(name)} of ${edge}`;
  const number = typeof value === 'string' ? context.numbers.read(value.trim(), line, what) : value;
  if (typeof number === 'number' && number > 0 && number < Infinity) return number;
  throw context.fault(line, `${what} must be a number above 0${typeof number === 'number' ? `, not ${number}` : ''}.`);
}

/** Scales a cost by an edge's measures, each over its mean. Undefined if the edges have none. */
export function costScaler(
  context: ImportContext,
  edges: readonly DraftEdge[],
): ((cost: Cost, edge: DraftEdge) => Cost) | undefined {
  if (MEASURES.every((flag) => edges[0][flag] === undefined)) return undefined;
  const [meanLength, meanCapacity] = MEASURES.map(
    (flag) => edges.reduce((sum, edge) => sum + (edge[flag] ?? 1), 0) / edges.length,
  );
  if (meanLength + meanCapacity === Infinity)
    throw context.fault(undefined, 'the lengths or capacities would overflow a double. Measure them in larger units.');
  return ({ sigma, xi, alpha }, { length = 1, capacity = 1 }) => ({
    sigma: sigma * (length / meanLength),
    xi: (xi * (length / meanLength)) / pow(capacity / meanCapacity, alpha),
    alpha,
  });
}
