import { keepHeapTight } from '../../agent/process/v8-heap.js';
import { EDIT_OPTIONS } from '../../scenarios/edit-options.js';
import { IMPORT_OPTIONS } from '../../scenarios/import/options.js';
import { RUN_OPTIONS } from '../../shared/run/options.js';
import { InputError } from '../../shared/util/errors.js';
import { flagOf, namesOf, pickOptions } from '../../shared/util/option-table.js';
import type { ForkOptions } from '../../study/play/what-if/fork.js';
import { defineCommand, type FlagValues } from '../command.js';
import { numberFlag, positional, textFlag } from '../flags/define.js';
import { AGENTS_FLAG, playFlags } from '../flags/run.js';
import { loadUnedited, type IMPORT_FLAGS } from '../flags/scenario.js';
import { printNote } from '../output/terminal.js';
import { playAndReport, RUN_FLAGS } from '../play.js';

const PLAY_FLAGS = playFlags("Where play ends. Here and below, the parent's options override the defaults:");

export const fork = defineCommand({
  usage: 'fork <parent>',
  summary: 'Play on from a step of a recorded run, with something changed',
  positionals: { parent: positional('A file that --trace wrote. Its scenario and options hold, but for those given') },
  flags: {
    at: numberFlag('at', 'Begin with the profile after this step [default: the last]'),
    scenario: textFlag('scenario', "Put this scenario in the place of the trace's; players are matched by their ids"),
    ...AGENTS_FLAG,
    ...PLAY_FLAGS,
    start: { ...PLAY_FLAGS.start, hidden: true },
    ...RUN_FLAGS,
  },
  examples: [
    ['gnd fork 1.trace --at 200 --close PRG-VIE --trace 2.trace', 'What if this link had failed at step 200?'],
    ['gnd fork 1.trace --weight-scale 2', 'What if demand doubled at the end?'],
    ['gnd fork 1.trace --max-steps 5000', 'Play on past the step limit'],
  ],
  async act(flags) {
    keepHeapTight();
    const { parent, at, trace } = flags;
    if (flags.start !== undefined)
      throw new InputError('A fork begins where its trace stood, so it takes no --start. Choose the step with --at.');
    const { forkOfTrace } = await import('../../study/play/what-if/fork.js');
    const source = await sourceOf(flags.scenario, flags, trace);
    const changes = { ...pickOptions(RUN_OPTIONS, flags), ...pickOptions(EDIT_OPTIONS, flags), ...source };
    const { scenario, options, fork, edits } = await forkOfTrace(parent, { ...changes, at, trace, onNote: printNote });
    await playAndReport(scenario, options, flags, { fork, edits });
  },
});

/** `--alpha` belongs to whichever scenario is played. */
async function sourceOf(
  source: string | undefined,
  flags: FlagValues<typeof IMPORT_FLAGS>,
  trace: string | undefined,
): Promise<Pick<ForkOptions, 'scenario' | 'alpha'>> {
  if (source !== undefined) return { scenario: await loadUnedited(source, flags, trace) };
  const idle = namesOf(pickOptions(IMPORT_OPTIONS, flags)).find((name) => name !== 'alpha');
  if (idle)
    throw new InputError(
      `--${flagOf(idle)} is for importing a network, and a trace holds its scenario. Add --scenario, or leave it out.`,
    );
  return { alpha: flags.alpha };
}
