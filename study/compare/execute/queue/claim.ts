// BullMQ hands a job out again when its lock runs out, which also happens when Redis itself pauses. So a worker claims
// its run, and changes the claim as a sign of life. Another takes over only if Redis answers and the claim stands still.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { boardKey, writeOnBoard } from './messages.js';

export const BEAT_EVERY_MS = 500;
const BEATS_MISSED_BY_THE_DEAD = 8;
const DONE = 'done';

/** Its text is the number of workers lost so far, then a sign of life unless the run was given back. */
export class Claim {
  /** How many workers were lost while they played this run. */
  lost = 0;
  private readonly field: string;

  constructor(
    private readonly redis: Redis,
    private readonly comparison: string,
    key: string,
  ) {
    this.field = `claim:${key}`;
  }

  /** Whether the run may be played, is being played, or has been reported. */
  async look(signal: AbortSignal): Promise<'free' | 'held' | 'done'> {
    const read = (): Promise<string | null> => this.redis.hget(boardKey(this.comparison), this.field);
    const first = await read();
    if (first === DONE) return 'done';
    const [lost = '0', beat] = first?.split(' ') ?? [];
    for (let missed = 0; beat && missed < BEATS_MISSED_BY_THE_DEAD; missed++) {
      await sleep(BEAT_EVERY_MS, undefined, { signal });
      const now = await read();
      if (now !== first) return now === DONE ? 'done' : 'held';
    }
    this.lost = Number(lost) + (beat ? 1 : 0);
    return 'free';
  }

  /** False if the comparison is gone. */
  beat(): Promise<boolean> {
    return this.write(`${this.lost} ${randomUUID()}`);
  }

  giveBack(): Promise<boolean> {
    return this.write(String(this.lost));
  }

  finish(): Promise<boolean> {
    return this.write(DONE);
  }

  private write(text: string): Promise<boolean> {
    return writeOnBoard(this.redis, this.comparison, this.field, text);
  }
}
