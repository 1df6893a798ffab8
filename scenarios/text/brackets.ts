import { quote } from '../../shared/util/text.js';
import { DEEPEST_NESTING } from '../limits.js';
import { breaksIn } from './decode.js';
import type { TextFile } from './file.js';

/** A word, or the items between two brackets. */
export interface Item {
  readonly value: string | Item[];
  readonly line: number;
}

interface BracketSyntax {
  open: string;
  close: string;
  /** Matches a line break, a comment from `#` on, a bracket or a word. What it does not match is white space. */
  token: RegExp;
}

/** Reads words in nested brackets, from an offset to the end of the file. */
export function parseBrackets(file: TextFile, { open, close, token }: BracketSyntax, offset: number): Item[] {
  const top: Item[] = [];
  const groups = [{ value: top, line: 0 }];
  let line = 1 + breaksIn(file.text.slice(0, offset));
  for (const [text] of file.text.slice(offset).matchAll(token)) {
    const items = groups[groups.length - 1].value;
    if (text === open) {
      const group = { value: [], line };
      items.push(group);
      if (groups.push(group) > DEEPEST_NESTING + 1) {
        throw file.fault(line, `the nesting is over the limit of ${DEEPEST_NESTING} levels.`);
      }
    } else if (text === close) {
      if (items === top) throw file.fault(line, `this ${quote(close)} closes nothing.`);
      groups.pop();
    } else {
      if (text !== '\n' && text[0] !== '#') items.push({ value: text, line });
      line += breaksIn(text);
    }
  }
  if (groups.length === 1) return top;
  throw file.fault(groups[groups.length - 1].line, `this ${quote(open)} is never closed. Is the file cut short?`);
}
