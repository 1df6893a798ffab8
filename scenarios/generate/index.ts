import type { Scenario } from '../../shared/game/scenario.js';
import { InputError } from '../../shared/util/errors.js';
import { checkOptions, flagOf, namesOf } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { checkScenario } from '../check/index.js';
import { braess, figure1 } from './classics.js';
import { barabasiAlbert, erdosRenyi, fatTree, geometric, grid, type Topology } from './graphs.js';
import { machines } from './machines.js';
import { onGraph } from './on-graph.js';
import { GENERATE_OPTIONS, type Generated, type GenerateOptions } from './options.js';

type Option = Exclude<keyof GenerateOptions, 'onNote'>;

interface Kind {
  make(options: GenerateOptions): Generated;
  takes: Option[];
}

const DRAWN: Option[] = ['size', 'players', 'minWeight', 'maxWeight', 'alpha', 'xi', 'sigma', 'seed'];

function graphKind(build: (options: GenerateOptions) => Topology, ...more: Option[]): Kind {
  return { make: (options) => onGraph(build(options), options), takes: [...DRAWN, 'type', 'terminals', ...more] };
}

// Every kind takes a seed, so that a script can pass one to all.
const KINDS: Record<string, Kind> = {
  grid: graphKind(grid),
  geometric: graphKind(geometric, 'degree'),
  'erdos-renyi': graphKind(erdosRenyi, 'degree'),
  'barabasi-albert': graphKind(barabasiAlbert, 'degree'),
  'fat-tree': graphKind(fatTree),
  machines: { make: machines, takes: DRAWN },
  braess: { make: braess, takes: ['players', 'seed'] },
  'figure-1': { make: figure1, takes: ['players', 'alpha', 'xi', 'seed'] },
};

export const KIND_NAMES = Object.keys(KINDS);

const spelt = (option: Option): string => `--${flagOf(option)}`;

/** The same kind and options give the same scenario, on any machine. Its description says how to make it again. */
export function generateScenario(kind: string, options: GenerateOptions = {}): Scenario {
  if (!Object.hasOwn(KINDS, kind)) {
    throw new InputError(`There is no kind ${quote(kind)}. The kinds are ${KIND_NAMES.join(', ')}.`);
  }
  const { make, takes } = KINDS[kind];
  const given = namesOf(GENERATE_OPTIONS).filter((option) => options[option] !== undefined);
  const idle = given.find((option) => !takes.includes(option));
  if (idle) throw new InputError(`${kind} has no use for ${spelt(idle)}. It takes ${takes.map(spelt).join(', ')}.`);
  checkOptions(GENERATE_OPTIONS, options);

  const command = ['gnd generate', kind, ...given.map((option) => `${spelt(option)} ${options[option]}`)].join(' ');
  return checkScenario(
    { format: 'gnd-scenario/1', name: kind, description: `Made by: ${command}`, ...make(options) },
    kind,
  );
}
