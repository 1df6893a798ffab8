import { readBrackets, type Item } from '../text/brackets.js';
import type { TextFile } from '../text/text-file.js';
import { checkSize, type Counts } from '../text/size.js';
import { draftNode } from './attributes.js';
import type { ImportContext } from './context.js';
import { measure } from './measures.js';
import type { Demand, DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';

const SYNTAX = { open: '(', close: ')', token: /\n|#[^\n]*|[()]|[^\s()]+/g };
const FIRST_SECTION = /^[ \t]*(NODES|LINKS|DEMANDS)\s*\(/im;
/** By the names that they have in SNDlib's XML. */
const LINK_VALUES = ['capacity', 'cost', 'routingCost', 'setupCost'];

/** SNDlib's native format, for networks and for demand matrices alike. Each entry of a section has its own line. */
export function read(context: ImportContext): ParsedNetwork {
  const start = context.file.text.search(FIRST_SECTION);
  if (start < 0) throw context.fault(1, 'there is no section NODES, LINKS or DEMANDS. Is the file cut short?');
  checkSize(context.file, countsOf(context.file));
  const parsed: ParsedNetwork = { nodes: [], edges: [], demands: [] };
  for (const [name, entry] of entriesOf(context, start)) {
    const section = name.toUpperCase();
    if (section === 'NODES') parsed.nodes.push(readNode(context, entry));
    else if (section === 'LINKS') parsed.edges.push(readLink(context, entry));
    else if (section === 'DEMANDS') parsed.demands.push(readDemand(context, entry));
    else context.omitted.named('section', name);
  }
  return parsed;
}

function countsOf(file: TextFile): Counts {
  const lines = { NODES: 0, LINKS: 0, DEMANDS: 0, OTHER: 0 };
  let section: keyof typeof lines = 'OTHER';
  for (const [text] of file.lines()) {
    const name = /^(NODES|LINKS|DEMANDS)\s*\($/i.exec(text)?.[1];
    if (name || text === ')') section = (name?.toUpperCase() ?? 'OTHER') as keyof typeof lines;
    else if (!text.startsWith('#')) lines[section]++;
  }
  return { edges: lines.LINKS, nodes: lines.NODES, requests: lines.DEMANDS };
}

interface Entry {
  /** A group stands as its words, and is empty if it holds another group. */
  fields: (string | string[])[];
  line: number;
}

function* entriesOf(context: ImportContext, start: number): Generator<[section: string, entry: Entry]> {
  const misplaced = (line: number): Error =>
    context.fault(line, 'expected a section, such as "DEMANDS (". Is the file cut short?');
  let heading: Item | undefined;
  let section = '';
  let entry: Entry | undefined;
  for (const [{ value, line }, inner] of readBrackets(context.file, SYNTAX, start)) {
    if (entry && (!inner || entry.line !== line)) {
      yield [section, entry];
      entry = undefined;
    }
    if (inner) {
      const words = Array.isArray(value) ? value.map((item) => item.value) : value;
      const isFlat = typeof words === 'string' || words.every((word) => typeof word === 'string');
      (entry ??= { fields: [], line }).fields.push(isFlat ? words : []);
    } else if (Array.isArray(value) !== (heading !== undefined)) throw misplaced(heading?.line ?? line);
    else if (heading) [section, heading] = [heading.value.toString(), undefined];
    else heading = { value, line };
  }
  if (entry) yield [section, entry];
  if (heading) throw misplaced(heading.line);
}

function readNode(context: ImportContext, { fields: [id, position, ...more], line }: Entry): DraftNode {
  if (Array.isArray(id) || typeof position === 'string' || more.length > 0) {
    throw context.fault(line, 'a node has the form: id ( longitude latitude ).');
  }
  return draftNode(context, id, position ? [['pos', position]] : [], line);
}

function endsOf(
  context: ImportContext,
  { fields: [id, ends, ...rest], line }: Entry,
  form: string,
): Omit<Demand, 'size'> {
  const holdsAnother = rest.slice(0, -1).some((field) => Array.isArray(field));
  if (Array.isArray(id) || !Array.isArray(ends) || ends.length !== 2 || holdsAnother) throw context.fault(line, form);
  return { id, source: ends[0], target: ends[1], line };
}

function readLink(context: ImportContext, entry: Entry): DraftEdge {
  if (entry.fields.length > 2) context.omitted.count("link's capacities and prices", 1, "links' capacities and prices");
  const link = endsOf(context, entry, 'a link has the form: id ( source target ) capacity and prices ( modules ).');
  return measure(
    context,
    link,
    LINK_VALUES.map((name, at) => [name, entry.fields[2 + at]] as const),
  );
}

function readDemand(context: ImportContext, entry: Entry): Demand {
  const form = 'a demand has the form: id ( source target ) routing-unit value hop-limit.';
  const [, , unit, value, hops, ...more] = entry.fields;
  if (typeof value !== 'string' || typeof hops !== 'string' || more.length > 0) throw context.fault(entry.line, form);
  if (hops.toUpperCase() !== 'UNLIMITED') context.omitted.count('hop limit');
  if (unit !== '1') context.omitted.count('routing unit');
  return { ...endsOf(context, entry, form), size: context.numbers.readNonNegative(value, entry.line, 'the demand') };
}
