import { InputError } from '../../shared/util/errors.js';
import { checkCount, checkRoom, MOST_ITEMS } from '../limits.js';

const BYTES_EACH_CELL = 100;

/** A line's number, or a way to find it if that is only worth doing for an error. */
export type Line = number | (() => number) | undefined;

/** A user's file as text, whatever its encoding was. Its lines end in `\n`, and count from 1. */
export class TextFile {
  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  place(line: Line): string {
    return line === undefined ? this.path : `${this.path}, line ${typeof line === 'number' ? line : line()}`;
  }

  fault(line: Line, problem: string): InputError {
    return new InputError(`${this.place(line)}: ${problem}`);
  }

  /** The lines that are not blank, trimmed, with where each starts and ends in the text. */
  *lines(): Generator<[text: string, line: number, start: number, end: number]> {
    const { text } = this;
    for (let start = 0, line = 1; start < text.length; line++) {
      const next = text.indexOf('\n', start) + 1 || text.length;
      const content = text.slice(start, next).trim();
      if (content.length > MOST_ITEMS) checkCells(this.place(line), content);
      if (content) yield [content, line, start, next];
      start = next;
    }
  }
}

/** Adds up the bytes of what a parser keeps, and refuses the file before they fill the memory. Returns the sum. */
export function memoryMeter({ path, text }: TextFile): (bytes: number) => number {
  let total = text.length;
  return (bytes) => {
    checkRoom(path, (total += bytes));
    return total;
  };
}

/** A reader makes all of a line's cells before it can count them. */
function checkCells(place: string, line: string): void {
  let cells = 1;
  for (const mark of '\t;,|: ') for (let at = line.indexOf(mark); at >= 0; at = line.indexOf(mark, at + 1)) cells++;
  checkCount(place, cells, 'cells in a line');
  checkRoom(place, cells * BYTES_EACH_CELL);
}
