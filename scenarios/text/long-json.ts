// Reads a JSON object whose lists may be too long for one string, as those of a comparison are, item by item.
import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { causeOf, codeOf, InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { checkRoom } from '../limits.js';
import { breaksIn, unicodeOf } from './decode.js';
import { lineOfPath, parseJson, type Path } from './json.js';
import { TextFile } from './text-file.js';

/** Of one item, or of all that is in no list. A string cannot be much longer. */
const MOST_CHARACTERS = 500e6;
const OPENING_BYTES = 64;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map((character) =>
  character.charCodeAt(0),
);

export type LongJson =
  /** `placeOf` names the file and the line. */
  | { json: Record<string, unknown>; placeOf(path: Path): string }
  /** It is no JSON object, and begins so. Nothing, if it is empty. */
  | { opening: string };

/** `keep` is handed each item of the object's lists as it is read, and gives what stands for it. The file may be a pipe. */
export async function readLongJson(path: string, keep: (item: unknown) => unknown): Promise<LongJson> {
  let splitter: Splitter | undefined;
  try {
    for await (const text of textOf(path)) {
      if (!splitter && !/\S/.test(text)) continue;
      if (!splitter && !/^\s*\{/.test(text)) return { opening: text.trimStart().slice(0, OPENING_BYTES) };
      (splitter ??= new Splitter(path, keep)).add(text);
    }
  } catch (error) {
    const code = codeOf(error);
    if (code?.startsWith('Z_'))
      throw new InputError(`${path}: the gzip file is damaged or cut short. Fetch or pack it again.`);
    throw code ? new InputError(`Cannot read ${quote(path)}: ${causeOf(error)}.`) : error;
  }
  return splitter?.end() ?? { opening: '' };
}

/** Unpacked and decoded, as a shell or an editor may have left it. */
async function* textOf(path: string): AsyncGenerator<string> {
  let [opening, chunks] = await peek(createReadStream(path, { highWaterMark: 1 << 18 }));
  if (opening[0] === 0x1f && opening[1] === 0x8b)
    [opening, chunks] = await peek(pipeline(Readable.from(chunks), createGunzip(), () => undefined));
  const encoding = unicodeOf(opening.subarray(0, 4)) ?? 'utf-8';
  let decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  for await (const chunk of chunks) {
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      text = (decoder = new TextDecoder('windows-1252')).decode(chunk, { stream: true });
    }
    yield text;
  }
}

/** The first bytes of a stream, and all of it. */
async function peek(stream: Readable): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const rest: AsyncIterableIterator<Buffer> = stream[Symbol.asyncIterator]();
  let opening = Buffer.alloc(0);
  for (let next; opening.length < OPENING_BYTES && !(next = await rest.next()).done;)
    opening = Buffer.concat([opening, next.value]);
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield opening;
      yield* rest;
    } finally {
      stream.destroy();
    }
  }
  return [opening, all()];
}

class Splitter {
  /** The text without its lists' items. Each list holds its index in `lists`, and the line breaks that it had. */
  private frame = '';
  private readonly lists: { items: unknown[]; lines: number[] }[] = [];
  /** What has been read of the present item. Undefined outside the lists. */
  private item?: string;
  /** The line on which `item` begins, or `frame` ends. */
  private line = 1;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;

  constructor(
    private readonly path: string,
    private readonly keep: (item: unknown) => unknown,
  ) {}

  add(text: string): void {
    let { depth, isInString } = this;
    let [from, at] = [0, Number(this.isEscaped)];
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isInString) {
        if (code === BACKSLASH) at++;
        else if (code === QUOTE) isInString = false;
      } else if (code === QUOTE) isInString = true;
      else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        if (++depth !== 2 || code !== OPEN_LIST) continue;
        this.append(text.slice(from, (from = at + 1)));
        this.frame += this.lists.push({ items: [], lines: [] }) - 1;
        this.item = '';
      } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
        if (--depth === 1 && this.item !== undefined) this.endItem(this.item + text.slice(from, (from = at)), true);
      } else if (code === COMMA && depth === 2 && this.item !== undefined) {
        this.endItem(this.item + text.slice(from, at), false);
        from = at + 1;
      }
    }
    Object.assign(this, { depth, isInString, isEscaped: at > text.length });
    this.append(text.slice(from));
  }

  end(): LongJson {
    if (this.item !== undefined)
      throw new TextFile(this.path, '').fault(this.line, 'the JSON ends inside a list. Is the file cut short?');
    // Tools that join or convert files leave a second mark at the start, or DOS's end-of-file mark.
    const frame = this.fileOf(this.frame.trim().endsWith('\x1a') ? this.frame.trim().slice(0, -1) : this.frame);
    const lines = new Map<PropertyKey, number[]>();
    const fields = Object.entries(parseJson(frame) as object).map(([name, value]) => {
      if (!Array.isArray(value)) return [name, value];
      lines.set(name, this.lists[value[0]].lines);
      return [name, this.lists[value[0]].items];
    });
    return {
      json: Object.fromEntries(fields),
      placeOf: (path) => frame.place(lines.get(path[0])?.[Number(path[1])] ?? lineOfPath(frame, path)),
    };
  }

  private append(text: string): void {
    const length = (this.item ?? this.frame).length + text.length;
    if (length > MOST_CHARACTERS)
      throw new InputError(`${this.path}: one part of the JSON is over the limit of ${MOST_CHARACTERS / 1e6} MB.`);
    checkRoom(this.path, 2 * length);
    if (this.item !== undefined) return void (this.item += text);
    this.frame += text;
    this.line += breaksIn(text);
  }

  private endItem(text: string, isLast: boolean): void {
    const { items, lines } = this.lists[this.lists.length - 1];
    const start = text.search(/\S/);
    if (start >= 0 || !isLast || items.length > 0) {
      items.push(this.keep(this.parse(text)));
      lines.push(this.line + breaksIn(text.slice(0, start)));
    }
    const breaks = breaksIn(text);
    this.frame += '\n'.repeat(breaks);
    this.line += breaks;
    this.item = isLast ? undefined : '';
  }

  private parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      // Far slower, but it names the line and the mend.
      return parseJson(this.fileOf('\n'.repeat(this.line - 1) + text));
    }
  }

  private fileOf(text: string): TextFile {
    return new TextFile(this.path, text.replace(/^\ufeff+/, '').replaceAll('\r', ''));
  }
}
