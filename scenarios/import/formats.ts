import { isJson } from '../text/json.js';
import type { TextFile } from '../text/text-file.js';
import type { ImportContext } from './context.js';
import type { DemandsFile, ParsedNetwork } from './parsed-network.js';

interface Reader {
  read(context: ImportContext): ParsedNetwork | Promise<ParsedNetwork>;
  /** For a format whose files of demands are unlike its networks. */
  readDemands?(context: ImportContext, isNode: (name: string) => boolean): DemandsFile;
}

/** How far into a file its format must show. */
const HEAD_LENGTH = 1 << 16;

/** The first format whose sign is in a file reads it. Readers load on demand, with their libraries. */
const FORMATS: [sign: RegExp, load: () => Promise<Reader>][] = [
  [
    /^\s*<(\?xml|!|(\w+:)?(graphml|network|gexf)\b|(net|routes|demand|osm)[ \n]+\w+(:\w+)?=)/i,
    () => import('./xml.js'),
  ],
  [/^[ \t]*<(NUMBER\s+OF|TOTAL\s+OD|END\s+OF\s+METADATA)/im, () => import('./tntp.js')],
  [/^[ \t]*graph\s*\[|^Creator .*\sgraph\s*\[/im, () => import('./gml.js')],
  [/^[ \t]*(\?SNDlib|(NODES|LINKS|DEMANDS)\s*\(\s*$)/im, () => import('./sndlib.js')],
  [/^[ \t]*(33D32945|SECTION[ \t;]+(Comment|Graph)\b)/im, () => import('./stp.js')],
];

/** These would pass for tables, and be misread. */
const OTHER_FORMATS: [sign: RegExp, what: string][] = [
  [/^\$[OV][MRN]*(;|[ \t]*$)|^\$VISION/m, "SUMO's or VISUM's"],
  [/^\*(vertices|network)[ \t]/im, "Pajek's"],
  [/^%%MatrixMarket/i, "Matrix Market's"],
  [/^p[ \t]+(sp|edge|max|min|col|tw)[ \t]+\d+[ \t]+\d+[ \t]*$/m, "DIMACS's"],
  [/^[ \t]*(strict[ \t]+)?(di)?graph\b[^\n,;{]*\{/im, "Graphviz's"],
];

function headOf({ text }: TextFile): string {
  return text.trimStart().slice(0, HEAD_LENGTH);
}

/** The format is told from the content. Undefined if that shows no sign of one. */
function formatOf(file: TextFile): (() => Promise<Reader>) | undefined {
  if (isJson(file)) return () => import('./node-link.js');
  const head = headOf(file);
  return FORMATS.find(([sign]) => sign.test(head))?.[1];
}

/** What shows no sign of a format is read as a table. */
export function isTable(file: TextFile): boolean {
  return !formatOf(file);
}

export function readerOf(file: TextFile): Promise<Reader> {
  const load = formatOf(file);
  if (load) return load();
  const head = headOf(file);
  const other = OTHER_FORMATS.find(([sign]) => sign.test(head));
  if (!other) return import('./table/edges.js');
  const fix = 'Save a network as GraphML, or demands as a table with the columns source, target and demand.';
  throw file.fault(undefined, `the file is in ${other[1]} format. That is not read. ${fix}`);
}
