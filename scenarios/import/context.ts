import type { InputError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { readTextFile, type Line, type TextFile } from '../text/file.js';
import { NumberReader } from '../text/numbers.js';
import type { ImportOptions } from './options.js';

const MOST_NAMES_SHOWN = 8;

/** Counts what an import drops or ignores, for one note. */
class Omissions {
  private readonly things = new Map<string, { count: number; many?: string }>();
  private readonly fields = new Map<string, Map<string, number>>();

  count(one: string, count = 1, many?: string): void {
    if (count > 0) this.things.set(one, { count: count + (this.things.get(one)?.count ?? 0), many });
  }

  /** Something with a name of the user's, such as the `edge attribute` "capacity". */
  named(kind: string, name: string, count = 1): void {
    const names = this.fields.get(kind) ?? new Map<string, number>();
    this.fields.set(kind, names.set(name, count + (names.get(name) ?? 0)));
  }

  /** Empty if nothing was left out. */
  summary(): string {
    const things = [...this.things].map(([one, { count, many }]) => counted(count, one, many));
    const fields = [...this.fields].map(([kind, names]) => {
      const shown = [...names]
        .slice(0, MOST_NAMES_SHOWN)
        .map(([name, count]) => quote(name) + (count > 1 ? ` (${formatNumber(count)})` : ''));
      if (names.size > shown.length) shown.push(`${formatNumber(names.size - shown.length)} more`);
      return `the ${kind}${names.size > 1 ? 's' : ''} ${shown.join(', ')}`;
    });
    return [...things, ...fields].join('; ');
  }
}

/** One file in the course of an import, with all that its reader needs. */
export class ImportContext {
  readonly numbers: NumberReader;

  constructor(
    readonly file: TextFile,
    readonly options: ImportOptions,
    readonly omitted = new Omissions(),
  ) {
    this.numbers = new NumberReader(file, options.decimal, options.onNote);
  }

  /** Another file of the same import. */
  async open(path: string): Promise<ImportContext> {
    return new ImportContext(await readTextFile(path, this.options), this.options, this.omitted);
  }

  fault(line: Line, problem: string): InputError {
    return this.file.fault(line, problem);
  }

  note(line: Line, remark: string): void {
    this.options.onNote?.(`${this.file.place(line)}: ${remark}`);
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
