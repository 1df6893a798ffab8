// Curves are most of a large comparison, and each is needed only once more. So all but the latest wait in a temporary file.
import { randomUUID } from 'node:crypto';
import { openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CurvePoint } from '../../shared/results/comparison.js';

const PAGE_NUMBERS = 1 << 19;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Reads as its points do, and is written as them. */
export class StoredCurve implements Iterable<CurvePoint> {
  constructor(
    private readonly page: Page,
    private readonly start: number,
    private readonly length: number,
  ) {}

  toJSON(): CurvePoint[] {
    const numbers = this.page.read(this.start, 2 * this.length);
    return Array.from({ length: this.length }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
  }

  [Symbol.iterator](): Iterator<CurvePoint> {
    return this.toJSON().values();
  }
}

/** Its file has no name, and lasts until the process ends. So it is for a command, not for the library. */
export class CurveStore {
  private page = new Page(0);
  private file?: number;
  private written = 0;

  constructor(private readonly pageNumbers = PAGE_NUMBERS) {}

  keep(points: readonly CurvePoint[]): StoredCurve {
    if (!this.page.hasRoom(2 * points.length)) {
      this.putAway(this.page);
      this.page = new Page(Math.max(this.pageNumbers, 2 * points.length));
    }
    return new StoredCurve(this.page, this.page.add(points), points.length);
  }

  private putAway(page: Page): void {
    if (page.size === 0) return;
    try {
      this.file ??= openNameless();
      this.written += page.moveTo(this.file, this.written);
    } catch {
      // Without room on the disk, the page stays in memory.
    }
  }
}

class Page {
  size = 0;
  private place: Float64Array | { file: number; position: number };

  constructor(private readonly room: number) {
    this.place = new Float64Array(room);
  }

  hasRoom(numbers: number): boolean {
    return this.size + numbers <= this.room;
  }

  /** Gives where the points start. Only the latest page is added to, and that is in memory. */
  add(points: readonly CurvePoint[]): number {
    const [numbers, start] = [this.place as Float64Array, this.size];
    for (const [step, cost] of points) {
      numbers[this.size++] = step;
      numbers[this.size++] = cost;
    }
    return start;
  }

  /** Gives the number of bytes written. */
  moveTo(file: number, position: number): number {
    const bytes = this.size * BYTES;
    if (writeSync(file, this.place as Float64Array, 0, bytes, position) < bytes) return 0;
    this.place = { file, position };
    return bytes;
  }

  read(start: number, count: number): Float64Array {
    if (this.place instanceof Float64Array) return this.place.subarray(start, start + count);
    const numbers = new Float64Array(count);
    readSync(this.place.file, numbers, 0, count * BYTES, this.place.position + start * BYTES);
    return numbers;
  }
}

function openNameless(): number {
  const path = join(tmpdir(), `gnd-curves-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
