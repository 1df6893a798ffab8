import { isTrace } from '../../coordinator/trace/reader.js';
import type { PageMessage } from '../../shared/results/page-messages.js';
import { InputError } from '../../shared/util/errors.js';
import { defineCommand } from '../command.js';
import { BOUND_FLAGS } from '../flags/bound.js';
import { OUTPUT_FLAGS, positional } from '../flags/define.js';
import { writeOutput } from '../output/write-output.js';
import { comparisonMessages } from '../report/comparison.js';
import { runMessages } from '../report/runs.js';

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
    const messagesOf = async (): Promise<PageMessage[]> =>
      (await isTrace(file)) ? runMessages([file], flags) : comparisonMessages(file, flags);
    await writeOutput(flags, async () => reportHtml(await messagesOf()), [file]);
  },
});
