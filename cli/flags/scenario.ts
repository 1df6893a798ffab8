import type { DecimalMark } from '../../scenarios/text/numbers.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { protectInputs } from '../../study/util/files.js';
import type { FlagValues } from '../command.js';
import { printNote } from '../output/terminal.js';
import { numberFlag, positional, switchFlag, textFlag } from './define.js';

export const SCENARIO_POSITIONAL = {
  scenario: positional("A scenario file, a bundled scenario's name, or a network file that gnd import reads"),
};

export const COST_FLAGS = {
  alpha: numberFlag('alpha', 'The exponent of the cost sigma + xi * load^alpha [default: 2]'),
  xi: numberFlag('xi', 'The factor of that power [default: 1]'),
  sigma: numberFlag('sigma', 'The cost of being in use [default: so that the mean load is cheapest per unit]'),
} as const;

const group = 'When the file is a network to import:';

/** The flags of every command that takes a scenario. They say how a network file becomes one. */
export const IMPORT_FLAGS = {
  'demands-file': { group, ...textFlag('demands-file', 'Take the demands from this file') },
  demands: { group, ...numberFlag('demands', 'Invent this many random routes [default: 200, if it has no demands]') },
  'demand-seed': { group, ...textFlag('demand-seed', 'The seed of those routes [default: 1]') },
  split: { group, ...numberFlag('split', 'Split each demand into equal players of at most this weight') },
  alpha: { group, ...COST_FLAGS.alpha },
  xi: { group, ...COST_FLAGS.xi },
  sigma: { group, ...COST_FLAGS.sigma },
  directed: { group, ...switchFlag('Read every edge as one-way; --no-directed reads each as two-way') },
  decimal: { group, ...textFlag('decimal', 'point or comma: the decimal mark, where 1,500 is ambiguous') },
  encoding: { group, ...textFlag('encoding', 'The code page of a file that is not Unicode [default: windows-1252]') },
} as const;

/** `output` is what the command will write. It may be none of the files read, such as the trips beside a TNTP network. */
export async function loadWithFlags(
  source: string,
  flags: FlagValues<typeof IMPORT_FLAGS>,
  output?: string,
): Promise<Scenario> {
  const { loadScenario } = await import('../../scenarios/load.js');
  const { demandsFile, demands, demandSeed, split, alpha, xi, sigma, directed, encoding } = flags;
  const decimal = flags.decimal as DecimalMark | undefined;
  const options = { demandsFile, demands, demandSeed, split, alpha, xi, sigma, directed, decimal, encoding };
  return loadScenario(source, { ...options, onNote: printNote, onRead: (path) => protectInputs(output, [path]) });
}
