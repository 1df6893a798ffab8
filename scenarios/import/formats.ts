import type { TextFile } from '../text/file.js';
import type { ImportContext } from './context.js';
import type { Demand, ParsedNetwork } from './parsed-network.js';

interface Reader {
  read(context: ImportContext): ParsedNetwork | Promise<ParsedNetwork>;
  /** For a format whose files of demands are unlike its networks. */
  readDemands?(context: ImportContext, isNode: (name: string) => boolean): Demand[];
}

/** How far into a file its format must show. */
const HEAD_LENGTH = 1 << 16;

/** The first format whose sign is in a file reads it. Readers load on demand, with their libraries. */
const FORMATS: [sign: RegExp, load: () => Promise<Reader>][] = [
  [/^\s*<(\?xml|!|(\w+:)?(graphml|network|gexf)\b)/i, () => import('./xml.js')],
  [/^[ \t]*<(NUMBER\s+OF|TOTAL\s+OD|END\s+OF\s+METADATA)/im, () => import('./tntp.js')],
  [/^[ \t]*graph\s*\[|^Creator .*\sgraph\s*\[/im, () => import('./gml.js')],
  [/^[ \t]*(\?SNDlib|(NODES|LINKS|DEMANDS)\s*\(\s*$)/im, () => import('./sndlib.js')],
  [/^[ \t]*(33D32945|SECTION[ \t;]+(Comment|Graph)\b)/im, () => import('./stp.js')],
];

export function isJson({ text, path }: TextFile): boolean {
  return /^\s*(\{|\[\s*[[{\]"])/.test(text) || (/\.json(\.gz)?$/i.test(path) && /^\s*(\[|\/[/*]|null\b)/.test(text));
}

/** The format is told from the content. What shows no sign may still be CSV. */
export function readerOf(file: TextFile): Promise<Reader> {
  if (isJson(file)) return import('./node-link.js');
  const head = file.text.trimStart().slice(0, HEAD_LENGTH);
  return FORMATS.find(([sign]) => sign.test(head))?.[1]() ?? import('./csv.js');
}
