import { defineCommand } from '../command.js';
import { OUTPUT_FLAGS } from '../flags/define.js';
import { writeOutput } from '../output/write-output.js';

export const schema = defineCommand({
  usage: 'schema',
  summary: "Print the scenario format's JSON Schema, for editors",
  positionals: {},
  flags: OUTPUT_FLAGS,
  examples: [['gnd schema -o gnd.schema.json', 'Then name it in a scenario\'s "$schema" field']],
  async act(values) {
    const { scenarioJsonSchema } = await import('../../scenarios/check/schema.js');
    await writeOutput(values, async () => `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
  },
});
