import type { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { DEEPEST_NESTING } from '../limits.js';
import { memoryMeter, type TextFile } from './text-file.js';

/** The keys and indices that lead to a value. */
export type Path = readonly PropertyKey[];

/** Such as `requests[3].weights["a b"]`. */
export function describePath(path: Path): string {
  const step = (key: PropertyKey): string => {
    if (typeof key !== 'string') return `[${String(key)}]`;
    return /^[a-z$]\w{0,40}$/i.test(key) ? `.${key}` : `[${quote(key)}]`;
  };
  return path.map(step).join('').replace(/^\./, '');
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids them in a string
const PLAIN_CHARACTERS = /[^"\\\0-\x1f]*/y;
/** Python writes the last three. They are refused only where a number is needed. */
const WORDS = Object.entries({ true: true, false: false, null: null, NaN, Infinity, '-Infinity': -Infinity });
const BYTES_EACH = { list: 200, object: 80, value: 45, field: 150 };
/** An object with more is kept as a hash table, which takes more memory. */
const FEW_FIELDS = 100;
/** Far more than any of our formats has at its top. */
const MOST_FIELDS = 10_000;
const FIELDS_OF_IDS = new Set<unknown>(['id', 'key', 'source', 'target', 'terminals', 'pairs', 'replies', 'start']);

/**
 * Unlike `JSON.parse`, this names the line of a fault, refuses a repeated key and bounds the nesting.
 * An id with more digits than a double holds stays text.
 */
export function parseJson(file: TextFile): unknown {
  return new JsonParser(file).document();
}

/** The line of the value at `path`, or of the nearest value around it. It parses again, so it is for errors only. */
export function lineOfPath(file: TextFile, path: Path): number {
  let found = 1;
  new JsonParser(file, (at, line) => {
    if (at.length <= path.length && at.every((key, depth) => key === path[depth])) found = line;
  }).document();
  return found;
}

/** The fields of the outermost object, each with its number of items if it is a list. Far quicker than parsing. */
export function surveyJson({ text }: TextFile): Map<string, number> {
  const fields = new Map<string, number>();
  let [depth, start, end, field, commas] = [0, 0, 0, '', 0];
  for (let at = 0; at < text.length && fields.size <= MOST_FIELDS; at++) {
    const character = text[at];
    if (character === '"') {
      for (start = ++at; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      end = at;
    } else if (character === ':' && depth === 1) fields.set((field = text.slice(start, end)), (commas = 0));
    else if (character === ',' && depth === 2) commas++;
    else if (character === '[' || character === '{') depth++;
    else if ((character === ']' || character === '}') && --depth === 1 && character === ']')
      fields.set(field, commas + 1);
  }
  // A file that is cut short is as much over a limit.
  if (depth > 1) fields.set(field, commas + 1);
  return fields;
}

class JsonParser {
  private readonly text: string;
  private readonly path: PropertyKey[] = [];
  private readonly keep: (bytes: number) => number;
  private at = 0;
  private line = 1;

  constructor(
    private readonly file: TextFile,
    private readonly onValue?: (path: Path, line: number) => void,
  ) {
    this.text = file.text;
    this.keep = memoryMeter(file);
  }

  document(): unknown {
    const value = this.value();
    if (this.peek()) throw this.expected('the end of the file');
    return value;
  }

  private value(): unknown {
    const first = this.peek();
    this.onValue?.(this.path, this.line);
    this.keep(first === '[' ? BYTES_EACH.list : first === '{' ? BYTES_EACH.object : BYTES_EACH.value);
    if (first === '"') return this.string();
    if (first !== '{' && first !== '[') return this.numberOrWord();
    if (this.path.length === DEEPEST_NESTING) {
      throw this.file.fault(this.line, `the nesting is over the limit of ${DEEPEST_NESTING} levels.`);
    }
    this.at++;
    return first === '{' ? this.object() : this.array();
  }

  private object(): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    if (this.take('}')) return object;
    let size = 0;
    do {
      if (this.peek() !== '"') throw this.expected('a name in double quotes');
      const key = this.string();
      if (++size > FEW_FIELDS) this.keep(BYTES_EACH.field);
      if (Object.hasOwn(object, key)) throw this.file.fault(this.line, `${quote(key)} is given twice. Keep one.`);
      if (!this.take(':')) throw this.expected('a colon');
      const value = this.member(key);
      if (key !== '__proto__') object[key] = value;
      else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    } while (this.take(','));
    if (!this.take('}')) throw this.expected('a comma or }');
    return object;
  }

  private array(): unknown[] {
    const array: unknown[] = [];
    if (this.take(']')) return array;
    do array.push(this.member(array.length));
    while (this.take(','));
    if (!this.take(']')) throw this.expected('a comma or ]');
    return array;
  }

  private member(key: PropertyKey): unknown {
    this.path.push(key);
    const value = this.value();
    this.path.pop();
    return value;
  }

  private string(): string {
    const start = this.at++;
    for (let escaped = false; this.skip(PLAIN_CHARACTERS); escaped = true) {
      const stop = this.text[this.at];
      if (stop === '"') return escaped ? this.unescape(start, ++this.at) : this.text.slice(start + 1, this.at++);
      if (stop !== '\\') break;
      this.at += 2;
    }
    throw this.expected('a closing quote');
  }

  private unescape(start: number, end: number): string {
    try {
      return JSON.parse(this.text.slice(start, end));
    } catch {
      throw this.file.fault(this.line, 'a text holds an escape that JSON does not know. Write a backslash as \\\\.');
    }
  }

  private numberOrWord(): unknown {
    const start = this.at;
    if (this.skip(NUMBER)) {
      const digits = this.text.slice(start, this.at);
      return digits.length > 15 && /^-?\d+$/.test(digits) && this.isAtId() ? digits : Number(digits);
    }
    const word = WORDS.find(([text]) => this.text.startsWith(text, start));
    if (!word) throw this.expected('a value');
    this.at += word[0].length;
    return word[1];
  }

  private isAtId(): boolean {
    return FIELDS_OF_IDS.has(this.path.findLast((key) => typeof key === 'string')) && this.path.at(-2) !== 'weights';
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** The next character that is not white space, if there is one. */
  private peek(): string | undefined {
    for (; ; this.at++) {
      const next = this.text[this.at];
      if (next === '\n') this.line++;
      else if (next !== ' ' && next !== '\t' && next !== '\u00a0') return next;
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private expected(what: string): InputError {
    const rest = this.text.slice(this.at, this.at + 20);
    if (!rest) return this.file.fault(this.line, `the JSON ends where it needs ${what}. Is the file cut short?`);
    const before = this.text.slice(Math.max(0, this.at - 200), this.at);
    let fix = '';
    if (/\d,$/.test(before) && /^\d/.test(rest)) fix = ' Write a number with a decimal point, and no commas.';
    else if (before.trimEnd().endsWith(',') && /^[\]}]/.test(rest)) fix = ' Remove the comma before it.';
    else if (/^(\/[/*]|#)/.test(rest)) fix = ' JSON has no comments.';
    const found = rest[0] === '\n' ? 'the end of the line' : quote(rest.split('\n')[0]);
    return this.file.fault(this.line, `the JSON needs ${what} here, not ${found}.${fix}`);
  }
}

export function isJson({ text, path }: TextFile): boolean {
  return /^\s*(\{|\[\s*[[{\]"])/.test(text) || (/\.json(\.gz)?$/i.test(path) && /^\s*(\[|\/[/*]|null\b)/.test(text));
}
