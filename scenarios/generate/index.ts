// Makes scenarios of standard kinds, the same on every machine. Nothing here needs Node, so a page can bundle it.
// `graphs` builds topologies, to which `on-graph` adds requests and costs. `machines`, `classics` and `worst-cases` make
// whole games. `options` has the table of their options, and `spec` reads the form `grid:size=10`.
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
import { harmonic, theorem119, theorem96 } from './worst-cases.js';

type Option = Exclude<keyof GenerateOptions, 'onNote'>;

interface Kind {
  description: string;
  /** Whose model or game it is. */
  by: string;
  make(options: GenerateOptions): Generated;
  takes: Option[];
}

const DRAWN: Option[] = ['size', 'players', 'minWeight', 'maxWeight', 'alpha', 'xi', 'sigma', 'seed'];

function graphKind(build: (options: GenerateOptions) => Topology, ...more: Option[]): Pick<Kind, 'make' | 'takes'> {
  return { make: (options) => onGraph(build(options), options), takes: [...DRAWN, 'type', 'terminals', ...more] };
}

// Every kind takes a seed, so that a script can pass one to all.
const KINDS: Record<string, Kind> = {
  grid: { description: 'Random requests on a square grid.', by: 'gnd-sim', ...graphKind(grid) },
  geometric: {
    description: 'Random requests on random points in a square, joined where they are near.',
    by: 'Gilbert',
    ...graphKind(geometric, 'degree'),
  },
  'erdos-renyi': {
    description: 'Random requests on a graph in which every link is as likely.',
    by: 'Erdős, Rényi',
    ...graphKind(erdosRenyi, 'degree'),
  },
  'barabasi-albert': {
    description: 'Random requests on a graph with hubs, grown by preferential attachment.',
    by: 'Barabási, Albert',
    ...graphKind(barabasiAlbert, 'degree'),
  },
  'fat-tree': {
    description: "Random requests between a data centre's hosts, under three layers of switches.",
    by: 'Al-Fares, Loukissas, Vahdat',
    ...graphKind(fatTree),
  },
  machines: {
    description: 'Jobs with a random weight of their own on each machine.',
    by: 'gnd-sim',
    make: machines,
    takes: DRAWN,
  },
  braess: {
    description: 'A short cut that slows everyone, for any number of drivers.',
    by: 'Braess',
    make: braess,
    takes: ['players', 'seed'],
  },
  'figure-1': {
    description: 'An equilibrium of N players that costs (N + 1) / 3 times the optimum.',
    by: 'the paper',
    make: figure1,
    takes: ['players', 'alpha', 'xi', 'seed'],
  },
  harmonic: {
    description: 'The only equilibrium of N players costs 1 + 1/2 + ... + 1/N, where 1.001 is possible.',
    by: 'Anshelevich and others',
    make: harmonic,
    takes: ['players', 'seed'],
  },
  'theorem-9.6': {
    description: "Under round-robin, last over best comes within 1.2 of that theorem's bound. It is not in the paper.",
    by: 'gnd-sim',
    make: theorem96,
    takes: ['players', 'seed'],
  },
  'theorem-11.9': {
    description: 'Two instances that gnd round --scale-weights cannot tell apart, so it does badly on one.',
    by: 'the paper',
    make: theorem119,
    takes: ['variant', 'alpha', 'sigma', 'seed'],
  },
};

export const KIND_NAMES = Object.keys(KINDS);

/** As `gnd list` shows them. */
export const GENERATORS = Object.entries(KINDS).map(([name, { description, by }]) => ({ name, description, by }));

export const optionsOfKind = (kind: string): Option[] => KINDS[kind].takes;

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
