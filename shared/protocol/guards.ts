// Checks for values that come from a socket or a file. Some are on the hot path, so they are plain code.
import type { Reply } from '../game/request.js';
import type { Move } from '../run/history.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function isReply(value: unknown): value is Reply {
  if (!Array.isArray(value)) return false;
  for (let index = 0, previous = -1; index < value.length; previous = value[index++]) {
    if (!Number.isInteger(value[index]) || value[index] <= previous) return false;
  }
  return true;
}

export function isMove(value: unknown): value is Move {
  return (
    isRecord(value) && isCount(value.step) && isCount(value.player) && isNumber(value.gain) && isReply(value.reply)
  );
}
