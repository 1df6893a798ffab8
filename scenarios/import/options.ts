import { InputError } from '../../shared/util/errors.js';
import {
  checkOptions,
  flagOf,
  nameOption,
  namesOf,
  numberOption,
  positiveOption,
  switchOption,
  textOption,
  wholeOption,
  type OptionSpec,
  type OptionTable,
} from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { COST_OPTIONS, type CostOptions } from '../cost-options.js';
import { checkCount } from '../limits.js';
import type { TextOptions } from '../text/file.js';
import { DECIMAL_MARKS, type DecimalMark } from '../text/numbers.js';

/** How a network file becomes a scenario. These are the flags of `gnd import`. */
export interface ImportOptions extends CostOptions, Omit<TextOptions, 'files'> {
  demandsFile?: string;
  /** This many random routes. */
  demands?: number;
  demandSeed?: string;
  /** The largest weight of one player. */
  split?: number;
  /** The edge attribute that the whole cost grows with. */
  length?: string;
  /** The edge attribute that the load is measured against. */
  capacity?: string;
  tollFactor?: number;
  distanceFactor?: number;
  directed?: boolean;
  nodeNames?: 'id' | 'label';
  /** As `SOURCE,TARGET` or `SOURCE,TARGET,DEMAND`: headings, or numbers from 1. */
  columns?: string;
  /** The use whose GMNS links are kept, or `all`. */
  mode?: string;
  header?: boolean;
  delimiter?: 'tab' | 'semicolon' | 'comma' | 'bar' | 'space';
  decimal?: DecimalMark;
}

/** With a source of files, which is not for the library's users. */
export type ReadingOptions = ImportOptions & TextOptions;

const factorOption = (help: string): OptionSpec<number> => numberOption(help, '0 or more', (factor) => factor >= 0);

export const IMPORT_OPTIONS: OptionTable<Omit<ImportOptions, 'onNote' | 'onRead'>> = {
  demandsFile: textOption('Take the demands from this file'),
  demands: wholeOption('Invent this many random routes [default: 200, if it has no demands]', 1),
  demandSeed: textOption('The seed of those routes [default: 1]'),
  split: positiveOption('Split each demand into equal players of at most this weight'),
  ...COST_OPTIONS,
  length: textOption("Multiply each edge's cost by this attribute, over its mean"),
  capacity: textOption("Measure each edge's load against this attribute, over its mean"),
  tollFactor: factorOption("TNTP: add this times a link's toll to its time [default: the file's, or 0]"),
  distanceFactor: factorOption("TNTP: add this times a link's length to its time [default: the file's, or 0]"),
  directed: switchOption('Read every edge as one-way; --no-directed reads each as two-way'),
  nodeNames: nameOption('id or label: how the demands name nodes, where both would fit', ['id', 'label']),
  columns: textOption('SOURCE,TARGET[,DEMAND], by heading or number: in the table of demands, or else of edges'),
  mode: textOption('GMNS: keep the links that allow this use, or all [default: auto]'),
  header: switchOption("A table's first row is a header; --no-header says it is data"),
  delimiter: nameOption('tab, semicolon, comma, bar or space: what separates cells', [
    'tab',
    'semicolon',
    'comma',
    'bar',
    'space',
  ]),
  decimal: nameOption('point or comma: the decimal mark, where 1,500 is ambiguous', DECIMAL_MARKS),
  encoding: textOption('The code page of a file that is not Unicode [default: windows-1252]'),
};

/** The flag of the first of these options that is given. Any file has an encoding, so by default that is left out. */
export function firstGiven(
  options: ImportOptions,
  among = namesOf(IMPORT_OPTIONS).filter((name) => name !== 'encoding'),
): string | undefined {
  const given = among.find((name) => options[name] !== undefined);
  return given && `--${flagOf(given)}`;
}

export function checkImportOptions(options: ImportOptions): void {
  checkOptions(IMPORT_OPTIONS, options);
  checkCount('--demands', options.demands ?? 0, 'requests');
  const columns = columnsIn(options);
  if (columns && (columns.length < 2 || columns.length > 3 || columns.includes(''))) {
    const example = 'as in --columns from,to,trips or --columns 2,3';
    throw new InputError(`--columns takes two or three headings or numbers, ${example}, not ${quote(columns.join())}.`);
  }
}

export function columnsIn({ columns }: ImportOptions): string[] | undefined {
  return columns?.split(',').map((name) => name.trim().normalize());
}
