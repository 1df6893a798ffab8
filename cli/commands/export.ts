import type { Scenario } from '../../shared/game/scenario.js';
import { InputError } from '../../shared/util/errors.js';
import { checkName } from '../../shared/util/option-checks.js';
import { defineCommand, type FlagValues } from '../command.js';
import { OUTPUT_FLAGS, positional, textFlag, valueFlag } from '../flags/define.js';
import { loadWithFlags, SCENARIO_FLAGS } from '../flags/scenario.js';
import { printNote } from '../output/terminal.js';
import { writeOutput } from '../output/write-output.js';

interface Played {
  scenario: Scenario;
  result: unknown;
}

export const exportCommand = defineCommand({
  usage: 'export <source> [result]',
  summary: "Write a profile's loads and costs as CSV or GraphML",
  positionals: {
    source: positional('A trace, or the scenario that was played'),
    result: { type: 'string', describe: 'After a scenario: what gnd run, bound or round printed with --json' },
  },
  flags: {
    profile: valueFlag('profile', 'last or best [default: last]', (text) =>
      checkName('profile', text, ['last', 'best']),
    ),
    format: textFlag('format', "csv or graphml [default: by the output file's ending, else csv]"),
    ...OUTPUT_FLAGS,
    ...SCENARIO_FLAGS,
  },
  examples: [
    ['gnd export 7.trace -o last.graphml', 'The last profile, for Gephi'],
    ['gnd export backbone result.json --profile best', 'The best profile of a result, as CSV'],
  ],
  async act(values) {
    const { source, result: path } = values;
    const byEnding = /\.(graphml|xml)$/i.test(values.output ?? '') ? 'graphml' : 'csv';
    const format = checkName('format', values.format ?? byEnding, ['csv', 'graphml']);
    const { usageInResult } = await import('../../scenarios/export/usage.js');
    const { usageAsCsv } = await import('../../scenarios/export/usage.js');
    const { usageAsGraphml } = await import('../../scenarios/export/graphml.js');
    const make = async (): Promise<string> => {
      const { scenario, result } = await (path === undefined
        ? fromTrace(source, values)
        : fromFiles(source, path, values));
      const usage = usageInResult(scenario, result, path ?? source, values.profile);
      return format === 'csv' ? usageAsCsv(scenario, usage) : usageAsGraphml(scenario, usage, printNote);
    };
    await writeOutput(values, make, [source, path, values.demandsFile]);
  },
});

async function fromFiles(
  source: string,
  path: string,
  flags: FlagValues<typeof SCENARIO_FLAGS & typeof OUTPUT_FLAGS>,
): Promise<Played> {
  const { readTextFile } = await import('../../scenarios/text/file.js');
  const { parseJson } = await import('../../scenarios/text/json.js');
  return { scenario: await loadWithFlags(source, flags, flags.output), result: parseJson(await readTextFile(path)) };
}

async function fromTrace(path: string, flags: FlagValues<typeof SCENARIO_FLAGS>): Promise<Played> {
  const idle = Object.entries(flags).find(([name, value]) => name in SCENARIO_FLAGS && value !== undefined);
  if (idle) throw new InputError(`--${idle[0]} has no effect on a trace, which holds its scenario. Leave it out.`);
  const { checkScenario } = await import('../../scenarios/check/index.js');
  const { replay } = await import('../../study/play/replay.js');
  let text = '';
  const result = await replay(path, { onNote: printNote }, { onHeader: (header) => (text = header.scenario) }).catch(
    (error) => {
      if (text || !(error instanceof InputError)) throw error;
      throw new InputError(`${error.message}\nAfter a scenario, name its result too: gnd export SCENARIO RESULT.json`);
    },
  );
  return { scenario: checkScenario(JSON.parse(text), path), result };
}
