// A file's format is told from its content.
import { namesOf } from '../../shared/util/option-table.js';
import { isJson } from '../text/json.js';
import type { TextFile } from '../text/text-file.js';

/** How far into a file its format must show. */
const HEAD_LENGTH = 1 << 16;

/** The first that is in a file decides. */
const SIGNS = {
  xml: /^\s*<(\?xml|!|(\w+:)?(graphml|network|gexf)\b|(net|routes|demand|osm)[ \n]+\w+(:\w+)?=)/i,
  tntp: /^[ \t]*<(NUMBER\s+OF|TOTAL\s+OD|END\s+OF\s+METADATA)/im,
  gml: /^[ \t]*graph\s*\[|^Creator .*\sgraph\s*\[/im,
  sndlib: /^[ \t]*(\?SNDlib|(NODES|LINKS|DEMANDS)\s*\(\s*$)/im,
  stp: /^[ \t]*(33D32945|SECTION[ \t;]+(Comment|Graph)\b)/im,
};

/** These would pass for tables, and be misread. */
const OTHER_FORMATS: [sign: RegExp, what: string][] = [
  [/^\$[OV][MRN]*(;|[ \t]*$)|^\$VISION/m, "SUMO's or VISUM's"],
  [/^\*(vertices|network)[ \t]/im, "Pajek's"],
  [/^%%MatrixMarket/i, "Matrix Market's"],
  [/^p[ \t]+(sp|edge|max|min|col|tw)[ \t]+\d+[ \t]+\d+[ \t]*$/m, "DIMACS's"],
  [/^[ \t]*(strict[ \t]+)?(di)?graph\b[^\n,;{]*\{/im, "Graphviz's"],
];

export type Format = keyof typeof SIGNS | 'json' | 'table';

function headOf({ text }: TextFile): string {
  return text.trimStart().slice(0, HEAD_LENGTH);
}

/** What shows no sign of a format is read as a table. */
export function formatOf(file: TextFile): Format {
  if (isJson(file)) return 'json';
  const head = headOf(file);
  return namesOf(SIGNS).find((format) => SIGNS[format].test(head)) ?? 'table';
}

export function refuseOtherFormats(file: TextFile): void {
  const head = headOf(file);
  const other = OTHER_FORMATS.find(([sign]) => sign.test(head));
  const fix = 'Save a network as GraphML, or demands as a table with the columns source, target and demand.';
  if (other) throw file.fault(undefined, `the file is in ${other[1]} format. That is not read. ${fix}`);
}
