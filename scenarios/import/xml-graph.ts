// What GraphML and GEXF share.
import { descend, type XmlElement } from '../text/xml.js';
import type { ImportContext } from './context.js';

export function onlyGraph(context: ImportContext, root: XmlElement): XmlElement {
  const [graph, second] = descend(root, 'graph');
  if (!graph) throw context.fault(root.line, 'there is no <graph>.');
  if (second) throw context.fault(second.line, 'this is a second <graph>. Keep one graph in a file.');
  return graph;
}

/** Holds the number of things found to an element's attribute, if it has that. */
export function checkDeclaredIn(
  context: ImportContext,
  element: XmlElement | undefined,
  attribute: string,
  found: number,
  one: string,
): void {
  const text = element?.attributes[attribute];
  if (text)
    context.checkDeclared({ count: context.whole(text, element.line, attribute), line: element.line }, found, one);
}
