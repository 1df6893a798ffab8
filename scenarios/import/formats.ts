import type { TextFile } from '../text/text-file.js';
import type { ImportContext } from './context.js';
import type { DemandsFile, ParsedNetwork } from './parsed-network.js';
import { formatOf, refuseOtherFormats, type Format } from './signs.js';

interface Reader {
  read(context: ImportContext): ParsedNetwork | Promise<ParsedNetwork>;
  /** For a format whose files of demands are unlike its networks. */
  readDemands?(context: ImportContext, isNode: (name: string) => boolean): DemandsFile;
}

/** Readers load on demand, with their libraries. */
const READERS: Record<Format, () => Promise<Reader>> = {
  xml: () => import('./xml.js'),
  tntp: () => import('./tntp.js'),
  gml: () => import('./gml.js'),
  sndlib: () => import('./sndlib.js'),
  stp: () => import('./stp.js'),
  json: () => import('./node-link.js'),
  table: () => import('./table/edges.js'),
};

export function readerOf(file: TextFile): Promise<Reader> {
  const format = formatOf(file);
  if (format === 'table') refuseOtherFormats(file);
  return READERS[format]();
}
