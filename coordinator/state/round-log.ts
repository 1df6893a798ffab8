import type { Reply } from '../../shared/game/request.js';
import { decode, encode } from '../../shared/protocol/codec.js';
import type { Move } from '../../shared/run/history.js';
import { zlib } from '../../shared/util/node-builtins.js';

const MOVES_PER_BATCH = 4096;

/** Every move of a run whose players learn, packed in batches of whole rounds. An agent that takes over a player needs them all. */
export class RoundLog {
  /** The moves since the last batch. */
  latest: Move[] = [];
  private readonly batches: Uint8Array[] = [];

  constructor(readonly initial: readonly Reply[]) {}

  get batchCount(): number {
    return this.batches.length;
  }

  batch(index: number): Move[] {
    return decode(zlib?.inflateRawSync(this.batches[index]) ?? this.batches[index]) as Move[];
  }

  addRound(moves: readonly Move[]): void {
    for (const move of moves) this.latest.push(move);
    if (this.latest.length < MOVES_PER_BATCH) return;
    const bytes = encode(this.latest);
    this.batches.push(Uint8Array.from(zlib?.deflateRawSync(bytes, { level: 1 }) ?? bytes));
    this.latest = [];
  }
}
