// A network as a table: an edge list, an adjacency matrix, or GMNS's links. find.ts finds the table in its file, list.ts
// and matrix.ts tell what its columns mean, and demands.ts reads a table of demands with the same three.
import { quote } from '../../../shared/util/text.js';
import { checkCount, MOST_ITEMS } from '../../limits.js';
import { breaksIn } from '../../text/decode.js';
import { checkSize } from '../../text/size.js';
import { isValue, type Row } from '../../text/table.js';
import { affectsCost, directedOf, draftEdge } from '../attributes.js';
import type { ImportContext } from '../context.js';
import { looseName, plainNumber } from '../node-names.js';
import {
  listedBothWays,
  type Attributes,
  type DraftEdge,
  type DraftNode,
  type ParsedNetwork,
} from '../parsed-network.js';
import { formatOf } from '../signs.js';
import { readAdjacency } from './adjacency.js';
import { columnRole, plainHeading } from './columns.js';
import { cluesFrom, commonestWidth, findTable, MOST_OTHER_LINES, type Clues, type Table } from './find.js';
import { demandsBeside, gmnsColumns, isGmns, linksFor, readGmns, refuseGmnsNodes } from './gmns.js';
import { endsOf, listOf, type List } from './list.js';
import { isBlank, matrixOf } from './matrix.js';

export { readDemands } from './demands.js';

/** A table of demands may have these, but so may any edge list. */
const EDGE_HEADING = /^(weight|bandwidth)/i;
/** A string in either of Python's quotes, a bracket, a comma or a colon. */
const PYTHON_MARKS = /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[()[\]{},:]/g;
/** REPETITA lists its nodes before its edges. */
const REPETITA_NODES = /^NODES \d+\n[^]*?\nEDGES \d+\n/;

export async function read(context: ImportContext): Promise<ParsedNetwork> {
  checkLength(context);
  refuseGmnsNodes(context);
  const clues = await cluesFor(context);
  const table = findTable(context, clues);
  const matrix = table && matrixOf(context, table, clues);
  if (matrix) return readAdjacency(context, matrix);
  if (!table || isProse(table, clues)) {
    throw context.fault(
      table?.rows[0].line ?? 1,
      'this is no scenario, and no network in node-link JSON, GraphML, GEXF, GML, SNDlib, TNTP or STP form. ' +
        'If it is an edge list, head its columns "source" and "target". If it holds demands, give it as --demands-file.',
    );
  }
  const list = listOf(context, table, clues);
  readNumericIds(context, list);
  if (isGmns(list)) {
    const links = linksFor(context, list);
    const edges = edgesOf(context, links, gmnsColumns(links));
    return readGmns(context, links, edges, () => nodesOf(edges));
  }
  noteDemandColumn(context, list);
  const edges = edgesOf(context, list);
  const nodes = nodesOf(edges);
  noteLookalike(context, nodes);
  noteBothWays(context, edges);
  return { nodes, edges, demands: [] };
}

