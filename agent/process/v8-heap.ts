import { setFlagsFromString } from 'node:v8';

let isTight = false;

/** V8 lets garbage grow to four times what is live. In a long run that looks like a leak, and takes room from other processes. */
export function keepHeapTight(): void {
  if (isTight) return;
  isTight = true;
  setFlagsFromString('--heap-growing-percent=40');
}
