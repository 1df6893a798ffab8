import { quote } from '../../../shared/util/text.js';
import { checkCount, MOST_ITEMS } from '../../limits.js';
import { checkSize } from '../../text/size.js';
import { MOST_TITLE_LINES, Tables, type Row } from '../../text/table.js';
import { affectsCost, directedOf, draftEdge } from '../attributes.js';
import type { ImportContext } from '../context.js';
import { looseName, withoutZeroFraction } from '../node-names.js';
import type { Attributes, DraftEdge, DraftNode, ParsedNetwork } from '../parsed-network.js';
import { columnRole } from './columns.js';
import { isGmns, readGmns, refuseGmnsNodes } from './gmns.js';
import { chooseList, valuesFit, type Subject } from './list-readings.js';
import { endsOf, listOf, type List } from './list.js';
import { dictEntries } from './python-dict.js';
import { isValue } from './reading.js';

export { readDemands } from './demands.js';

/** With more, a table without a header is more likely a matrix than a list. */
const MOST_BARE_COLUMNS = 4;
/** A table of demands may have these, but so may any edge list. */
const EDGE_HEADING = /^(weight|bandwidth)/i;

const EDGES: Subject = {
  columns: (width) =>
    width < 2 || width > MOST_BARE_COLUMNS
      ? undefined
      : ['source', 'target', ...(width === 3 ? ['weight'] : ['column 3', 'column 4'])].slice(0, width),
  isNode: (name, isEnd) => isEnd(name),
  joins: (source, target) => Boolean(source && target),
  standing(cells, known, width, below) {
    if (cells.length !== width) return known > 0 || cells.every(isValue) ? 'row' : 'title';
    if (below.length === 0) return cells.some(isValue) ? 'row' : 'either';
    const isAlike = known > 0 || cells.slice(2).some(isValue) || isSpeltAlike(cells.slice(0, 2), below);
    return isAlike && valuesFit(cells, below) ? 'row' : 'either';
  },
};

/** Whether two new names are spelt as those of the rows are: both of a kind that occurs, and one in a style that does. */
function isSpeltAlike(names: string[], rows: Row[]): boolean {
  const occurs = (traitOf: (name: string) => string) => (name: string) =>
    rows.some(({ cells }) => cells.slice(0, 2).some((other) => traitOf(other) === traitOf(name)));
  const kindOf = (name: string): string => [/^[#%]/.test(name), isValue(name), /\s/.test(name)].join();
  const styleOf = (name: string): string => [/^\p{Lu}/u.test(name), /\d/.test(name), name.includes('_')].join();
  return names.every(occurs(kindOf)) && names.some(occurs(styleOf));
}

/** An edge list. Its nodes are those that it names. */
export async function read(context: ImportContext): Promise<ParsedNetwork> {
  const list = findList(context);
  const edges = edgesOf(context, list);
  if (isGmns(list)) return readGmns(context, list.line, edges, () => nodesOf(edges));
  const nodes = nodesOf(edges);
  noteLookalike(context, nodes);
  noteBothWays(context, edges);
  return { nodes, edges, demands: [] };
}

function findList(context: ImportContext): List {
  checkLength(context);
  const tables = new Tables(context.file);
  refuseGmnsNodes(context, tables);
  const reading = chooseList(context, tables, EDGES);
  // Prose has lines of two words too, but few of them.
  const isList = reading && (!reading.bare || reading.explained > reading.misfits);
  const isLone = reading?.bare?.first === 'either' && reading.rows.length === 1 && context.options.header !== false;
  if (!isList || isLone) {
    throw context.fault(
      reading?.line ?? 1,
      'this is no scenario, and no network in node-link JSON, GraphML, GEXF, GML, SNDlib, TNTP or STP form. ' +
        'If it is an edge list, head its columns "source" and "target". If it holds demands, give it as --demands-file.',
    );
  }
  const list = listOf(context, tables, reading);
  noteDemandColumn(context, list);
  readFloatIds(context, list);
  return list;
}

/** Counting lines is far quicker than parsing them. A list just over the limit is refused later, by its edges. */
function checkLength({ file }: ImportContext): void {
  let rows = 0;
  for (const [text] of file.lines()) if (/[^\s,;]/.test(text) && !/^[#%]\s/.test(text)) rows++;
  if (rows > MOST_ITEMS + MOST_TITLE_LINES) checkCount(file.path, rows, 'rows');
  checkSize(file, { edges: Math.min(rows, MOST_ITEMS) });
}

function edgesOf(context: ImportContext, list: List): DraftEdge[] {
  const { headings, column, rows } = list;
  // Gephi says in a column "Type" whether each edge is directed, and GMNS in one called "directed".
  const type = headings.findIndex(
    (heading, at) =>
      /^(is_?)?directed$/i.test(heading) ||
      (/^type$/i.test(heading) && rows.every(({ cells }) => /^(un)?directed$/i.test(cells[at]))),
  );
  const others = [...headings.keys()].filter((at) => ![column.source, column.target, column.id, type].includes(at));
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
  return rows.map((row) => {
    const { id, source, target, line } = endsOf(context, list, row);
    const directed = directedOf(context, row.cells[type] || undefined, line);
    return draftEdge(context, { id, source, target, directed, line }, attributesOf(row));
  });
}

function nodesOf(edges: DraftEdge[]): DraftNode[] {
  const nodes = new Map<string, DraftNode>();
  for (const { source, target, line } of edges) {
    for (const id of [source, target]) if (!nodes.has(id)) nodes.set(id, { id, line });
  }
  return [...nodes.values()];
}

/** pandas writes a column of whole numbers as `2.0` once it has had a gap, and the next column still as `2`. */
function readFloatIds(context: ImportContext, { column: { source, target }, rows }: List): void {
  const isFloat = (name = ''): boolean => withoutZeroFraction(name) !== name;
  const rowWith = (holds: (name: string) => boolean): Row | undefined =>
    rows.find(({ cells }) => holds(cells[source]) || holds(cells[target]));
  const first = rowWith(isFloat);
  // Beside 2.1, the name 2.0 is no whole number.
  if (
    !first ||
    !rowWith((name) => /^-?\d+$/.test(name)) ||
    rowWith((name) => /^-?\d+[.,]\d+$/.test(name) && !isFloat(name))
  )
    return;
  const name = first.cells[isFloat(first.cells[source]) ? source : target];
  context.note(
    first.line,
    `${quote(name)} is read as the node ${quote(withoutZeroFraction(name))}, and others like it too.`,
  );
  for (const { cells } of rows) for (const at of [source, target]) cells[at] &&= withoutZeroFraction(cells[at]);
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
  const arcs = new Set(links.map(({ source, target }) => JSON.stringify([source, target])));
  if (!links.every(({ source, target }) => arcs.has(JSON.stringify([target, source])))) return;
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
