import { formatNumber } from '../../shared/util/numbers.js';
import { MOST_ITEMS } from '../limits.js';
import { checkSize } from '../text/size.js';
import type { ImportContext } from './context.js';
import type { Demand } from './parsed-network.js';

const CHECK_EVERY = 10_000;

/** Gathers the cells of a matrix, where zeros may be most, and stops as soon as the others pass a limit. */
export class DemandList {
  readonly positive: Demand[] = [];
  private routes = 0;

  constructor(private readonly context: ImportContext) {}

  add(demand: Demand): void {
    if (demand.size === 0) return this.context.omitted.count('zero demand');
    this.positive.push(demand);
    if (demand.source === demand.target) return;
    if (++this.routes > MOST_ITEMS) {
      throw this.context.fault(demand.line, `the demands are over the limit of ${formatNumber(MOST_ITEMS)} requests.`);
    }
    if (this.routes % CHECK_EVERY === 0) checkSize(this.context.file, { requests: this.routes });
  }
}
