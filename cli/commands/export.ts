import type { Usage } from '../../scenarios/export/usage.js';
import { checkName } from '../../shared/option-checks.js';
import type { Scenario } from '../../shared/scenario.js';
import { defineCommand, type FlagValues } from '../command.js';
import { deliver } from '../deliver.js';
import { OUTPUT_FLAGS, positional, textFlag, valueFlag } from '../flags.js';
import { printNote } from '../output.js';
import { IMPORT_FLAGS, loadWithFlags } from '../scenario-flags.js';

const FLAGS = {
  profile: valueFlag('profile', 'last (default) or best', (text) => checkName('profile', text, ['last', 'best'])),
  format: textFlag('format', "csv or graphml (default: by the output file's ending, else csv)"),
  ...OUTPUT_FLAGS,
  ...IMPORT_FLAGS,
} as const;

export const exportCommand = defineCommand({
  usage: 'export <source> <result>',
  summary: "Write a profile's loads and costs as CSV or GraphML",
  positionals: {
    source: positional('The scenario that was played'),
    result: positional('What gnd run, bound or round printed with --json'),
  },
  flags: FLAGS,
  examples: [['$0 export backbone result.json --profile best -o best.graphml', 'The best profile, for Gephi']],
  async act(values) {
    const byEnding = /\.(graphml|xml)$/i.test(values.output ?? '') ? 'graphml' : 'csv';
    const format = checkName('format', values.format ?? byEnding, ['csv', 'graphml']);
    const { usageAsCsv } = await import('../../scenarios/export/csv.js');
    const { usageAsGraphml } = await import('../../scenarios/export/graphml.js');
    await deliver(values, async () => {
      const [scenario, usage] = await fromResult(values.source, values.result, values);
      return format === 'csv' ? usageAsCsv(scenario, usage) : usageAsGraphml(scenario, usage, printNote);
    });
  },
});

async function fromResult(source: string, path: string, flags: FlagValues<typeof FLAGS>): Promise<[Scenario, Usage[]]> {
  const { usageInResult } = await import('../../scenarios/export/result.js');
  const { readTextFile } = await import('../../scenarios/text/file.js');
  const { parseJson } = await import('../../scenarios/text/json.js');
  const scenario = await loadWithFlags(source, flags);
  return [scenario, usageInResult(scenario, parseJson(await readTextFile(path)), path, flags.profile)];
}
