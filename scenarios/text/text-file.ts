import { InputError } from '../../shared/util/errors.js';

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
      if (content) yield [content, line, start, next];
      start = next;
    }
  }
}
