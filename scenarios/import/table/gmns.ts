// The General Modeling Network Specification: `link.csv`, with `node.csv` and `demand.csv` beside it.
import { counted } from '../../../shared/util/numbers.js';
import { breaksIn } from '../../text/decode.js';
import { checkSize } from '../../text/size.js';
import { Tables, type Table } from '../../text/table.js';
import { draftNode, idOf } from '../attributes.js';
import type { ImportContext } from '../context.js';
import { indexById, withoutZeroFraction } from '../node-names.js';
import { withReverseArcs, type DraftEdge, type DraftNode, type ParsedNetwork } from '../parsed-network.js';
import { fileBeside, siblingNames } from '../siblings.js';
import { plainHeading } from './columns.js';
import type { List } from './list.js';
import { checkWidth, isComment } from './reading.js';

export function isGmns({ headings, column }: List): boolean {
  return plainHeading(headings[column.source]) === 'fromnodeid' && plainHeading(headings[column.target]) === 'tonodeid';
}

/** Its rows of numbers would pass for edges. */
export function refuseGmnsNodes(context: ImportContext, { starts }: Tables): void {
  const header = starts.find(({ cells }) =>
    ['nodeid', 'xcoord'].every((name) => cells.map(plainHeading).includes(name)),
  );
  if (header)
    throw context.fault(header.line, 'this is a table of nodes. Name the link.csv beside it, and both are read.');
}

/** `ends` are the nodes that the links name, for want of a file of nodes. */
export async function readGmns(
  context: ImportContext,
  line: number,
  links: DraftEdge[],
  ends: () => DraftNode[],
): Promise<ParsedNetwork> {
  const { path } = context.file;
  const beside = (word: string): Promise<string | undefined> =>
    fileBeside(context, siblingNames(path, /links?/gi, [word, `${word}s`]));
  const nodeFile = await beside('node');
  const { nodes, zones } = nodeFile ? readNodes(await context.open(nodeFile)) : { nodes: ends(), zones: new Map() };
  for (const link of nodeFile ? links : [])
    [link.source, link.target] = [link.source, link.target].map(withoutZeroFraction);

  const unsaid = links.filter(({ directed }) => directed === undefined);
  if (unsaid.length > 0 && context.options.directed === undefined) {
    const isSilent = unsaid.length === links.length;
    const reading = isSilent ? 'two-way. If each is one-way, give --directed' : 'one-way';
    context.note(line, `no value of "directed" is given for ${counted(unsaid.length, 'link')}, read as ${reading}.`);
    if (!isSilent) for (const link of unsaid) link.directed = true;
  }
  const edges = context.options.directed === undefined ? withReverseArcs(links) : links;
  const demandsFile = context.options.demands === undefined ? await beside('demand') : undefined;
  return { nodes, edges, zones, demands: [], demandsFile };
}

function readNodes(context: ImportContext): Required<Pick<ParsedNetwork, 'nodes' | 'zones'>> {
  checkSize(context.file, { nodes: breaksIn(context.file.text.trimEnd()) });
  const tables = new Tables(context.file);
  const start = tables.starts.find(({ cells }) => !isComment(cells) && cells.map(plainHeading).includes('nodeid'));
  const { rows, broken } = start ? tables.from(start) : oneColumn(context);
  if (broken) throw broken;
  const headings = rows[0].cells.map((heading) => heading.replace(/^([xy])\W?coord$/i, '$1_coord'));
  const [id, zone] = ['nodeid', 'zoneid'].map((name) => headings.map(plainHeading).indexOf(name));
  const zones = new Map<string, string[]>();
  const nodes = rows
    .slice(1)
    .filter(({ cells }) => !isComment(cells))
    .map((row) => {
      const { cells, line } = row;
      checkWidth(context, row, headings.length);
      const attributes = cells.flatMap((cell, at) =>
        cell && at !== id && at !== zone ? [[headings[at], cell] as const] : [],
      );
      const node = draftNode(
        context,
        withoutZeroFraction(idOf(context, cells[id], line, 'the node_id')),
        attributes,
        line,
      );
      const name = withoutZeroFraction(cells[zone] ?? '');
      if (name && !zones.get(name)?.push(node.id)) zones.set(name, [node.id]);
      return node;
    });
  indexById(context, nodes); // Here, so that a repeated id is reported in this file.
  return { nodes, zones };
}

/** A file with no delimiter has the ids alone. */
function oneColumn(context: ImportContext): Pick<Table, 'rows' | 'broken'> {
  const rows = Array.from(context.file.lines(), ([text, line]) => ({
    cells: [text.replace(/^"(.*)"$/, '$1')],
    width: 1,
    line,
  }));
  if (plainHeading(rows[0].cells[0]) === 'nodeid') return { rows };
  throw context.fault(rows[0].line, 'the nodes of a GMNS network need a header with the column "node_id".');
}
