import type { Span } from '../../shared/figures/ticks.js';
import type { Cell } from '../../shared/util/csv.js';
import type { Key } from '../../shared/figures/legend.js';

/** What the size and the colour of each resource stand for. Resources go by their numbers on the map. */
export interface Shading {
  /** Loads, or differences in load. */
  amounts: Float64Array;
  amountName: string;
  /** What the size shows, as the end of a sentence, and then what the colour shows. */
  meaning: string;
  keys: Key[];
  /** Among the resources from `first` up to `end`: the amount that is drawn at full size, and the greatest. */
  scale(first: number, end: number): { full: number; span: Span };
  paintOf(resource: number): string;
  cheapestLoadOf?(resource: number): number | undefined;
  describe(resource: number): string[];
  /** For the CSV file, after the resource's id. */
  heads: string[];
  cellsOf(resource: number): Cell[];
}
