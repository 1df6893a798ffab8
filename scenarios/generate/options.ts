import type { Scenario } from '../../shared/game/scenario.js';
import { randomIndex, legacyStream, type Random } from '../../shared/numeric/random.js';
import { InputError } from '../../shared/util/errors.js';
import { checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import { numberOption, textOption, type OptionTable } from '../../shared/util/option-table.js';
import type { OnNote } from '../../shared/util/text.js';
import { COST_OPTIONS, type CostOptions } from '../cost-options.js';
import { checkCount, checkRoom } from '../limits.js';

/** The flags of `gnd generate`. */
export interface GenerateOptions extends CostOptions {
  size?: number;
  degree?: number;
  players?: number;
  type?: string;
  terminals?: number;
  minWeight?: number;
  maxWeight?: number;
  variant?: number;
  seed?: string;
  onNote?: OnNote;
}

/** Ranges that depend on the kind are checked by the kind. A scenario's description lists them in this order. */
export const GENERATE_OPTIONS: OptionTable<Omit<GenerateOptions, 'onNote'>> = {
  size: numberOption("A grid's side, a random graph's nodes, a fat tree's k, or machines [default: 8, 50, 4, 5]"),
  players: numberOption('How many requests [default: 50; braess 6; figure-1 9; harmonic and theorem-9.6 8]'),
  minWeight: numberOption('The least weight [default: 1]'),
  maxWeight: numberOption('The greatest weight. Weights are whole if both ends are [default: 9]'),
  ...COST_OPTIONS,
  seed: textOption('The seed of all that is random [default: 1]'),
  degree: numberOption("A random graph's mean degree [default: 6]"),
  type: textOption('The request type on a graph: route, multi-route or connect [default: route]'),
  terminals: numberOption('The nodes of each connect or multi-route request [default: 4]'),
  variant: numberOption(
    "Which of theorem-11.9's instances: 1 has light requests, 2 heavier ones [default: 1]",
    '1 or 2',
    (variant) => variant === 1 || variant === 2,
  ),
};

/** A scenario but for the fields that every kind has alike. */
export type Generated = Omit<Scenario, 'format' | 'name' | 'description'>;

/** Of all requests together: about what fits in a file that can be read again. */
const MOST_ENTRIES = 10_000_000;
const BYTES_EACH = { request: 800, entry: 150 };

export function checkPlayers(players: number, entriesEach = 1): number {
  checkCount('--players', checkWhole('players', players, 1), 'requests');
  if (players * entriesEach <= MOST_ENTRIES) {
    checkRoom('--players', players * (BYTES_EACH.request + BYTES_EACH.entry * entriesEach));
    return players;
  }
  throw new InputError(
    'The requests would list over 10,000,000 terminals, weights or resources. Ask for fewer or smaller ones.',
  );
}

/** Each part has its own stream, so that more players or other weights leave the rest as it was. */
export function streamFor(part: 'graph' | 'requests' | 'weights', { seed = '1' }: GenerateOptions): Random {
  return legacyStream(seed, 'generate', part);
}

/** Draws uniform weights: whole numbers if both ends are whole. */
export function weightDrawer(options: GenerateOptions): () => number {
  const { minWeight = Math.min(1, options.maxWeight ?? 1), maxWeight = Math.max(9, minWeight) } = options;
  checkNumber('max-weight', maxWeight, 'above 0', (value) => value > 0);
  checkNumber('min-weight', minWeight, `above 0, and ${maxWeight} at most`, (value) => value > 0 && value <= maxWeight);
  const random = streamFor('weights', options);
  const spread = maxWeight - minWeight;
  const areWhole = Number.isInteger(minWeight) && Number.isInteger(maxWeight);
  return () => minWeight + (areWhole ? randomIndex(random, spread + 1) : spread * random());
}
