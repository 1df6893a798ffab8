import { existsSync } from 'node:fs';
import { keepHeapTight } from '../../agent/process/v8-heap.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { ComparisonReplay, ReadComparison } from '../../shared/results/comparison.js';
import type { Result } from '../../shared/results/result.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { protectInputs } from '../../study/play/files.js';
import { defineCommand, type FlagValues } from '../command.js';
import { numberFlag, positional, RESULT_FLAGS, switchFlag, textFlag } from '../flags/define.js';
import { moduleFlag } from '../flags/run.js';
import { VIEW_FLAG } from '../flags/view.js';
import { progressBar } from '../output/comparison-progress.js';
import { printResult } from '../output/result-text.js';
import { print, printJson, printNote } from '../output/terminal.js';
import { watchWithFlags } from '../page/live-page.js';
import { traceCommands } from '../play.js';
import { interruptSignal } from '../process/exit.js';

const FOR_TRACES = {
  'to-step': numberFlag('to-step', 'Stop after this step'),
  csv: switchFlag('Print a row per move, with its gain, the cost, and what its player had seen'),
  ...VIEW_FLAG,
};

const FOR_COMPARISONS = {
  run: numberFlag('run', 'For a comparison: play only the run at this index of its runs, counted from 0'),
  trace: textFlag('trace', 'Write the run that --run names to this file'),
  force: switchFlag('Replace that file if it exists'),
  ...moduleFlag('rule'),
  jobs: numberFlag('jobs', 'For a comparison: how many runs to play at a time [default: one per core]'),
};

const FLAGS = {
  verify: switchFlag('Work out every turn again, and fail at the first that differs'),
  ...FOR_TRACES,
  ...moduleFlag('sharing'),
  ...moduleFlag('strategy'),
  ...RESULT_FLAGS,
  ...FOR_COMPARISONS,
};

type Flags = FlagValues<typeof FLAGS> & { file: string };

export const replay = defineCommand({
  usage: 'replay <file>',
  summary: "Give a run's result again from its trace, or play a whole comparison again",
  positionals: { file: positional('A file that --trace wrote, or what gnd compare --json printed') },
  flags: FLAGS,
  examples: [
    ['gnd replay 7.trace --verify', "Check that every move was its player's response"],
    ['gnd replay 7.trace --to-step 40', 'The run as it stood after step 40'],
    ['gnd replay 7.trace --csv', 'The moves, for a spreadsheet'],
    ['gnd replay study.json', 'Check that every run of a comparison gives its digest again'],
    ['gnd replay study.json --run 12 --trace 12.trace', 'Record one of its runs, for a closer look'],
  ],
  async act(flags) {
    if (!existsSync(flags.file)) return replayTrace(flags);
    const { isTrace } = await import('../../coordinator/trace/reader.js');
    const isOfRun = await isTrace(flags.file);
    if (!isOfRun) keepHeapTight();
    const comparison = isOfRun
      ? undefined
      : await (await import('../../study/compare/read.js')).readComparison(flags.file);
    const [idle, kind] = comparison ? [FOR_TRACES, 'trace'] : [FOR_COMPARISONS, 'comparison'];
    const [flag] = Object.keys(pickOptions(idle, flags));
    if (flag) throw new InputError(`--${flag} is for a ${kind}, and ${quote(flags.file)} is not one. Leave it out.`);
    if (!comparison) return replayTrace(flags);
    await (flags.run === undefined ? replayAll(comparison, flags) : replayOne(comparison, flags.run, flags));
  },
});

async function replayTrace({
  file,
  toStep,
  verify,
  csv,
  sharing,
  strategy,
  json,
  guarantees,
  view,
}: Flags): Promise<void> {
  if (csv && json) throw new InputError('--csv and --json each take the whole output. Choose one.');
  if (verify) keepHeapTight();
  const { replay } = await import('../../study/play/replay.js');
  const options = { toStep, verify, sharing, strategy, signal: interruptSignal(), onNote: printNote };
  const play = async (observer: RunObserver): Promise<Result> => {
    // With --csv this first reading finds any damage, so that no table is ever printed in part.
    const result = await replay(file, options, observer);
    if (csv)
      await (await import('../output/moves-csv.js')).printMoves(file, { toStep, sharing, signal: options.signal });
    else printResult(result, { json, guarantees });
    return result;
  };
  await watchWithFlags(view, options.signal, play, file);
}

function modulesOf({ rule = [], sharing = [], strategy = [] }: Flags): string[] {
  return [...rule, ...sharing, ...strategy].flatMap((paths) => paths.split(','));
}

async function replayAll(comparison: ReadComparison, flags: Flags): Promise<void> {
  if (flags.trace !== undefined) throw new InputError('--trace records one run. Name it with --run, as in --run 0.');
  const { replayComparison } = await import('../../study/compare/replay.js');
  const bar = progressBar();
  const options = { modules: modulesOf(flags), jobs: flags.jobs, signal: interruptSignal(), onProgress: bar.update };
  const replayed = await replayComparison(comparison, options).finally(bar.stop);
  if (flags.json) printJson(replayed);
  else printReplayed(replayed);
  if (replayed.interrupted) printNote('Interrupted before the rest were played.');
  else if (replayed.matched === 0) throw new RunError('No run could be played again, so none is confirmed.');
}

function printReplayed({ runs, planned, failed, matched, passedOver }: ComparisonReplay): void {
  const ending = matched > 0 ? ', and each gave its recorded digest and measures' : '';
  print(`Played ${formatNumber(matched)} of ${counted(runs, 'run')} again${ending}.\n`);
  for (const { reason, runs } of passedOver) print(`Passed over ${counted(runs, 'run')}: ${reason}.\n`);
  if (failed > 0) print(`${counted(failed, 'more run')} had failed. A failed run is not played again.\n`);
  if (runs + failed < planned)
    print(`The comparison was interrupted: it has ${formatNumber(runs)} of ${formatNumber(planned)} planned runs.\n`);
}

async function replayOne(comparison: ReadComparison, index: number, flags: Flags): Promise<void> {
  const { file, trace, force } = flags;
  protectInputs(trace, [file]);
  const { replayRun } = await import('../../study/compare/replay.js');
  const options = { modules: modulesOf(flags), trace, force, signal: interruptSignal(), onNote: printNote };
  const { result, check } = await replayRun(comparison, index, options);
  printResult(result, flags, traceCommands(result, trace));
  check();
}
