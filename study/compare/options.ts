// Apart from the code, so that the library's declarations need no other package's.
import type { OnNote } from '../../shared/util/text.js';
import type { PlanOptions } from './plan/index.js';

export interface Progress {
  played: number;
  total: number;
}

export interface ComparisonOptions extends PlanOptions {
  /** How many runs to play at a time. The default is one per core. */
  jobs?: number;
  /** A folder that keeps finished runs, so that they are not played again. */
  out?: string;
  /** `I/N` plays only the runs whose index leaves `I - 1` when divided by `N`, and finds no bounds. It needs `out`. */
  shard?: string;
  /** The address of a Redis server, from which `gnd worker` processes take the runs. */
  queue?: string;
  /** Ends the comparison early. What is finished is returned, with `interrupted: true`. */
  signal?: AbortSignal;
  /** Counts the runs that must be played, not those that were saved. */
  onProgress?: (progress: Progress) => void;
  onNote?: OnNote;
}

export interface ReplayComparisonOptions extends Pick<ComparisonOptions, 'jobs' | 'signal' | 'onProgress'> {
  /** The paths of your own rules and sharings. Each is known by its content. A plan never loads code. */
  modules?: readonly string[];
}
