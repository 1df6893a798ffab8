// What the page and its workers say to each other. A worker plays one command, so one that is slow can just be ended.
import type { PageMessage } from '../shared/page/messages.js';
import type { Ending, Entry } from '../shared/run/trace-entries.js';
import type { Command, Place, Source } from './script.js';

export const TRACE_NAME = 'playground.trace';

export interface Job {
  /** `watch` plays a batch whenever the page asks for more. `conclude` plays to the end, for the digest and the trace. */
  type: 'watch' | 'conclude';
  source: Source;
  command: Command;
  /** How the command's trace begins, as far as that has been played before. Play goes on from there, as `gnd resume` does. */
  known: Entry[];
}

export type ToWorker = Job | { type: 'more' };

/** `full`: the page holds no more moves. */
export type Stop = Ending['stop'] | 'full';

export interface Batch {
  type: 'batch';
  messages: PageMessage[];
  entries: Entry[];
  /** How far play has come. */
  reached: Place;
  /** Only in the last batch. */
  stop?: Stop;
}

export interface Conclusion {
  type: 'conclusion';
  digest: string;
  trace: Blob;
}

/** A resource, which can fail. */
export interface Link {
  id: string;
  label: string;
}

export type FromWorker =
  /** The command is sound. `links` are its scenario's resources. */
  { type: 'accepted'; links: Link[] } | Batch | Conclusion | { type: 'fault'; message: string };

/** The entries through a place, without the ending of its phase. */
export function entriesThrough(entries: readonly Entry[], { step, phase }: Place): Entry[] {
  const begins = entries.flatMap(({ type }, index) => (type === 'initial' ? index + 1 : []));
  if (phase >= begins.length) return [...entries];
  const isThrough = (change: { step: number }): boolean => change.step <= step;
  const own = entries.slice(begins[phase], begins[phase + 1]).flatMap((entry): Entry[] => {
    if (entry.type !== 'moves') return [];
    const [moves, memories] = [entry.moves.filter(isThrough), entry.memories?.filter(isThrough) ?? []];
    if (moves.length + memories.length === 0) return [];
    return [{ type: 'moves', moves, ...(memories.length > 0 && { memories }), seconds: entry.seconds }];
  });
  return [...entries.slice(0, begins[phase]), ...own];
}
