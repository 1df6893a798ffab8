import type { Scenario } from '../../shared/game/scenario.js';
import { randomIndex, randomStream, type Random } from '../../shared/numeric/random.js';
import { InputError } from '../../shared/util/errors.js';
import { checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import type { OnNote } from '../../shared/util/text.js';
import type { CostOptions } from '../cost-model.js';
import { checkCount } from '../limits.js';

/** docs/importing.md describes each, under its flag's name. */
export interface GenerateOptions extends CostOptions {
  size?: number;
  degree?: number;
  players?: number;
  type?: string;
  terminals?: number;
  minWeight?: number;
  maxWeight?: number;
  seed?: string;
  onNote?: OnNote;
}

/** A scenario but for the fields that every kind has alike. */
export type Generated = Omit<Scenario, 'format' | 'name' | 'description'>;

/** Of all requests together: about what fits in a file that can be read again. */
const MOST_ENTRIES = 10_000_000;

export function checkPlayers(players: number, entriesEach = 1): number {
  checkCount('--players', checkWhole('players', players, 1), 'requests');
  if (players * entriesEach <= MOST_ENTRIES) return players;
  throw new InputError('The requests would list over 10,000,000 terminals or weights. Ask for fewer or smaller ones.');
}

/** Each part has its own stream, so that more players or other weights leave the rest as it was. */
export function streamFor(part: 'graph' | 'requests' | 'weights', { seed = '1' }: GenerateOptions): Random {
  return randomStream(seed, 'generate', part);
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
