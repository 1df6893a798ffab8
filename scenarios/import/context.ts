import type { InputError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { readTextFile } from '../text/file.js';
import type { Line, TextFile } from '../text/text-file.js';
import { NumberReader } from '../text/numbers.js';
import { Omissions } from './omissions.js';
import { firstGiven, type ReadingOptions } from './options.js';

/** One file in the course of an import, with all that its reader needs. */
export class ImportContext {
  readonly numbers: NumberReader;
  readonly omitted = new Omissions();
  /** How it was read, if it holds a table of edges or of demands. */
  table?: Required<Pick<ReadingOptions, 'delimiter' | 'header'>>;

  constructor(
    readonly file: TextFile,
    readonly options: ReadingOptions,
    /** The files of the import so far, the network's first. */
    readonly all: ImportContext[] = [],
  ) {
    this.numbers = new NumberReader(file, options.decimal, options.onNote);
    all.push(this);
  }

  /** Another file of the same import. It is read once, since it may be a pipe. */
  async open(path: string): Promise<ImportContext> {
    const known = this.all.slice(1).find(({ file }) => file.path === path);
    return known ?? new ImportContext(await readTextFile(path, this.options), this.options, this.all);
  }

  fault(line: Line, problem: string): InputError {
    return this.file.fault(line, problem);
  }

  note(line: Line, remark: string): void {
    this.options.onNote?.(`${this.file.place(line)}: ${remark}`);
  }

  /** Refuses these options, if any is given. */
  refuse(options: Parameters<typeof firstGiven>[1], reason: string): void {
    const flag = firstGiven(this.options, options);
    if (flag) throw this.fault(undefined, `${flag} would have no effect, since ${reason}. Leave it out.`);
  }

  /** Refuses a file that holds another number of things than its header declares. */
  checkDeclared(declared: Declared | undefined, found: number, one: string): void {
    if (!declared || declared.count === found) return;
    const fix = found < declared.count ? 'Is it cut short? If not, correct this line.' : 'Correct this line.';
    const counts = `${counted(declared.count, one)}, but the file holds ${formatNumber(found)}`;
    throw this.fault(declared.line, `the header declares ${counts}. ${fix}`);
  }

  whole(text: string | undefined, line: number, what: string): number {
    if (text !== undefined && /^\d{1,15}$/.test(text)) return Number(text);
    throw this.fault(line, text ? `${what} must be a whole number, not ${quote(text)}.` : `${what} is missing.`);
  }
}

/** A count in a file's header. */
export interface Declared {
  count: number;
  line: number;
}
