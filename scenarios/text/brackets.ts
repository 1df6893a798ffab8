import { quote } from '../../shared/util/text.js';
import { DEEPEST_NESTING } from '../limits.js';
import { breaksIn } from './decode.js';
import { memoryMeter, type TextFile } from './text-file.js';

/** A word, or the items between two brackets. */
export interface Item {
  readonly value: string | Item[];
  readonly line: number;
}

const BYTES_EACH_ITEM = 300;

interface BracketSyntax {
  open: string;
  close: string;
  /** Matches a line break, a comment from `#` on, a bracket or a word. What it does not match is white space. */
  token: RegExp;
}

/**
 * Reads words in nested brackets, from an offset to the end of the file. So that a large file never stands in memory
 * as a tree, a group at the top comes empty, and then its items come one by one, as `inner` ones.
 */
export function* readBrackets(
  file: TextFile,
  { open, close, token }: BracketSyntax,
  offset: number,
): Generator<[item: Item, inner: boolean]> {
  const groups: { value: Item[]; line: number }[] = [];
  let keep = memoryMeter(file);
  let line = 1 + breaksIn(file.text.slice(0, offset));
  for (const [text] of file.text.slice(offset).matchAll(token)) {
    let item: Item | undefined;
    if (text === open) {
      if (groups.push({ value: [], line }) > DEEPEST_NESTING) {
        throw file.fault(line, `the nesting is over the limit of ${DEEPEST_NESTING} levels.`);
      }
      if (groups.length === 1) yield [groups[0], false];
    } else if (text === close) {
      item = groups.pop();
      if (!item) throw file.fault(line, `this ${quote(close)} closes nothing.`);
      if (groups.length === 0) continue;
    } else {
      if (text !== '\n' && text[0] !== '#') item = { value: text, line };
      line += breaksIn(text);
    }
    if (!item) continue;
    // What stands inside an item at the second level is freed with that item.
    if (groups.length === 1 && Array.isArray(item.value)) keep = memoryMeter(file);
    keep(BYTES_EACH_ITEM);
    if (groups.length > 1) groups[groups.length - 1].value.push(item);
    else yield [item, groups.length === 1];
  }
  const unclosed = groups.at(-1);
  if (unclosed) throw file.fault(unclosed.line, `this ${quote(open)} is never closed. Is the file cut short?`);
}
