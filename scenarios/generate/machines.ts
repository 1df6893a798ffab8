import { checkWhole } from '../../shared/util/option-checks.js';
import { modelCost } from '../cost-model.js';
import { checkCount } from '../limits.js';
import { checkPlayers, weightDrawer, type Generated, type GenerateOptions } from './options.js';

/** Unrelated machines: every job has a weight of its own on each. */
export function machines(options: GenerateOptions): Generated {
  const { size = 5, players = 50 } = options;
  checkCount('--size', checkWhole('size', size, 1), 'resources');
  const drawWeight = weightDrawer(options);
  const resources = Array.from({ length: size }, (_, index) => ({ id: `m${index + 1}` }));
  const requests = Array.from({ length: checkPlayers(players, size) }, (_, index) => ({
    id: `p${index + 1}`,
    type: 'job' as const,
    weights: Object.fromEntries(resources.map(({ id }) => [id, drawWeight()])),
  }));
  // The counterpart of a path of fewest hops is the machine on which a job is lightest.
  const lightest = requests.map(({ weights }) => Object.values(weights).reduce((a, b) => Math.min(a, b)));
  const cost = modelCost(options, () => lightest.reduce((sum, weight) => sum + weight) / size);
  return { cost, resources, requests };
}
