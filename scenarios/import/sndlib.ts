import { parseBrackets, type Item } from '../text/brackets.js';
import { draftNode } from './attributes.js';
import type { ImportContext } from './context.js';
import type { Demand, DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';

const SYNTAX = { open: '(', close: ')', token: /\n|#[^\n]*|[()]|[^\s()]+/g };
const FIRST_SECTION = /^[ \t]*(NODES|LINKS|DEMANDS)\s*\(/im;

/** SNDlib's native format, for networks and for demand matrices alike. Each entry of a section has its own line. */
export function read(context: ImportContext): ParsedNetwork {
  const start = context.file.text.search(FIRST_SECTION);
  if (start < 0) throw context.fault(1, 'there is no section NODES, LINKS or DEMANDS. Is the file cut short?');
  const parsed: ParsedNetwork = { nodes: [], edges: [], demands: [] };
  const items = parseBrackets(context.file, SYNTAX, start);
  for (let at = 0; at < items.length; at += 2) {
    const [name, body] = [items[at].value, items[at + 1]?.value];
    if (Array.isArray(name) || !Array.isArray(body)) {
      throw context.fault(items[at].line, 'expected a section, such as "DEMANDS (". Is the file cut short?');
    }
    const section = name.toUpperCase();
    for (const entry of entriesOf(body)) {
      if (section === 'NODES') parsed.nodes.push(readNode(context, entry));
      else if (section === 'LINKS') parsed.edges.push(readLink(context, entry));
      else if (section === 'DEMANDS') parsed.demands.push(readDemand(context, entry));
      else context.omitted.named('section', name);
    }
  }
  return parsed;
}

interface Entry {
  /** A group stands as its words, and is empty if it holds another group. */
  fields: (string | string[])[];
  line: number;
}

function entriesOf(body: Item[]): Entry[] {
  const entries: Entry[] = [];
  for (const { value, line } of body) {
    if (entries.at(-1)?.line !== line) entries.push({ fields: [], line });
    const words = Array.isArray(value) ? value.map((item) => item.value) : value;
    const isFlat = typeof words === 'string' || words.every((word) => typeof word === 'string');
    entries[entries.length - 1].fields.push(isFlat ? words : []);
  }
  return entries;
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
  return endsOf(context, entry, 'a link has the form: id ( source target ) capacity and prices ( modules ).');
}

function readDemand(context: ImportContext, entry: Entry): Demand {
  const form = 'a demand has the form: id ( source target ) routing-unit value hop-limit.';
  const [, , unit, value, hops, ...more] = entry.fields;
  if (typeof value !== 'string' || typeof hops !== 'string' || more.length > 0) throw context.fault(entry.line, form);
  if (hops.toUpperCase() !== 'UNLIMITED') context.omitted.count('hop limit');
  if (unit !== '1') context.omitted.count('routing unit');
  return { ...endsOf(context, entry, form), size: context.numbers.readNonNegative(value, entry.line, 'the demand') };
}
