import { keepHeapTight } from '../../agent/process/v8-heap.js';
import { InputError } from '../../shared/util/errors.js';
import { defineCommand } from '../command.js';
import { OUTPUT_FLAGS, positional } from '../flags/define.js';
import { loadWithFlags, SCENARIO_FLAGS } from '../flags/scenario.js';
import { writeOutput } from '../output/write-output.js';

export const importCommand = defineCommand({
  usage: 'import <network> [traffic]',
  summary: 'Turn a network file into a scenario',
  positionals: {
    network: positional(
      'Node-link or graphology JSON, GraphML, GEXF, GML, SNDlib, TNTP, GMNS, STP, PACE, an edge list or a matrix',
    ),
    traffic: { type: 'string', describe: 'Its demands: CSV rows or a matrix, an SNDlib matrix or TNTP trips' },
  },
  flags: { ...OUTPUT_FLAGS, ...SCENARIO_FLAGS },
  examples: [
    ['gnd import edges.csv demands.csv -o mine.json', 'Make a scenario of two tables'],
    ['gnd import Geant2012.graphml --demands 500 --alpha 3', 'Give a topology random routes and cubic costs'],
    ['gnd import SiouxFalls_net.tntp --split 10', 'A road network, in players of at most ten trips'],
  ],
  async act(values) {
    const { network, traffic } = values;
    if (traffic !== undefined && values.demandsFile !== undefined) {
      throw new InputError('The demands are given twice: as the second file and as --demands-file. Give them once.');
    }
    keepHeapTight();
    const { scenarioText } = await import('../../scenarios/export/json.js');
    const flags = { ...values, demandsFile: traffic ?? values.demandsFile };
    const make = async (): Promise<Generator<string>> =>
      scenarioText(await loadWithFlags(network, flags, values.output));
    await writeOutput(values, make, [network, flags.demandsFile]);
  },
});
