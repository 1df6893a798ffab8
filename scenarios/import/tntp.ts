import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { ScenarioCost } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { LARGEST_ALPHA } from '../limits.js';
import { draftNode } from './attributes.js';
import type { Declared, ImportContext } from './context.js';
import type { Demand, DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';

type TextLine = [text: string, line: number];

interface Parts {
  /** By name, in capitals. */
  tags: Map<string, TextLine>;
  rows: TextLine[];
}

const LINK_COLUMNS = 'tail, head, capacity, length, free-flow time, B and power';
/** Published totals are rounded, some to six digits. */
const TOTAL_TOLERANCE = 1e-5;

/** A network of the Transportation Networks collection, with the node file beside it; or a file of trips. */
export async function read(context: ImportContext): Promise<ParsedNetwork> {
  const parts = partsOf(context);
  if (parts.tags.has('TOTAL OD FLOW') || /^origin\b/i.test(parts.rows[0]?.[0] ?? '')) {
    return { nodes: [], edges: [], demands: readTrips(context, parts) };
  }
  const edges = readLinks(context, parts);
  const name = basename(context.file.path).replace(/(_net)?\.[^.]*$/i, '');
  const parsed = { name, directed: true, nodes: await readNodes(context, parts, edges), edges, demands: [] };
  if (context.options.demandsFile !== undefined || context.options.demands !== undefined) return parsed;

  const demandsFile = await fileBeside(context, ['trips']);
  if (demandsFile) return { ...parsed, demandsFile };
  const fix = 'Name the file with --demands-file, or ask for random routes with --demands.';
  throw context.fault(undefined, `there is no ${quote(`${name}_trips.tntp`)} beside it. ${fix}`);
}

/** For `X_net.tntp`, the file `X_<kind>.tntp` in any letter case. */
async function fileBeside({ file: { path } }: ImportContext, kinds: string[]): Promise<string | undefined> {
  const own = basename(path);
  const wanted = kinds.map((kind) => own.replace(/net(?=(\.\w+)*$)/i, kind)).filter((name) => name !== own);
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const found =
    wanted.find((name) => names.includes(name)) ??
    names.sort().find((name) => wanted.some((one) => one.toLowerCase() === name.toLowerCase()));
  return found && join(dirname(path), found);
}

function partsOf(context: ImportContext): Parts {
  const parts: Parts = { tags: new Map(), rows: [] };
  for (const [text, line] of context.file.lines()) {
    const tag = /^<([^>]*)>([^~;]*)/.exec(text);
    if (tag) parts.tags.set(cellsOf(tag[1]).join(' ').toUpperCase(), [tag[2].trim(), line]);
    else if (/^(~|[;\s]*$)/.test(text)) continue;
    else if (parts.tags.size === 0) context.omitted.count('line above the header', 1, 'lines above the header');
    else parts.rows.push([text.split('~', 1)[0], line]);
  }
  return parts;
}

function declared(context: ImportContext, { tags }: Parts, name: string): Declared | undefined {
  const tag = tags.get(name);
  return tag && { count: context.whole(...tag, `<${name}>`), line: tag[1] };
}

function cellsOf(text: string): string[] {
  return text.split(/[\s;]+/).filter(Boolean);
}

function nodeId(context: ImportContext, text: string, line: number): string {
  return String(context.whole(text, line, 'a node'));
}

function readLinks(context: ImportContext, parts: Parts): DraftEdge[] {
  const rows = parts.rows.slice(/^(init|tail|from)/i.test(parts.rows[0]?.[0] ?? '') ? 1 : 0);
  context.checkDeclared(declared(context, parts, 'NUMBER OF LINKS'), rows.length, 'link');
  const width = cellsOf(rows[0]?.[0] ?? '').length;
  return rows.map(([text, line]) => {
    const cells = cellsOf(text);
    if (cells.length < 7) throw context.fault(line, `a link needs its ${LINK_COLUMNS}. Is the file cut short?`);
    if (cells.length !== width) {
      throw context.fault(line, `the link has ${cells.length} values, but the first has ${width}. Give each the same.`);
    }
    if (/[1-9]/.test(cells[8] ?? '')) context.omitted.count('toll');
    const [source, target] = cells.slice(0, 2).map((cell) => nodeId(context, cell, line));
    return { source, target, cost: totalTravelTime(context, cells, line), line };
  });
}

/** The load times the travel time of the Bureau of Public Roads, `time * (1 + b * (load / capacity)^power)`. */
function totalTravelTime(context: ImportContext, cells: string[], line: number): ScenarioCost {
  const number = (at: number, what: string): number => context.numbers.readNonNegative(cells[at], line, what);
  const capacity = /^inf(inity)?$/i.test(cells[2]) ? Infinity : number(2, 'the capacity');
  const [time, b, power] = [number(4, 'the free-flow time'), number(5, 'B'), number(6, 'the power')];
  if (power + 1 > LARGEST_ALPHA) throw context.fault(line, `the power is over the limit of ${LARGEST_ALPHA - 1}.`);
  const neverFills = time * b === 0 || (capacity === Infinity && power > 0);
  const xi = neverFills ? 0 : (time * b) / (power === 0 ? 1 : pow(capacity, power));
  if (!Number.isFinite(xi)) throw context.fault(line, `a capacity of ${capacity} makes the travel time infinite.`);
  const terms = [
    { xi: time, alpha: 1 },
    { xi, alpha: power + 1 },
  ];
  return { terms: terms.filter((term) => term.xi > 0) };
}

async function readNodes(context: ImportContext, parts: Parts, edges: DraftEdge[]): Promise<DraftNode[]> {
  const ids = [...new Set(edges.flatMap(({ source, target }) => [source, target]))].sort((a, b) => +a - +b);
  const count = declared(context, parts, 'NUMBER OF NODES');
  if (count && ids.length > count.count) context.checkDeclared(count, ids.length, 'node');
  context.omitted.count('node that no link uses', (count?.count ?? 0) - ids.length, 'nodes that no link uses');

  const positions = new Map<string, string[]>();
  const nodeFile = await fileBeside(context, ['node', 'nodes']);
  for (const [text] of nodeFile ? (await context.open(nodeFile)).file.lines() : []) {
    const [id, ...position] = cellsOf(text);
    positions.set(id, position);
  }
  const firstThrough = declared(context, parts, 'FIRST THRU NODE')?.count ?? 0;
  return ids.map((id) => ({
    ...draftNode(context, id, [['pos', positions.get(id)]], undefined),
    ...(Number(id) < firstThrough && { through: false }),
  }));
}

function readTrips(context: ImportContext, { tags, rows }: Parts): Demand[] {
  const demands: Demand[] = [];
  let source: string | undefined;
  for (const [text, line] of rows) {
    const words = cellsOf(text.replaceAll(':', ' : '));
    if (/^origin$/i.test(words[0])) source = nodeId(context, words.splice(0, 2)[1], line);
    for (let at = 0; at < words.length; at += 3) {
      if (source === undefined || words[at + 1] !== ':') {
        throw context.fault(line, 'trips have the form "Origin 1", and below it "2 : 100.0;" for each destination.');
      }
      const size = context.numbers.readNonNegative(words[at + 2] ?? '', line, 'the number of trips');
      demands.push({ source, target: nodeId(context, words[at], line), size, line });
    }
  }
  const total = tags.get('TOTAL OD FLOW');
  if (total) checkTotal(context, total, demands);
  return demands;
}

function checkTotal(context: ImportContext, [text, line]: TextLine, demands: Demand[]): void {
  const total = context.numbers.readNonNegative(text, line, '<TOTAL OD FLOW>');
  const found = demands.reduce((sum, { size }) => sum + size, 0);
  if (Math.abs(found - total) <= TOTAL_TOLERANCE * total || Math.round(found) === total) return;
  const counts = `the header declares ${formatNumber(total)} trips, but the file holds ${formatNumber(found)}.`;
  if (found < total) throw context.fault(line, `${counts} Is it cut short? If not, correct or remove this line.`);
  context.note(line, counts);
}