/** Counting lines is far quicker than parsing them. A list just over the limit is refused later, by its edges. */
function checkLength({ file }: ImportContext): void {
  let rows = 0;
  for (const [text] of file.lines()) if (/[^\s,;]/.test(text) && !/^[#%]\s/.test(text)) rows++;
  if (rows > MOST_ITEMS + MOST_OTHER_LINES) checkCount(file.path, rows, 'rows');
  checkSize(file, { edges: Math.min(rows, MOST_ITEMS) });
}

async function cluesFor(context: ImportContext): Promise<Clues> {
  const firstLine = 1 + breaksIn(REPETITA_NODES.exec(context.file.text)?.[0] ?? '');
  const { columns, header, demandsFile } = context.options;
  if (columns === undefined && header === undefined) return { firstLine };
  const path = demandsFile ?? (await demandsBeside(context));
  if (path !== undefined && formatOf((await context.open(path)).file) === 'table') return { firstLine };
  const clues = cluesFrom(context, true);
  if (clues.columns?.length !== 3) return { ...clues, firstLine };
  throw context.fault(undefined, '--columns names a demand, but this table has edges. Name their two ends only.');
}

/** Prose has lines of two words too, but few of them. */
function isProse({ rows, isHeaded }: Table, { hasHeader, columns }: Clues): boolean {
  if (isHeaded || columns) return false;
  if (rows.length === 1) return hasHeader !== false && !rows[0].cells.some(isValue);
  const width = commonestWidth(rows);
  const fromFirst = rows.slice(rows.findIndex(({ cells }) => cells.length === width));
  return 2 * fromFirst.filter((row) => row.cells.length <= width && row.width >= width).length <= fromFirst.length;
}

function edgesOf(context: ImportContext, list: List, readElsewhere: number[] = []): DraftEdge[] {
  const { headings, column, rows } = list;
  // Gephi says in a column "Type" whether each edge is directed, and GMNS in one called "directed".
  const type = headings.findIndex(
    (heading, at) =>
      /^(is_?)?directed$/i.test(heading) ||
      (/^type$/i.test(heading) && rows.every(({ cells }) => /^((un)?directed|mutual)$/i.test(cells[at]))),
  );
  const isSaid = type >= 0 || context.options.directed !== undefined;
  const oneWay = isSaid ? -1 : headings.findIndex((heading) => /^(is)?oneway$/.test(plainHeading(heading)));
  const known = [column.source, column.target, column.id, type, oneWay, ...readElsewhere];
  const others = [...headings.keys()].filter((at) => !known.includes(at));
  for (const at of others.filter((one) => affectsCost(context, headings[one]))) {
    for (const { cells } of rows) context.numbers.learnFrom(cells[at] ?? '');
  }
  const attributesOf = ({ cells }: Row): Attributes =>
    others.flatMap((at): [string, unknown][] => {
      const entries = dictEntries(cells[at] ?? '');
      // Python's numbers have a decimal point, whatever the delimiter is.
      return (
        entries?.map(([name, text]) => [name, text && Number.isFinite(+text) ? +text : text]) ?? [
          [headings[at], cells[at] ?? ''],
        ]
      );
    });
  const edges = rows.map((row) => {
    const { id, source, target, line } = endsOf(context, list, row);
    const directed = directedOf(context, isBlank(row.cells[type]) ? undefined : row.cells[type], line);
    return draftEdge(context, { id, source, target, directed, line }, attributesOf(row));
  });
  if (oneWay >= 0) readOneWay(context, edges, (at) => rows[at].cells[oneWay]);
  return edges;
}

/** OpenStreetMap's `oneway`, where -1 is against the row's direction. */
function readOneWay(context: ImportContext, edges: DraftEdge[], valueOf: (at: number) => string): void {
  edges.forEach((edge, at) => {
    const value = isBlank(valueOf(at)) ? 'no' : valueOf(at);
    const isReversed = /^-1(\.0)?$/.test(value);
    if (isReversed) [edge.source, edge.target] = [edge.target, edge.source];
    if (isReversed || directedOf(context, value, edge.line)) edge.directed = true;
  });
  // OSMnx lists a two-way street once in each direction, and those rows are its arcs.
  const twoWay = edges.filter(({ directed }) => !directed);
  if (twoWay.length < edges.length) for (const edge of listedBothWays(twoWay)) edge.directed = true;
}

function nodesOf(edges: DraftEdge[]): DraftNode[] {
  const nodes = new Map<string, DraftNode>();
  for (const { source, target, line } of edges) {
    for (const id of [source, target]) if (!nodes.has(id)) nodes.set(id, { id, line });
  }
  return [...nodes.values()];
}

/** pandas writes a column of whole numbers as `2.0` once it has had a gap, and R writes 100000 as `1e+05`. */
function readNumericIds(context: ImportContext, { column: { source, target }, rows }: List): void {
  const isOdd = (name = ''): boolean => plainNumber(name) !== name;
  const rowWith = (holds: (name: string) => boolean): Row | undefined =>
    rows.find(({ cells }) => holds(cells[source]) || holds(cells[target]));
  const first = rowWith(isOdd);
  // Beside 2.1, the name 2.0 is no whole number.
  const isFraction = (name: string): boolean => /^-?\d+[.,]\d+$/.test(name) && !isOdd(name);
  if (!first || !rowWith((name) => /^-?\d+$/.test(name)) || rowWith(isFraction)) return;
  const name = first.cells[isOdd(first.cells[source]) ? source : target];
  context.note(first.line, `${quote(name)} is read as the node ${quote(plainNumber(name))}, and others like it too.`);
  for (const { cells } of rows) for (const at of [source, target]) cells[at] &&= plainNumber(cells[at]);
}

/** A table of demands has the form of an edge list, and would be played as one. */
function noteDemandColumn(context: ImportContext, { headings, line }: List): void {
  const heading = headings.find(
    (one) => columnRole(one) === 'demand' && !EDGE_HEADING.test(one) && !affectsCost(context, one),
  );
  if (heading === undefined) return;
  const fix = 'If they are demands, name the network, and give this file as --demands-file.';
  context.note(line, `there is a column ${quote(heading)}, but the rows are read as a network's edges. ${fix}`);
}

/** A list of arcs, read as two-way edges, doubles every link. */
function noteBothWays(context: ImportContext, edges: DraftEdge[]): void {
  const links = edges.filter(({ source, target }) => source !== target);
  const [first] = links;
  if (!first || (context.options.directed ?? first.directed) !== undefined) return;
  // Most lists fail on their first edge, and need no set.
  if (!links.some(({ source, target }) => source === first.target && target === first.source)) return;
  if (listedBothWays(links).length < links.length) return;
  const fix = 'If each row is one-way, give --directed.';
  context.note(undefined, `every edge is listed in both directions, and read as two parallel two-way edges. ${fix}`);
}

/** Nothing else catches a slip here, since any new name makes a new node. */
function noteLookalike(context: ImportContext, nodes: DraftNode[]): void {
  const spellings = new Map<string, string>();
  for (const { id, line } of nodes) {
    const loose = looseName(id).replace(/^\+?0*(?=\d)|\.$/g, '');
    const other = spellings.get(loose);
    if (other !== undefined)
      return context.note(line, `${quote(id)} and ${quote(other)} are read as two different nodes.`);
    spellings.set(loose, id);
  }
}

/** The entries of a dictionary as Python prints it, with values as text. Undefined if the text is none. */
function dictEntries(text: string): [name: string, value: string][] | undefined {
  if (!text.startsWith('{') || !text.endsWith('}')) return undefined;
  const entries: [string, string][] = [];
  let [depth, start, colon] = [0, 1, -1];
  for (const { 0: mark, index } of text.matchAll(PYTHON_MARKS)) {
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth--;
    if (depth === 1 && mark === ':' && colon < start) colon = index;
    if (depth > 1 || (depth === 1 && mark !== ',')) continue;
    if (colon > start)
      entries.push([plainLiteral(text.slice(start, colon)), plainLiteral(text.slice(colon + 1, index))]);
    else if (text.slice(start, index).trim()) return undefined;
    start = index + 1;
    if (depth === 0) break;
  }
  return start === text.length ? entries : undefined;
}

/** Without its quotes, or the `np.float64(...)` that NumPy puts around a number. */
function plainLiteral(literal: string): string {
  const text = literal.trim().replace(/^np\.\w+\((.*)\)$/, '$1');
  return text === 'None' ? '' : text.replace(/^(['"])(.*)\1$/, '$2');
}
