import type { ScenarioCost } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { LARGEST_ALPHA } from '../limits.js';
import { memoryMeter, type TextFile } from '../text/text-file.js';
import { checkSize } from '../text/size.js';
import { draftNode } from './attributes.js';
import type { Declared, ImportContext } from './context.js';
import { DemandList } from './demand-list.js';
import type { Demand, DemandsFile, DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';
import { fileBeside, siblingNames, unpackedName } from './siblings.js';
import { isLinkHeader, linkColumns, type LinkColumns } from './tntp-columns.js';

type TextLine = [text: string, line: number];

interface Parts {
  /** By name, in capitals. */
  tags: Map<string, TextLine>;
  /** The line that names the columns of the links. */
  header?: TextLine;
  rows: TextLine[];
}

const LINK_COLUMNS = 'tail, head, capacity, length, free-flow time, B and power';
const BYTES_EACH_LINE = 150;
const NETWORK_WORD = /net(work)?/gi;
/** Published totals are rounded, some to six digits. */
const TOTAL_TOLERANCE = 1e-5;

/** A network of the Transportation Networks collection, with the node file beside it; or a file of trips. */
export async function read(context: ImportContext): Promise<ParsedNetwork> {
  if (isTrips(context.file)) return { nodes: [], edges: [], ...readTrips(context, partsOf(context)) };
  let rows = 0;
  for (const [text] of context.file.lines()) if (/^\d/.test(text)) rows++;
  checkSize(context.file, { edges: rows });
  const parts = partsOf(context);
  const edges = readLinks(context, parts);
  const { path } = context.file;
  const name = unpackedName(path).replace(/(_net)?\.[^.]*$/i, '');
  const parsed = {
    name,
    directed: true,
    hasTolls: true,
    nodes: await readNodes(context, parts, edges),
    edges,
    demands: [],
  };
  if (context.options.demandsFile !== undefined || context.options.demands !== undefined) return parsed;

  const tripsNames = siblingNames(path, NETWORK_WORD, ['trips']);
  const demandsFile = await fileBeside(context, tripsNames);
  if (demandsFile) return { ...parsed, demandsFile };
  const fix = 'Name the file with --demands-file, or ask for random routes with --demands.';
  throw context.fault(undefined, `there is no ${quote(tripsNames[0] ?? `${name}_trips.tntp`)} beside it. ${fix}`);
}

function isTrips({ text }: TextFile): boolean {
  return /^[ \t;]*(<[ \t]*TOTAL[ \t]+OD[ \t]+FLOW|origin[ \t;]+\d)/im.test(text);
}

function partsOf(context: ImportContext): Parts {
  const parts: Parts = { tags: new Map(), rows: [] };
  const keep = memoryMeter(context.file);
  for (const [text, line] of context.file.lines()) {
    keep(BYTES_EACH_LINE);
    const tag = /^<([^>]*)>([^~;]*)/.exec(text);
    if (tag) parts.tags.set(cellsOf(tag[1]).join(' ').toUpperCase(), [tag[2].trim(), line]);
    else if (parts.rows.length === 0 && isLinkHeader(text)) parts.header = [text, line];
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
  if (rows.length === 0) return [];
  const width = cellsOf(rows[0][0]).length;
  const column = linkColumns(context, parts.header, width);
  const needed = Math.max(column.tail, column.head, column.capacity, column.time, column.b, column.power);
  const charges = chargesOf(context, parts, column);
  const countsTolls = charges.some(({ at }) => at === column.toll);
  return rows.map(([text, line]) => {
    const cells = cellsOf(text);
    if (cells.length <= needed) throw context.fault(line, `a link needs its ${LINK_COLUMNS}. Is the file cut short?`);
    if (cells.length !== width) {
      throw context.fault(line, `the link has ${cells.length} values, but the first has ${width}. Give each the same.`);
    }
    if (!countsTolls && /^[^e]*[1-9]/i.test(cells[column.toll] ?? '')) context.omitted.count('toll');
    const [source, target] = [column.tail, column.head].map((at) => nodeId(context, cells[at], line));
    return { source, target, cost: totalTravelTime(context, cells, column, charges, line), line };
  });
}

/** A column that adds to a link's time, at this factor. */
interface Charge {
  at: number;
  factor: number;
  what: string;
}

function chargesOf(context: ImportContext, { tags }: Parts, column: LinkColumns): Charge[] {
  const kinds = [
    ['toll', 'TOLL FACTOR', 'tollFactor'],
    ['length', 'DISTANCE FACTOR', 'distanceFactor'],
  ] as const;
  return kinds.flatMap(([name, tagName, option]) => {
    const [given, tag] = [context.options[option], tags.get(tagName)];
    const factor = given ?? (tag ? context.numbers.readNonNegative(...tag, `<${tagName}>`) : 0);
    if (given && column[name] < 0) context.refuse([option], `the links have no column "${name}"`);
    return factor > 0 && column[name] >= 0 ? { at: column[name], factor, what: `the ${name}` } : [];
  });
}

/**
 * The load times the travel time of the Bureau of Public Roads, `time * (1 + b * (load / capacity)^power)`,
 * and times the charges, which congestion does not raise.
 */
function totalTravelTime(
  context: ImportContext,
  cells: string[],
  column: LinkColumns,
  charges: Charge[],
  line: number,
): ScenarioCost {
  const number = (at: number, what: string): number => context.numbers.readNonNegative(cells[at], line, what);
  const capacity = /^inf(inity)?$/i.test(cells[column.capacity]) ? Infinity : number(column.capacity, 'the capacity');
  const time = number(column.time, 'the free-flow time');
  const [b, power] = [number(column.b, 'B'), number(column.power, 'the power')];
  if (power + 1 > LARGEST_ALPHA) throw context.fault(line, `the power is over the limit of ${LARGEST_ALPHA - 1}.`);
  const neverFills = time * b === 0 || (capacity === Infinity && power > 0);
  const xi = neverFills ? 0 : (time * b) / (power === 0 ? 1 : pow(capacity, power));
  if (!Number.isFinite(xi)) throw context.fault(line, `a capacity of ${capacity} makes the travel time infinite.`);
  const terms = [
    { xi: charges.reduce((sum, { at, factor, what }) => sum + factor * number(at, what), time), alpha: 1 },
    { xi, alpha: power + 1 },
  ];
  return { terms: terms.every((term) => term.xi > 0) ? terms : terms.filter((term) => term.xi > 0) };
}

async function readNodes(context: ImportContext, parts: Parts, edges: DraftEdge[]): Promise<DraftNode[]> {
  const ids = [...new Set(edges.flatMap(({ source, target }) => [source, target]))].sort((a, b) => +a - +b);
  const count = declared(context, parts, 'NUMBER OF NODES');
  if (count && ids.length > count.count) context.checkDeclared(count, ids.length, 'node');
  context.omitted.count('node that no link uses', (count?.count ?? 0) - ids.length, 'nodes that no link uses');

  const { path } = context.file;
  const positions = new Map<string, string[]>();
  const nodeFile = await fileBeside(context, siblingNames(path, NETWORK_WORD, ['node', 'nodes']));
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

function readTrips(context: ImportContext, { tags, rows }: Parts): DemandsFile {
  const demands = new DemandList(context);
  const zones = new Set<string>();
  let source: string | undefined;
  for (const [text, line] of rows) {
    const words = cellsOf(text.replaceAll(':', ' : '));
    if (/^origin$/i.test(words[0])) source = nodeId(context, words.splice(0, 2)[1], line);
    for (let at = 0; at < words.length; at += 3) {
      if (source === undefined || words[at + 1] !== ':') {
        throw context.fault(line, 'trips have the form "Origin 1", and below it "2 : 100.0;" for each destination.');
      }
      const size = context.numbers.readNonNegative(words[at + 2] ?? '', line, 'the number of trips');
      const target = nodeId(context, words[at], line);
      zones.add(source).add(target);
      demands.add({ source, target, size, line });
    }
  }
  const total = tags.get('TOTAL OD FLOW');
  if (total) checkTotal(context, total, demands.positive);
  return { demands: demands.positive, otherNames: [...zones] };
}

function checkTotal(context: ImportContext, [text, line]: TextLine, demands: Demand[]): void {
  const total = context.numbers.readNonNegative(text, line, '<TOTAL OD FLOW>');
  const found = demands.reduce((sum, { size }) => sum + size, 0);
  if (Math.abs(found - total) <= TOTAL_TOLERANCE * total || Math.round(found) === total) return;
  const counts = `the header declares ${formatNumber(total)} trips, but the file holds ${formatNumber(found)}.`;
  if (found < total) throw context.fault(line, `${counts} Is it cut short? If not, correct or remove this line.`);
  context.note(line, counts);
}
