import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison } from '../../shared/results/comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { omitOptions, pickOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { RULE_SETTINGS } from '../../study/compare/rule-name.js';
import { defineCommand } from '../command.js';
import { BOUND_FLAGS, boundWithFlags } from '../flags/bound.js';
import { flagsOf, JSON_FLAG, numberFlag, positional, switchFlag, textFlag, valueFlag } from '../flags/define.js';
import { AGENTS_FLAG } from '../flags/run.js';
import { loadWithFlags, SCENARIO_FLAGS } from '../flags/scenario.js';
import { printRuns } from '../output/comparison-csv.js';
import { progressBar } from '../output/comparison-progress.js';
import { printComparison } from '../output/comparison-text.js';
import { printError, printJson, printNote } from '../output/terminal.js';
import { EXIT, interruptSignal } from '../process/exit.js';

const FAILURES_SHOWN = 10;

const readList = (text: string): string[] => text.split(',').map((name) => name.trim());

const FLAGS = {
  rules: valueFlag(
    'rules',
    'Rules, joined by commas; each may have options, as in random:delay=10 [default: random]',
    readList,
  ),
  seeds: numberFlag('seeds', 'Play every rule on the seeds 1 to this [default: 10]'),
  sharing: valueFlag('sharing', "Sharings, joined by commas [default: each rule's own]", readList),
  ...flagsOf(omitOptions(RULE_SETTINGS, ['sharing'])),
  agents: { ...AGENTS_FLAG.agents, describe: 'Agent processes for each run of free-running [default: 2]' },
  jobs: numberFlag('jobs', 'How many runs to play at a time [default: one per core]'),
  out: textFlag('out', 'Keep finished runs in this folder, and skip those that are there'),
  queue: textFlag('queue', 'Hand the runs to gnd worker processes, through this redis://HOST:PORT'),
  ...JSON_FLAG,
  csv: switchFlag('Print a row for each run, as CSV'),
  ...BOUND_FLAGS,
  ...SCENARIO_FLAGS,
};

export const compare = defineCommand({
  usage: 'compare <scenarios..>',
  summary: 'Play several rules on the same seeds, and report means with 95% intervals',
  positionals: {
    scenarios: {
      ...positional('Scenario files, bundled scenarios, or network files that gnd import reads'),
      array: true,
    },
  },
  flags: FLAGS,
  examples: [
    ['gnd compare backbone --rules random,max-gain,simultaneous --seeds 20', 'Which rule does best?'],
    ['gnd compare backbone --rules random,random:delay=10 --out runs --csv', 'What delay costs; saved, and as CSV'],
    ['gnd compare braess --sharing shapley,marginal --bound --exact', 'Observed prices of anarchy and stability'],
  ],
  async act(flags) {
    const { rules, seeds, agents, jobs, out, queue, json, csv } = flags;
    if (json && csv) throw new InputError('--json and --csv do not go together. Choose one.');
    const scenarios: Scenario[] = [];
    for (const source of flags.scenarios) scenarios.push(await loadWithFlags(source, flags));
    const study = await import('../../study/compare/index.js');
    const signal = interruptSignal();
    const bar = progressBar();
    const options = {
      ...pickOptions(RULE_SETTINGS, flags),
      ...{ rules, seeds, sharing: flags.sharing, agents, jobs, out, queue },
      ...{ signal, onProgress: bar.update, onNote: printNote },
    };
    const comparison = await study
      .compare(scenarios, options, (scenario) => boundWithFlags(scenario, flags, signal))
      .finally(bar.stop);
    (json ? printJson : csv ? printRuns : printComparison)(comparison);
    reportMissingRuns(comparison, out);
  },
});

function reportMissingRuns({ seeds, runs, summary, failures, interrupted }: Comparison, out: string | undefined): void {
  const total = counted(seeds * summary.length, 'run');
  for (const { scenario, rule, sharing, seed, error } of failures.slice(0, FAILURES_SHOWN))
    printError(`${quote(rule)} on ${quote(scenario)}, ${sharing} sharing, seed ${seed}: ${error}`);
  if (failures.length > 0) {
    const rest = failures.length > FAILURES_SHOWN ? ' --json lists them all.' : '';
    printError(`${formatNumber(failures.length)} of ${total} failed, and the figures leave those out.${rest}`);
    process.exitCode ??= EXIT.failed;
  }
  if (!interrupted) return;
  const fix = out === undefined ? 'With --out they would be kept.' : 'The same command plays the rest.';
  printNote(`Interrupted with ${formatNumber(runs.length)} of ${total} finished. ${fix}`);
}
