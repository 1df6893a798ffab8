import { checkSize } from '../../text/size.js';
import { affectsCost, draftEdge } from '../attributes.js';
import type { ImportContext } from '../context.js';
import type { DraftEdge, ParsedNetwork } from '../parsed-network.js';
import { entriesOf, type Matrix } from './matrix.js';

/** An entry above 0 is an edge, and its `weight`. A symmetric matrix has two-way edges, and any other has arcs. */
export function readAdjacency(context: ImportContext, matrix: Matrix): ParsedNetwork {
  const { sources, targets, rows, line } = matrix;
  const entries = entriesOf(context, matrix, 'the entry');
  const [rowOf, columnOf] = [sources, targets].map((names) => new Map(names.map((name, at) => [name, at])));
  if (sources.length !== targets.length || rowOf.size < sources.length || !sources.every((name) => columnOf.has(name)))
    throw context.fault(
      line,
      'an adjacency matrix needs one row for each of its columns. If this is a list, give --columns.',
    );
  const entry = (source: string, target: string): number => entries[rowOf.get(source) ?? 0][columnOf.get(target) ?? 0];
  // Half of the matrix may be left blank.
  const isSymmetric = (pair: string[]): boolean => !(Math.abs(entry(pair[0], pair[1]) - entry(pair[1], pair[0])) > 0);
  const directed =
    context.options.directed ?? !sources.every((one) => sources.every((other) => isSymmetric([one, other])));
  const edges: DraftEdge[] = [];
  sources.forEach((source, from) => {
    for (const [to, target] of sources.entries()) {
      const weight = entry(source, target);
      if (!weight || (!directed && to < from && entry(target, source))) continue;
      const attributes = weight === 1 && !affectsCost(context, 'weight') ? [] : [['weight', weight] as const];
      edges.push(draftEdge(context, { source, target, line: rows[from].line }, attributes));
    }
    checkSize(context.file, { edges: edges.length });
  });
  const kind = directed ? 'one-way edges from its rows to its columns' : 'two-way edges';
  const fix = 'If it holds demands, name the network, and give this file as --demands-file.';
  context.note(line, `this is read as an adjacency matrix, with ${kind}. ${fix}`);
  return { directed, nodes: sources.map((id, at) => ({ id, line: rows[at].line })), edges, demands: [] };
}
