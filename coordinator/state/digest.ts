import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Reply } from '../../shared/game/request.js';
import { crypto } from '../../shared/util/node-builtins.js';

const TWO_TO_32 = 0x1_0000_0000;

/**
 * SHA-256 of the initial replies, as moves of step 0, and of every move. Each is the little-endian 32-bit words: the
 * step's low and high halves, the player, the reply's length, its resources.
 */
export class Digest {
  private readonly hash = crypto?.createHash('sha256') ?? sha256.create();
  private readonly pending = new DataView(new ArrayBuffer(2048));
  private length = 0;

  add(step: number, player: number, reply: Reply): void {
    this.word(step % TWO_TO_32);
    this.word(Math.floor(step / TWO_TO_32));
    this.word(player);
    this.word(reply.length);
    for (let index = 0; index < reply.length; index++) this.word(reply[index]);
  }

  hex(): string {
    this.flush();
    return bytesToHex(('copy' in this.hash ? this.hash.copy() : this.hash.clone()).digest());
  }

  private word(value: number): void {
    if (this.length === this.pending.byteLength) this.flush();
    this.pending.setUint32(this.length, value, true);
    this.length += 4;
  }

  private flush(): void {
    this.hash.update(new Uint8Array(this.pending.buffer, 0, this.length));
    this.length = 0;
  }
}

/** SHA-256 of digests in hexadecimal, one after the other. */
export function digestOfAll(digests: readonly string[]): string {
  return bytesToHex(sha256(new TextEncoder().encode(digests.join(''))));
}
