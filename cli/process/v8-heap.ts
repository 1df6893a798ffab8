import { setFlagsFromString } from 'node:v8';

/** V8 lets garbage grow to four times what is live. In a long run that looks like a leak, and takes room from agents. */
export function keepHeapTight(): void {
  setFlagsFromString('--heap-growing-percent=40');
}
