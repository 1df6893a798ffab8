import { isRecord } from './guards.js';

const PIECE_LENGTH = 1 << 16;

/** The text of `JSON.stringify`, handed over in pieces, so that a million players' profiles or a sweep's runs are never one string. */
export function writeJson(value: unknown, write: (piece: string) => void): void {
  let piece = '';
  const handOver = (): void => {
    if (piece.length < PIECE_LENGTH) return;
    write(piece);
    piece = '';
  };
  const add = (part: unknown): void => {
    if (Array.isArray(part) && isRecord(part[0])) {
      part.forEach((item, index) => {
        piece += (index === 0 ? '[' : ',') + (JSON.stringify(item) ?? 'null');
        handOver();
      });
      piece += ']';
      return;
    }
    if (!isPlain(part)) {
      piece += JSON.stringify(part);
      return;
    }
    let separator = '';
    piece += '{';
    for (const key of Object.keys(part)) {
      const member = part[key];
      if (member === undefined || typeof member === 'function') continue;
      piece += `${separator}${JSON.stringify(key)}:`;
      separator = ',';
      add(member);
      handOver();
    }
    piece += '}';
  };
  add(value);
  write(piece);
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && typeof value.toJSON !== 'function';
}
