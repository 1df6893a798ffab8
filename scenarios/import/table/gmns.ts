// The General Modeling Network Specification: `link.csv`, with `node.csv` and `demand.csv` beside it.
import { counted } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import { breaksIn } from '../../text/decode.js';
import { checkSize } from '../../text/size.js';
import { cutsOf, readTable, type Row } from '../../text/table.js';
import { draftNode, idOf } from '../attributes.js';
import type { ImportContext } from '../context.js';
import { indexById, plainNumber } from '../node-names.js';
import { listedBothWays, type DraftEdge, type DraftNode, type ParsedNetwork } from '../parsed-network.js';
import { fileBeside, siblingNames } from '../siblings.js';
import { plainHeading } from './columns.js';
import type { List } from './list.js';
import { isBlank } from './matrix.js';

/** The ways in which `allowed_uses` names a mode. */
const USES = {
  auto: /^(autos?|automobile|cars?|c|sov|passenger|vehicles?|drive|driving)$/,
  bike: /^(bikes?|bicycle|b)$/,
  walk: /^(walk|pedestrian|ped|foot|w)$/,
  all: /^(all|any|na|nan|null)$/,
};
const MOST_USES_SHOWN = 8;

export function isGmns({ headings, column }: List): boolean {
  return plainHeading(headings[column.source]) === 'fromnodeid' && plainHeading(headings[column.target]) === 'tonodeid';
}

/** Its rows of numbers would pass for edges. */
export function refuseGmnsNodes(context: ImportContext): void {
  const header = lineWith(context, ['nodeid', 'xcoord']);
  if (header)
    throw context.fault(header.line, 'this is a table of nodes. Name the link.csv beside it, and both are read.');
}

/** The file of demands that goes with a table of GMNS links. */
export async function demandsBeside(context: ImportContext): Promise<string | undefined> {
  const isWanted = context.options.demands === undefined && lineWith(context, ['fromnodeid', 'tonodeid']);
  return isWanted ? beside(context, 'demand') : undefined;
}

/** Where `allowed_uses` and `dir_flag` are, or -1. */
export function gmnsColumns({ headings }: List): number[] {
  return [/^alloweduses?$/, /^dirflag$/].map((name) => headings.findIndex((one) => name.test(plainHeading(one))));
}

/** The links that allow the mode. */
export function linksFor(context: ImportContext, list: List): List {
  const [at] = gmnsColumns(list);
  const mode = useOf(context.options.mode ?? 'auto');
  const usesOf = ({ cells }: Row): string[] => cells[at]?.match(/[\p{L}\d_+]+/gu)?.map(useOf) ?? ['all'];
  const uses = new Set(list.rows.flatMap(usesOf));
  const named = [...uses].slice(0, MOST_USES_SHOWN).map(quote).join(', ');
  if (mode === 'all') return list;
  if (at < 0) context.refuse(['mode'], 'the links have no column "allowed_uses"');
  if (!uses.has(mode) && !(uses.has('all') && mode in USES)) {
    const problem = `no link has ${quote(mode)} among its allowed_uses, which are ${named}`;
    if (context.options.mode) throw context.fault(list.line, `${problem}. Give --mode one of those, or all.`);
    if (uses.size > 1) context.note(list.line, `${problem}, so all links are kept. To pick one, give --mode.`);
    return list;
  }
  const rows = list.rows.filter((row) => usesOf(row).some((use) => use === mode || use === 'all'));
  if (rows.length < list.rows.length) {
    const kept = `kept the links for ${quote(mode)}, and left out ${counted(list.rows.length - rows.length, 'other')}`;
    context.note(list.line, `${kept}. The allowed_uses are ${named}: --mode picks another, or all.`);
  }
  return { ...list, rows };
}

/** There is a link for each of the list's rows. `ends` are the nodes that they name, for want of a file of nodes. */
export async function readGmns(
  context: ImportContext,
  list: List,
  links: DraftEdge[],
  ends: () => DraftNode[],
): Promise<ParsedNetwork> {
  const nodeFile = await beside(context, 'node');
  const { nodes, zones } = nodeFile ? readNodes(await context.open(nodeFile)) : { nodes: ends(), zones: new Map() };
  for (const link of nodeFile ? links : []) [link.source, link.target] = [link.source, link.target].map(plainNumber);
  if (context.options.directed === undefined) fillDirections(context, list, links);
  return { nodes, edges: links, zones, hasModes: true, demands: [], demandsFile: await demandsBeside(context) };
}

function lineWith({ file }: ImportContext, headings: string[]): Row | undefined {
  const lines = cutsOf(file).flatMap(({ rows }) => rows);
  return lines.find(({ cells }) => headings.every((name) => cells.some((cell) => plainHeading(cell) === name)));
}

function beside(context: ImportContext, word: string): Promise<string | undefined> {
  return fileBeside(context, siblingNames(context.file.path, /links?/gi, [word, `${word}s`]));
}

function useOf(word: string): string {
  const name = word.toLowerCase();
  return Object.entries(USES).find(([, spellings]) => spellings.test(name))?.[0] ?? name;
}

/** A `dir_flag` of 0 is two-way. One of -1 is one-way as 1 is: only the link's geometry runs against it. */
function fillDirections(context: ImportContext, list: List, links: DraftEdge[]): void {
  const [, flag] = gmnsColumns(list);
  links.forEach((link, at) => {
    const text = list.rows[at].cells[flag];
    if (link.directed === undefined && !isBlank(text))
      link.directed = context.numbers.read(text, link.line, 'dir_flag') !== 0;
  });
  const unsaid = links.filter(({ directed }) => directed === undefined);
  if (unsaid.length === 0) return;
  // Where nothing says it, a list of arcs shows by having most links in both directions.
  const directed = unsaid.length < links.length || 2 * listedBothWays(links).length > links.length;
  const reading = directed ? 'one-way' : 'two-way. If each is one-way, give --directed';
  context.note(list.line, `no value of "directed" is given for ${counted(unsaid.length, 'link')}, read as ${reading}.`);
  for (const link of unsaid) link.directed = directed;
}

/** A zone's centroid stands for it. No path may cross a centroid. */
function readNodes(context: ImportContext): Required<Pick<ParsedNetwork, 'nodes' | 'zones'>> {
  checkSize(context.file, { nodes: breaksIn(context.file.text.trimEnd()) });
  const { header, rows } = readTable(context.file, ['node_id']);
  const headings = header.cells.map((heading) => heading.replace(/^([xy])\W?coord$/i, '$1_coord'));
  const known = ['nodeid', 'zoneid', 'nodetype', 'iscentroid'].map((name) => headings.map(plainHeading).indexOf(name));
  const [members, centroids] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const nodes = rows.map(({ cells, line }) => {
    const [id, zoneId, type, isCentroid] = known.map((at) => plainNumber(cells[at] ?? ''));
    const attributes = cells.flatMap((cell, at) =>
      cell && !known.includes(at) ? [[headings[at], cell] as const] : [],
    );
    const node = draftNode(context, idOf(context, id, line, 'the node_id'), attributes, line);
    if (/^(zone[ _]?)?centroid$/i.test(type) || /^(1|true|yes)$/i.test(isCentroid)) node.through = false;
    const zones = node.through === false ? centroids : members;
    const zone = isBlank(zoneId) ? node.through === false && id : zoneId;
    if (zone && !zones.get(zone)?.push(id)) zones.set(zone, [id]);
    return node;
  });
  indexById(context, nodes); // Here, so that a repeated id is reported in this file.
  return { nodes, zones: new Map([...members, ...centroids]) };
}
