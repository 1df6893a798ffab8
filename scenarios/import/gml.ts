import { decodeHTMLStrict } from 'entities';
import { quote } from '../../shared/util/text.js';
import { readBrackets, type Item } from '../text/brackets.js';
import { checkSize, countWords } from '../text/size.js';
import { directedOf, draftEdge, draftNode, idOf } from './attributes.js';
import type { ImportContext } from './context.js';
import type { DraftEdge, DraftNode, ParsedNetwork } from './parsed-network.js';

const SYNTAX = { open: '[', close: ']', token: /\n|#[^\n]*|"[^"]*"?|[[\]]|[^\s"[\]]+/g };
const GRAPH = /(?<=^|\s)graph\s*\[/im;
const ITEMS = /#[^\n]*|"[^"]*"?|\b(node|edge)\s*\[/gi;

type Entry = Item & { key: string };

export function read(context: ImportContext): ParsedNetwork {
  const { file } = context;
  const counts = countWords(file.text, ITEMS);
  checkSize(file, { edges: counts.edge, nodes: counts.node });
  const nodes: DraftNode[] = [];
  const edges: DraftEdge[] = [];
  const about: Entry[] = [];
  for (const entry of graphEntries(context)) {
    const key = entry.key.toLowerCase();
    if (key === 'node') nodes.push(readNode(context, entry));
    else if (key === 'edge') edges.push(readEdge(context, entry));
    else if (Array.isArray(entry.value)) context.omitted.named('section', entry.key);
    else about.push(entry);
  }
  const first = (name: string): Entry | undefined => about.find(({ key }) => key.toLowerCase() === name);
  const [name, directed] = [(first('name') ?? first('label'))?.value.toString(), first('directed')];
  return { name, directed: directedOf(context, directed?.value, directed?.line), nodes, edges, demands: [] };
}

function* graphEntries(context: ImportContext): Generator<Entry> {
  const { file } = context;
  const atLineStart = file.text.search(/^[ \t]*graph\s*\[/im);
  const top: Item[] = [];
  const pair: Item[] = [];
  for (const [item, inner] of readBrackets(file, SYNTAX, atLineStart >= 0 ? atLineStart : file.text.search(GRAPH))) {
    if (!inner) top.push(item);
    else if (top.length === 2 && pair.push(item) === 2) yield* entriesOf(context, { value: pair.splice(0), line: 1 });
  }
  yield* entriesOf(context, { value: pair, line: 1 });
  const stray = entriesOf(context, { value: top, line: 1 }).find(({ value }, at) => at > 0 && Array.isArray(value));
  if (stray)
    throw context.fault(stray.line, `${quote(stray.key)} stands after the graph's end. A file holds one graph.`);
}

/** A group's keys and values, with strings unquoted. */
function entriesOf(context: ImportContext, { value: items, line }: Item): Entry[] {
  if (!Array.isArray(items)) throw context.fault(line, `expected "[", not ${quote(items)}.`);
  const entries: Entry[] = [];
  for (let at = 0; at < items.length; at += 2) {
    const { value: key, line } = items[at];
    if (Array.isArray(key) || !/^[\p{L}_][^"]*$/u.test(key)) {
      const found = quote(Array.isArray(key) ? '[' : key);
      throw context.fault(line, `expected a key, not ${found}. Is a value or a quote missing before it?`);
    }
    const value = items[at + 1]?.value;
    if (value === undefined) throw context.fault(line, `${quote(key)} has no value.`);
    const isString = typeof value === 'string' && value.startsWith('"');
    entries.push({ key, line, value: isString ? decodeHTMLStrict(value.slice(1, -1)) : value });
  }
  return entries;
}

/** Removes the entry with this key, and returns its value. */
function take(context: ImportContext, entries: Entry[], name: string): Item['value'] | undefined {
  const [first, second] = entries.filter(({ key }) => key.toLowerCase() === name);
  if (second) throw context.fault(second.line, `${quote(second.key)} is given twice. Keep one.`);
  if (first) entries.splice(entries.indexOf(first), 1);
  return first?.value;
}

function takeId(context: ImportContext, entries: Entry[], name: string, owner: Entry): string {
  const value = take(context, entries, name);
  return idOf(context, Array.isArray(value) ? {} : value, owner.line, `the ${owner.key}'s ${name}`);
}

function readNode(context: ImportContext, node: Entry): DraftNode {
  const entries = entriesOf(context, node);
  const id = takeId(context, entries, 'id', node);
  // yEd and Gephi keep the position under `graphics`; NetworkX writes a list by repeating its key.
  const graphics = take(context, entries, 'graphics');
  const drawn = Array.isArray(graphics) ? entriesOf(context, { value: graphics, line: node.line }) : [];
  const attributes = new Map<string, unknown>([...drawn, ...entries].map(({ key, value }) => [key, value]));
  const position = entries.filter(({ key }) => key === 'pos').map(({ value }) => value);
  if (position.length > 0) attributes.set('pos', position);
  return draftNode(context, id, attributes, node.line);
}

function readEdge(context: ImportContext, edge: Entry): DraftEdge {
  const entries = entriesOf(context, edge);
  const id = take(context, entries, 'id');
  const ends = {
    id: typeof id === 'string' ? id : undefined,
    source: takeId(context, entries, 'source', edge),
    target: takeId(context, entries, 'target', edge),
    directed: directedOf(context, take(context, entries, 'directed'), edge.line),
    line: edge.line,
  };
  const attributes = entries.map(({ key, value }) => [key, value] as const);
  return draftEdge(context, ends, attributes);
}
