import { InputError } from '../../shared/util/errors.js';
import { buffer } from '../../shared/util/node-builtins.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { TextFile } from './text-file.js';

const hexOf = (bytes: Uint8Array): string => [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
const latinOf = (bytes: Uint8Array, from: number, to: number): string =>
  String.fromCharCode(...bytes.subarray(from, to));

/** By the bytes that a file starts with, in hexadecimal. */
const NOT_TEXT = [
  [hexOf(new TextEncoder().encode('gnd-trace/')), 'the file is a trace. Give it to gnd replay, resume or report.'],
  ['1f8b', 'the file is packed twice. Unpack it with gunzip.'],
  ['fd377a585a00', 'the file is packed with xz. Unpack it, or pack it with gzip.'],
  ['28b52ffd', 'the file is packed with zstd. Unpack it, or pack it with gzip.'],
  ['425a6839314159', 'the file is packed with bzip2. Unpack it, or pack it with gzip.'],
  ['504b0304', 'the file is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.'],
  ['d0cf11e0', 'the file is a workbook. Save the sheet as CSV.'],
  ['fffe0000', 'the file is in UTF-32. Save it as UTF-8.'],
  ['0000feff', 'the file is in UTF-32. Save it as UTF-8.'],
];
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const USUAL_CODE_PAGE = 'windows-1252';

export function textFileOf(bytes: Uint8Array, path: string, encoding?: string, onNote?: OnNote): TextFile {
  const text = withPlainBreaks(decode(bytes, path, encoding, onNote));
  if (!/\S/.test(text)) throw new InputError(`${path}: the file is empty.`);
  return new TextFile(path, text);
}

/** Python's csv module on Windows ends a line with `\r\r\n`; old Macs end one with `\r`. */
function withPlainBreaks(text: string): string {
  if (!text.includes('\r')) return text;
  // In pieces, since `replace` holds all its matches at once.
  const pieces = text.match(/[^]{1,65536}\r{0,9}\n?/g) ?? [];
  const plain = (breaks: string): string => (breaks.endsWith('\n') ? '\n' : '\n'.repeat(breaks.length));
  return pieces.map((piece) => piece.replace(/\r+\n?/g, plain)).join('');
}

/** Bytes as text. Only a code page cannot be told from the bytes: unless the file or the user names it, a note does. */
function decode(bytes: Uint8Array, path: string, given?: string, onNote?: OnNote): string {
  const refusal = byStart(bytes, NOT_TEXT);
  if (refusal) throw new InputError(`${path}: ${refusal}`);

  if (latinOf(bytes, 257, 263) === 'ustar\0' || latinOf(bytes, 257, 265) === 'ustar  \0')
    throw new InputError(`${path}: the file is a tar archive. Unpack it, and name the network's file.`);

  const known = unicodeOf(bytes) ?? given ?? declaredCodePage(bytes);
  if (!known) refuseMixture(bytes, path);
  const text = decodeAs(known ?? USUAL_CODE_PAGE, bytes, path);
  if (text.includes('\0'))
    throw new InputError(`${path}: the file is not text, or it is damaged: it holds zero bytes.`);
  if (!known) {
    const first = text.search(/[^\0-\x7f]/);
    const example = text.slice(Math.max(0, first - 10), first + 10).replace(/\s+/g, ' ');
    onNote?.(
      `${path} is not UTF-8, so it is read as Windows-1252: ${quote(example)}. If that is wrong, give --encoding.`,
    );
  }
  // Tools that join or convert files leave a second mark at the start, or DOS's end-of-file mark.
  return text.slice(text.search(/[^\ufeff]|$/), text.endsWith('\x1a') ? -1 : undefined);
}

/** The kind of Unicode that the bytes are in, if any. */
export function unicodeOf(bytes: Uint8Array): string | undefined {
  return byStart(bytes, BYTE_ORDER_MARKS) ?? unmarkedUnicode(bytes);
}

function byStart(bytes: Uint8Array, table: string[][]): string | undefined {
  const start = hexOf(bytes.subarray(0, 16));
  return table.find(([signature]) => start.startsWith(signature))?.[1];
}

function unmarkedUnicode(bytes: Uint8Array): string | undefined {
  // In UTF-16, every other byte of Latin text is zero.
  const zero = bytes.subarray(0, 64).indexOf(0);
  if (zero >= 0 && bytes.length % 2 === 0) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

function isUtf8(bytes: Uint8Array): boolean {
  if (buffer) return buffer.isUtf8(bytes);
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** An editor that saves in another encoding leaves XML's declaration as it was, so a claim to Unicode is not taken. */
function declaredCodePage(bytes: Uint8Array): string | undefined {
  return /<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(latinOf(bytes, 0, 200))?.[1];
}

/** Reading a code page's way would garble every letter that is in UTF-8. */
function refuseMixture(bytes: Uint8Array, path: string): void {
  const text = new TextDecoder().decode(bytes);
  if (!/[^\0-\x7f\ufffd]/.test(text)) return;
  const line = 1 + breaksIn(text.slice(0, text.indexOf('\ufffd')));
  const fix = 'Retype it, or name the code page of the whole file with --encoding.';
  throw new InputError(`${path}, line ${line}: a character is not UTF-8, though others are. ${fix}`);
}

export function breaksIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function decodeAs(encoding: string, bytes: Uint8Array, path: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // As a stream, because some versions of Node take a short cut that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw new InputError(
      error instanceof RangeError
        ? `${path}: the encoding ${quote(encoding)} is not known. Give --encoding a name such as windows-1250.`
        : `${path}: the file is not valid ${encoding}. It may be cut short or damaged; save it again as UTF-8.`,
    );
  }
}
