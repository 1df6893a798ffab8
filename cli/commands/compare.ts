import { keepHeapTight } from '../../agent/process/v8-heap.js';
import { EDIT_OPTIONS } from '../../scenarios/edit-options.js';
import { IMPORT_OPTIONS } from '../../scenarios/import/options.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Comparison, CurvePoint } from '../../shared/results/comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { counted, formatNumber, parseNumber } from '../../shared/util/numbers.js';
import { omitOptions, pickOptions } from '../../shared/util/option-table.js';
import { describeRun } from '../../shared/wording/comparison.js';
import { startWorkersAhead } from '../../study/compare/execute/workers.js';
import type { Progress } from '../../study/compare/options.js';
import { RULE_SETTINGS } from '../../study/compare/plan/rule-name.js';
import { defineCommand } from '../command.js';
import { BOUND_FLAGS, searchWithFlags, wantsBound } from '../flags/bound.js';
import { flagsOf, JSON_FLAG, numberFlag, positional, switchFlag, textFlag, valueFlag } from '../flags/define.js';
import { AGENTS_FLAG, PHASE_FLAGS } from '../flags/run.js';
import { readingWithFlags, SCENARIO_FLAGS } from '../flags/scenario.js';
import { printRuns } from '../output/comparison-csv.js';
import { progressBar } from '../output/comparison-progress.js';
import { printComparison } from '../output/comparison-text.js';
import { printError, printJson, printNote } from '../output/terminal.js';
import { EXIT, exit, interruptSignal } from '../process/exit.js';

const FAILURES_SHOWN = 10;
/** Started before the plan tells how many runs there are. */
const THREADS_AHEAD = 2;

const readList = (text: string): string[] => text.split(',').map((name) => name.trim());

const FLAGS = {
  rules: valueFlag(
    'rules',
    'Rules, joined by commas; each may have options, as in random:delay=10 [default: random]',
    readList,
  ),
  seeds: valueFlag(
    'seeds',
    'N for the seeds 1 to N, or values such as 11..20 [default: 10; with --instances, seed i on instance i]',
    (text) => parseNumber(text) ?? text,
  ),
  vary: {
    type: 'string',
    requiresArg: true,
    describe:
      'NAME=VALUES, for an option of a run, an edit, an import or a generator, or then.NAME for a setting of the second phase. VALUES is like 1.5,2,3 or 0..10 or 0..1:0.25 or 1..64:x2. Repeat it to play every combination',
    coerce: (given: string | string[]) => [given].flat(),
  } as const,
  instances: numberFlag('instances', "Play a generator's seeds 1 to this, or those of an import's random demands"),
  sharing: valueFlag('sharing', "Sharings, joined by commas [default: each rule's own]", readList),
  ...flagsOf(omitOptions(RULE_SETTINGS, ['sharing'])),
  agents: { ...AGENTS_FLAG.agents, describe: 'Agent processes for each run of free-running [default: 2]' },
  jobs: numberFlag('jobs', 'How many runs to play at a time [default: one per core]'),
  out: textFlag('out', 'Keep finished runs in this folder, and skip those that are there'),
  shard: textFlag('shard', 'I/N: with --out, play and save only the I-th of N parts, as in a job array'),
  queue: textFlag('queue', 'Hand the runs to gnd worker processes, through this redis://HOST:PORT'),
  ...JSON_FLAG,
  csv: switchFlag('Print a row for each run, as CSV'),
  ...PHASE_FLAGS,
  ...BOUND_FLAGS,
  ...SCENARIO_FLAGS,
};

/** A tight heap costs some time, which only a sweep of this many runs gets back in memory. */
const LARGE_SWEEP = 10_000;

