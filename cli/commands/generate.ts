import { defineCommand } from '../command.js';
import { numberFlag, OUTPUT_FLAGS, positional, textFlag } from '../flags/define.js';
import { COST_FLAGS } from '../flags/scenario.js';
import { printNote } from '../output/terminal.js';
import { writeOutput } from '../output/write-output.js';

export const generate = defineCommand({
  usage: 'generate <kind>',
  summary: 'Make a scenario of a standard kind, from a seed',
  positionals: {
    kind: positional('grid, geometric, erdos-renyi, barabasi-albert, fat-tree, machines, braess or figure-1'),
  },
  flags: {
    size: numberFlag(
      'size',
      "A grid's side, a random graph's nodes, a fat tree's k, or machines [default: 8, 50, 4, 5]",
    ),
    degree: numberFlag('degree', "A random graph's mean degree [default: 6]"),
    players: numberFlag('players', 'How many requests [default: 50; braess 6; figure-1 9]'),
    type: textFlag('type', 'The request type on a graph: route, multi-route or connect [default: route]'),
    terminals: numberFlag('terminals', 'The nodes of each connect or multi-route request [default: 4]'),
    'min-weight': numberFlag('min-weight', 'The least weight [default: 1]'),
    'max-weight': numberFlag('max-weight', 'The greatest weight. Weights are whole if both ends are [default: 9]'),
    ...COST_FLAGS,
    seed: textFlag('seed', 'The seed of all that is random [default: 1]'),
    ...OUTPUT_FLAGS,
  },
  examples: [
    ['gnd generate grid --size 10 --players 200 -o grid.json', 'Random routes on a grid'],
    ['gnd generate fat-tree --type connect --terminals 3', 'Multicast groups in a data centre'],
    ['gnd generate figure-1 --players 30', "The paper's bad equilibrium"],
  ],
  async act(values) {
    const { generateScenario } = await import('../../scenarios/generate/index.js');
    const { scenarioText } = await import('../../scenarios/export/json.js');
    await writeOutput(values, async () =>
      scenarioText(generateScenario(values.kind, { ...values, onNote: printNote })),
    );
  },
});
