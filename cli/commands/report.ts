import { isTrace } from '../../coordinator/trace/reader.js';
import type { PageMessage } from '../../shared/results/page-messages.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { defineCommand, type FlagValues } from '../command.js';
import { addBound, BOUND_FLAGS, boundWithFlags } from '../flags/bound.js';
import { OUTPUT_FLAGS, positional } from '../flags/define.js';
import { PROGRESS } from '../output/run-progress.js';
import { printNote } from '../output/terminal.js';
import { writeOutput } from '../output/write-output.js';
import { interruptSignal } from '../process/exit.js';
import { shownBound } from '../serve/live-page.js';

type BoundFlags = FlagValues<typeof BOUND_FLAGS>;

export const report = defineCommand({
  usage: 'report <file>',
  summary: 'Make one page that opens offline, from a trace or a comparison',
  positionals: { file: positional('A file that --trace wrote, or what gnd compare --json printed') },
  flags: { ...OUTPUT_FLAGS, ...BOUND_FLAGS },
  examples: [
    ['gnd report 7.trace -o 7.html', 'A run to scrub through'],
    ['gnd report 7.trace -o 7.html --bound', 'The same, with the gap to the optimum'],
    ['gnd report rules.json -o rules.html', 'The plots of a comparison'],
  ],
  async act(flags) {
    const { file, output } = flags;
    if (output === undefined && process.stdout.isTTY)
      throw new InputError('Name the page to write, with -o PAGE.html.');
    const { reportHtml } = await import('../../study/view/report.js');
    const messagesOf = (await isTrace(file)) ? runMessages : comparisonMessages;
    await writeOutput(flags, async () => reportHtml(await messagesOf(file, flags)), [file]);
  },
});

async function runMessages(trace: string, flags: BoundFlags): Promise<PageMessage[]> {
  const [{ replay }, { PageFeed }] = await Promise.all([
    import('../../study/play/replay.js'),
    import('../../study/view/page-feed.js'),
  ]);
  const signal = interruptSignal();
  const feed = new PageFeed();
  let scenario = '';
  const observer = feed.beside({ ...PROGRESS, onHeader: (header) => (scenario = header.scenario) });
  const result = await replay(trace, { signal, onNote: printNote }, observer);
  const bound = await boundWithFlags(JSON.parse(scenario), flags, signal);
  signal.throwIfAborted();
  if (bound) await addBound(result, bound, JSON.parse(scenario));
  if (feed.isFull) printNote('The run has more moves than a page can hold. The timeline shows the first of them.');
  feed.conclude(result, shownBound(result));
  return feed.messages;
}

async function comparisonMessages(file: string, { bound, exact, timeLimit }: BoundFlags): Promise<PageMessage[]> {
  const { readComparison } = await import('../../study/view/read-comparison.js');
  const comparison = await readComparison(file);
  if (bound || exact || timeLimit !== undefined)
    throw new InputError(`${quote(file)} is a comparison, which holds no scenario to bound. Use gnd compare --bound.`);
  return [{ type: 'comparison', comparison }];
}
