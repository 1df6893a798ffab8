import { quote } from '../../shared/util/text.js';
import { checkCount, MOST_ITEMS } from '../limits.js';
import { findTable, MOST_TITLE_LINES, type Row } from '../text/table.js';
import { directedOf, draftEdge } from './attributes.js';
import { columnRole } from './columns.js';
import type { ImportContext } from './context.js';
import { endsOf, isComment, listWithHeader, listWithoutHeader, type List } from './csv-list.js';
import { looseName } from './node-names.js';
import type { DraftNode, ParsedNetwork } from './parsed-network.js';

export { readDemands } from './csv-demands.js';

/** With more, a table without a header is more likely a matrix than a list. */
const MOST_BARE_COLUMNS = 4;
const MODEL_HEADING = /^(sigma|xi|alpha)$/i;
/** A table of demands may have these, but so may any edge list. */
const EDGE_HEADING = /^(weight|bandwidth)/i;

/** An edge list. Its nodes are those that it names. */
export function read(context: ImportContext): ParsedNetwork {
  refuseTooLong(context);
  const list = listWithHeader(context) ?? edgesWithoutHeader(context);
  const { headings, column, rows } = list;
  // Gephi says in a column "Type" whether each edge is directed.
  const type = headings.findIndex(
    (heading, at) => /^type$/i.test(heading) && rows.every(({ cells }) => /^(un)?directed$/i.test(cells[at])),
  );
  const taken = [column.source, column.target, column.id, type];
  for (const { cells } of rows) {
    cells.forEach((cell, at) => MODEL_HEADING.test(headings[at]) && context.numbers.learnFrom(cell));
  }

  const nodes = new Map<string, DraftNode>();
  const edges = rows.map((row) => {
    const { cells, line } = row;
    const edge = { ...endsOf(context, list, row), directed: directedOf(context, cells[type], line) };
    for (const id of [edge.source, edge.target]) if (!nodes.has(id)) nodes.set(id, { id, line });
    const attributes = cells.flatMap((cell, at) => (taken.includes(at) ? [] : [[headings[at], cell] as const]));
    return draftEdge(context, edge, attributes);
  });
  noteLookalike(context, nodes.values());
  noteDemandColumn(context, list);
  return { nodes: [...nodes.values()], edges, demands: [] };
}

/** Counting lines is far quicker than parsing them. A list just over the limit is refused later, by its edges. */
function refuseTooLong({ file }: ImportContext): void {
  let rows = -MOST_TITLE_LINES;
  for (const [text] of file.lines()) if (/[^\s,;]/.test(text)) rows++;
  if (rows > MOST_ITEMS) checkCount(file.path, rows + MOST_TITLE_LINES, 'rows');
}

/** A table of demands has the form of an edge list, and would be played as one. */
function noteDemandColumn(context: ImportContext, { headings, line }: List): void {
  const heading = headings.find((one) => columnRole(one) === 'demand' && !EDGE_HEADING.test(one));
  if (heading === undefined) return;
  const fix = 'If they are demands, name the network, and give this file as --demands-file.';
  context.note(line, `there is a column ${quote(heading)}, but the rows are read as a network's edges. ${fix}`);
}

/** Nothing else catches a slip here, since any new name makes a new node. */
function noteLookalike(context: ImportContext, nodes: Iterable<DraftNode>): void {
  const spellings = new Map<string, string>();
  for (const { id, line } of nodes) {
    const loose = looseName(id).replace(/\.$/, '');
    const other = spellings.get(loose);
    if (other !== undefined)
      return context.note(line, `${quote(id)} and ${quote(other)} are read as two different nodes.`);
    spellings.set(loose, id);
  }
}

/** The first row is taken for an edge only if another row shares a node with it. Else it may be an unknown header. */
function edgesWithoutHeader(context: ImportContext): List {
  const table = findTable(context.file, (cells) => cells.length >= 2 && !isComment(cells));
  const ends = table && table.first.cells.length <= MOST_BARE_COLUMNS ? table.first.cells.slice(0, 2) : [];
  const isEdge = ({ cells }: Row): boolean => isComment(cells) || cells.length === table?.first.cells.length;
  if (table?.rest.every(isEdge) && table.rest.some(({ cells }) => ends.includes(cells[0]) || ends.includes(cells[1]))) {
    return listWithoutHeader(context, table, ['source', 'target']);
  }
  throw context.fault(
    table?.first.line ?? 1,
    'this is no scenario, and no network in node-link JSON, GraphML, GML, SNDlib, TNTP or STP form. ' +
      'If it is an edge list, head its columns "source" and "target". If it holds demands, give it as --demands-file.',
  );
}