export const compare = defineCommand({
  usage: 'compare <scenarios..>',
  summary: 'Play several rules, or sweep any option, and report means with 95% intervals',
  positionals: {
    scenarios: {
      ...positional(
        'Scenario files, bundled scenarios, generators such as grid:size=10, or network files that gnd import reads',
      ),
      array: true,
    },
  },
  flags: FLAGS,
  examples: [
    ['gnd compare backbone --rules random,max-gain,simultaneous --seeds 20', 'Which rule does best?'],
    ['gnd compare backbone --rules random,random:delay=10 --out runs --csv', 'What delay costs; saved, and as CSV'],
    ['gnd compare grid:size=6 --instances 20 --vary sigma-scale=0.25..4:x2', 'A sweep over 20 generated networks'],
    ['gnd compare backbone --seeds 1000 --out runs --shard 3/8', 'One of eight parts, for a cluster'],
    ['gnd compare backbone --vary close=each', 'What closing each link costs'],
    ['gnd compare backbone --vary then.close=each', 'What each link costs when it fails, after play has settled'],
    ['gnd compare braess --sharing shapley,marginal --bound --exact', 'Observed prices of anarchy and stability'],
  ],
  async act(flags) {
    const { rules, sharing, seeds, vary, instances, agents, jobs, out, shard, queue, json, csv } = flags;
    if (json && csv) throw new InputError('--json and --csv do not go together. Choose one.');
    if (queue === undefined) startWorkersAhead(jobs === 1 ? 1 : THREADS_AHEAD);
    const study = await import('../../study/compare/index.js');
    const { readPhases } = await import('../../study/play/phases/sources.js');
    const given = await readPhases(flags.phases, flags.then, readingWithFlags(flags));
    const [phases, places] = [given.map(({ settings }) => settings), given.map(({ place }) => place)];
    const signal = interruptSignal();
    const boundOf = wantsBound(flags) ? (one: Scenario) => searchWithFlags(one, flags, signal) : undefined;
    const store = json ? new (await import('../../study/compare/curve-store.js')).CurveStore() : undefined;
    const keep = (curve: CurvePoint[]): unknown => store?.keep(curve);
    const bar = progressBar();
    const onProgress = (progress: Progress): void => {
      if (progress.total >= LARGE_SWEEP) keepHeapTight();
      bar.update(progress);
    };
    const options = {
      ...pickOptions({ ...RULE_SETTINGS, ...EDIT_OPTIONS, ...IMPORT_OPTIONS }, flags),
      ...{ rules, sharing, seeds, vary, instances, agents, jobs, out, shard, queue },
      ...(phases.length > 0 && { phases }),
      ...{ signal, onProgress, onNote: printNote },
    };
    const report = (comparison: Comparison<unknown>): void => {
      if (shard === undefined) (json ? printJson : csv ? printRuns : printComparison)(comparison);
      reportFailures(comparison);
    };
    try {
      const comparison = await study.compare(flags.scenarios, options, { keep, boundOf, places, onPlanning: bar.plan });
      report(comparison);
      if (shard !== undefined) return printNote(describeShard(shard, comparison, signal.aborted));
      const fix = out === undefined ? 'With --out they would be kept.' : 'The same command plays the rest.';
      if (comparison.interrupted) printNote(`Interrupted with ${describeFinished(comparison)}. ${fix}`);
    } catch (error) {
      if (error instanceof study.UnfinishedComparison && error.comparison.runs.length > 0) {
        report(error.comparison);
        printNote(`Stopped with ${describeFinished(error.comparison)}.`);
      }
      throw error;
    } finally {
      bar.stop();
    }
  },
});

function reportFailures({ failures, planned }: Comparison<unknown>): void {
  if (failures.length === 0) return;
  for (const failure of failures.slice(0, FAILURES_SHOWN)) printError(`${describeRun(failure)}: ${failure.error}`);
  const rest = failures.length > FAILURES_SHOWN ? ' --json lists them all.' : '';
  printError(
    `${formatNumber(failures.length)} of ${counted(planned, 'run')} failed, and the figures leave those out.${rest}`,
  );
  exit.status ??= EXIT.failed;
}

function describeShard(shard: string, comparison: Comparison<unknown>, isInterrupted: boolean): string {
  const finished = describeFinished(comparison);
  if (!isInterrupted && comparison.runs.length + comparison.failures.length === 0)
    return `Shard ${shard} has nothing to play: there are more shards than runs, counting those with one first phase as one.`;
  return isInterrupted
    ? `Shard ${shard} was interrupted with ${finished}. The same command plays the rest of it.`
    : `Shard ${shard} is done, with ${finished}. The same command without --shard reports on all shards.`;
}

function describeFinished({ runs, planned }: Comparison<unknown>): string {
  return `${formatNumber(runs.length)} of ${counted(planned, 'run')} finished`;
}
