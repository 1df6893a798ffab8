// Checks for values that come from a socket or a file. Some are on the hot path, so they are plain code.
import type { Reply } from '../game/request.js';
import type { Move } from '../run/history.js';
import { isCount, isNumber, isRecord } from '../util/guards.js';
import { MOST_MEMORY_BYTES } from './messages.js';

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

export function isMemory(value: unknown): value is string {
  if (typeof value !== 'string' || value.length > MOST_MEMORY_BYTES) return false;
  try {
    JSON.parse(value);
    return true;
  } catch {
    return false;
  }
}
