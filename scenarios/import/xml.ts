import { quote } from '../../shared/util/text.js';
import { parseXml } from '../text/xml.js';
import type { ImportContext } from './context.js';
import { readGraphml } from './graphml.js';
import type { ParsedNetwork } from './parsed-network.js';
import { readSndlibXml } from './sndlib-xml.js';

/** An XML format is told by its root element. */
export function read(context: ImportContext): ParsedNetwork {
  const root = parseXml(context.file);
  if (root.name === 'graphml') return readGraphml(context, root);
  if (root.name === 'network') return readSndlibXml(context, root);
  throw context.fault(root.line, `the root element is ${quote(root.name)}. Save the network as GraphML or SNDlib XML.`);
}
