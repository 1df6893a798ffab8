import { quote } from '../../shared/util/text.js';
import { parseXml } from '../text/xml.js';
import type { Reading } from './context.js';
import { readGraphml } from './graphml.js';
import type { Draft } from './parsed-network.js';
import { readSndlibXml } from './sndlib-xml.js';

/** An XML format is told by its root element. */
export function read(reading: Reading): Draft {
  const root = parseXml(reading.file);
  if (root.name === 'graphml') return readGraphml(reading, root);
  if (root.name === 'network') return readSndlibXml(reading, root);
  throw reading.fault(root.line, `the root element is ${quote(root.name)}. Save the network as GraphML or SNDlib XML.`);
}
