import { quote, type OnNote } from '../../shared/util/text.js';
import type { Line, TextFile } from './text-file.js';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** Digits may be grouped in threes, by the other mark, by a space or by an apostrophe. */
const SPELLINGS = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

function valueWith(mark: DecimalMark, text: string): number | undefined {
  if (!SPELLINGS[mark].test(text)) return undefined;
  return Number(mark === 'point' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.'));
}

/** Reads the numbers of one file, which must all have the same decimal mark. */
export class NumberReader {
  /** Where commas may well be decimal, `1.500` is as doubtful as `1,500` is everywhere. */
  doubtsPoints = false;
  private mark: DecimalMark | undefined;
  /** The number that showed the mark, unless the user gave it. */
  private witness: string | undefined;
  private hasNoted = false;

  constructor(
    private readonly file: TextFile,
    given: DecimalMark | undefined,
    private readonly onNote: OnNote | undefined,
  ) {
    this.mark = given;
  }

  /** Takes the mark from a number that can be read only one way. Call it ahead, so later numbers settle earlier ones. */
  learnFrom(text: string): void {
    if (this.mark) return;
    const fitting = DECIMAL_MARKS.filter((mark) => SPELLINGS[mark].test(text));
    if (fitting.length === 1) [this.mark, this.witness] = [fitting[0], text];
  }

  /** `what` names the number in an error, such as "the demand". */
  read(text: string, line: Line, what: string): number {
    const value = /^\d+$/.test(text) ? Number(text) : this.readMarked(text, line, what);
    if (!Number.isFinite(value)) throw this.file.fault(line, `${what}, ${quote(text)}, would overflow a double.`);
    return value;
  }

  readNonNegative(text: string, line: Line, what: string): number {
    const value = this.read(text, line, what);
    if (value < 0) throw this.file.fault(line, `${what} must be 0 or more, not ${quote(text)}.`);
    return value;
  }

  private readMarked(text: string, line: Line, what: string): number {
    this.learnFrom(text);
    const values = { point: valueWith('point', text), comma: valueWith('comma', text) };
    const { point, comma } = values;
    if (point === undefined && comma === undefined) {
      throw this.file.fault(line, text ? `${what} must be a number, not ${quote(text)}.` : `${what} is missing.`);
    }
    const isPlain = point === comma || (!text.includes(',') && !this.doubtsPoints && this.mark !== 'comma');
    if (point !== undefined && isPlain) return point;
    if (!this.mark) {
      const choices = `Give --decimal point to read it as ${point}, or --decimal comma to read it as ${comma}.`;
      throw this.file.fault(line, `${what}, ${quote(text)}, is ambiguous. ${choices}`);
    }

    const value = values[this.mark];
    const reason = `${this.witness ? `${quote(this.witness)} has` : '--decimal asks for'} a decimal ${this.mark}`;
    if (value === undefined) {
      throw this.file.fault(line, `${what} is ${quote(text)}, but ${reason}. Write every number with the same mark.`);
    }
    if (this.witness && point !== undefined && comma !== undefined && !this.hasNoted) {
      this.hasNoted = true;
      this.onNote?.(`${this.file.place(line)}: ${quote(text)} is read as ${value}, since ${reason}. See --decimal.`);
    }
    return value;
  }
}
