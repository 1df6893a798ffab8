import { numberOption, type OptionTable } from '../shared/util/option-table.js';
import { LARGEST_ALPHA } from './limits.js';

/** The default cost model, which imports and generators share. */
export interface CostOptions {
  alpha?: number;
  xi?: number;
  sigma?: number;
}

export const COST_OPTIONS: OptionTable<CostOptions> = {
  alpha: numberOption(
    'The exponent of the cost sigma + xi * load^alpha [default: 2]',
    `from 1 to the limit of ${LARGEST_ALPHA}`,
    (alpha) => alpha >= 1 && alpha <= LARGEST_ALPHA,
  ),
  xi: numberOption('The factor of that power [default: 1]', '0 or more', (xi) => xi >= 0),
  sigma: numberOption(
    'The cost of being in use [default: so that the mean load is cheapest per unit]',
    '0 or more',
    (sigma) => sigma >= 0,
  ),
};
