import { EDIT_OPTIONS } from '../../scenarios/edit-options.js';
import { GENERATE_OPTIONS } from '../../scenarios/generate/options.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { defineCommand } from '../command.js';
import { flagsOf, OUTPUT_FLAGS, positional } from '../flags/define.js';
import { EDIT_FLAGS } from '../flags/scenario.js';
import { printNote } from '../output/terminal.js';
import { writeOutput } from '../output/write-output.js';

export const generate = defineCommand({
  usage: 'generate <kind>',
  summary: 'Make a scenario of a standard kind, from a seed',
  positionals: {
    kind: positional(
      'grid, geometric, erdos-renyi, barabasi-albert, fat-tree, machines, or another generator that gnd list shows',
    ),
  },
  flags: { ...flagsOf(GENERATE_OPTIONS), ...OUTPUT_FLAGS, ...EDIT_FLAGS },
  examples: [
    ['gnd generate grid --size 10 --players 200 -o grid.json', 'Random routes on a grid'],
    ['gnd generate fat-tree --type connect --terminals 3', 'Multicast groups in a data centre'],
    ['gnd generate figure-1 --players 30', "The paper's bad equilibrium"],
  ],
  async act(values) {
    await import('../../scenarios/heap.js');
    const { generateScenario } = await import('../../scenarios/generate/index.js');
    const { scenarioText } = await import('../../scenarios/export/json.js');
    const { prepareScenario } = await import('../../study/play/prepare/index.js');
    await writeOutput(values, async () => {
      const scenario = generateScenario(values.kind, { ...values, onNote: printNote });
      return scenarioText(await prepareScenario(scenario, pickOptions(EDIT_OPTIONS, values)));
    });
  },
});
