import { quote } from '../../shared/util/text.js';
import { checkSize, countWords } from '../text/size.js';
import { memoryMeter } from '../text/text-file.js';
import { draftNode } from './attributes.js';
import type { Declared, ImportContext } from './context.js';
import type { DraftEdge, ParsedNetwork } from './parsed-network.js';

const BYTES_EACH = { line: 250, value: 40 };

interface Statement {
  /** In capitals. */
  keyword: string;
  values: string[];
  line: number;
}

/** SteinLib's STP, and PACE's `.gr`, which is STP without its first line. */
export function read(context: ImportContext): ParsedNetwork {
  const { e = 0, a = 0 } = countWords(context.file.text, /^[ \t]*([ea])[ \t;]/gim);
  checkSize(context.file, { edges: e + a });
  const sections = sectionsOf(context);
  const section = (name: string, keywords: string[]): Statement[] => {
    const statements = sections.get(name);
    if (!statements) throw context.fault(undefined, `there is no SECTION ${name}. Is the file cut short?`);
    const odd = statements.find(({ keyword }) => !keywords.includes(keyword));
    if (!odd) return statements;
    throw context.fault(odd.line, `SECTION ${name} may hold ${keywords.join(', ')}; not ${quote(odd.keyword)}.`);
  };
  const graph = section('GRAPH', ['NODES', 'EDGES', 'ARCS', 'E', 'A']);
  const nodeCount = declared(context, graph, 'NODES')?.count;
  const node = (text: string | undefined, line: number): string => {
    const number = context.whole(text, line, 'a node');
    if (nodeCount === undefined || (number >= 1 && number <= nodeCount)) return String(number);
    throw context.fault(line, `there is no node ${number}: the header declares the nodes 1 to ${nodeCount}.`);
  };

  const edges = readEdges(context, graph, node);
  const wanted = section('TERMINALS', ['TERMINALS', 'T', 'ROOT']);
  const [terminals, [root]] = ['T', 'ROOT'].map((keyword) =>
    withKeyword(wanted, keyword).map(({ values, line }) => node(values.join(' '), line)),
  );
  context.checkDeclared(declared(context, wanted, 'TERMINALS'), terminals.length, 'terminal');
  if (terminals.length === 0) throw context.fault(wanted[0]?.line, 'there is no terminal.');

  const used = new Set([
    ...edges.flatMap(({ source, target }) => [source, target]),
    ...terminals,
    root ?? terminals[0],
  ]);
  context.omitted.count('node that no edge uses', (nodeCount ?? 0) - used.size, 'nodes that no edge uses');
  const positions = new Map(sections.get('COORDINATES')?.map(({ values: [id, ...position] }) => [id, position]));
  const nodes = [...used]
    .sort((a, b) => +a - +b)
    .map((id) => draftNode(context, id, [['pos', positions.get(id)]], undefined));
  const name = withKeyword(sections.get('COMMENT') ?? [], 'NAME')[0]
    ?.values.join(' ')
    .replaceAll('"', '');
  return { name, nodes, edges, demands: [], steiner: { terminals, root } };
}

function sectionsOf(context: ImportContext): Map<string, Statement[]> {
  const sections = new Map<string, Statement[]>();
  let open: { statements: Statement[]; line: number } | undefined;
  const keep = memoryMeter(context.file);
  for (const [text, line] of context.file.lines()) {
    const [first, ...values] = text
      .split('#', 1)[0]
      .split(/[\s;]+/)
      .filter(Boolean);
    const keyword = first?.toUpperCase();
    if (keyword === undefined) continue;
    keep(BYTES_EACH.line + BYTES_EACH.value * values.length);
    if (keyword === 'SECTION') {
      if (open) break;
      const name = values.join(' ').toUpperCase();
      if (sections.has(name)) throw context.fault(line, `the section ${quote(name)} is given twice. Keep one.`);
      if (!/^(GRAPH|TERMINALS|COMMENTS?|COORDINATES)$/.test(name)) context.omitted.named('section', values.join(' '));
      open = { statements: [], line };
      sections.set(name, open.statements);
    } else if (keyword === 'END') open = undefined;
    else if (open) open.statements.push({ keyword, values, line });
    else if (!/^(33D32945|EOF)$/.test(keyword)) context.omitted.count('line in no section', 1, 'lines in no section');
  }
  if (open) throw context.fault(open.line, 'this section has no END. Is the file cut short?');
  return sections;
}

function withKeyword(statements: Statement[], keyword: string): Statement[] {
  return statements.filter((statement) => statement.keyword === keyword);
}

function declared(context: ImportContext, statements: Statement[], keyword: string): Declared | undefined {
  const [found] = withKeyword(statements, keyword);
  return found && { count: context.whole(found.values[0], found.line, `the count of ${keyword}`), line: found.line };
}

function readEdges(
  context: ImportContext,
  graph: Statement[],
  node: (text: string, line: number) => string,
): DraftEdge[] {
  const links = graph.filter(({ keyword }) => keyword === 'E' || keyword === 'A');
  context.checkDeclared(declared(context, graph, 'EDGES') ?? declared(context, graph, 'ARCS'), links.length, 'edge');
  return links.map(({ keyword, values, line }) => {
    if (values.length !== 3) throw context.fault(line, `an edge has the form: ${keyword} node node weight.`);
    const cost = { sigma: context.numbers.readNonNegative(values[2], line, "the edge's weight") };
    return { source: node(values[0], line), target: node(values[1], line), directed: keyword === 'A', cost, line };
  });
}
