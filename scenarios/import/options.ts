import { checkName, checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import { checkCostOptions, type CostOptions } from '../cost-model.js';
import { checkCount } from '../limits.js';
import type { TextOptions } from '../text/file.js';
import { DECIMAL_MARKS, type DecimalMark } from '../text/numbers.js';

/** How a network file becomes a scenario. docs/importing.md describes each, under its flag's name. */
export interface ImportOptions extends CostOptions, TextOptions {
  demandsFile?: string;
  /** This many random routes. */
  demands?: number;
  demandSeed?: string;
  /** The largest weight of one player. */
  split?: number;
  directed?: boolean;
  decimal?: DecimalMark;
}

const FLAGS = {
  demandsFile: '--demands-file',
  demands: '--demands',
  demandSeed: '--demand-seed',
  split: '--split',
  directed: '--directed',
  decimal: '--decimal',
  alpha: '--alpha',
  xi: '--xi',
  sigma: '--sigma',
} satisfies Record<Exclude<keyof ImportOptions, keyof TextOptions>, string>;

type Option = keyof typeof FLAGS;

/** The flag of the first of these options that is given. */
export function firstGiven(options: ImportOptions, among = Object.keys(FLAGS) as Option[]): string | undefined {
  const given = among.find((name) => options[name] !== undefined);
  return given && FLAGS[given];
}

export function checkImportOptions(options: ImportOptions): void {
  const { demands, split, decimal } = options;
  checkCostOptions(options);
  if (demands !== undefined) checkCount('--demands', checkWhole('demands', demands, 1), 'requests');
  if (split !== undefined) checkNumber('split', split, 'above 0', (value) => value > 0);
  if (decimal !== undefined) checkName('decimal', decimal, DECIMAL_MARKS);
}
