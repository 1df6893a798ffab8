import { isTrace } from '../../coordinator/trace/reader.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { defineCommand, type FlagValues } from '../command.js';
import { BOUND_FLAGS } from '../flags/bound.js';
import { OUTPUT_FLAGS, positional } from '../flags/define.js';
import { writeOutput } from '../output/write-output.js';
import { comparisonMessages } from '../report/comparison.js';
import { runMessages } from '../report/runs.js';

const FLAGS = { ...OUTPUT_FLAGS, ...BOUND_FLAGS };

export const report = defineCommand({
  usage: 'report <files..>',
  summary: 'Make one page that opens offline, from one trace, two traces or a comparison',
  positionals: {
    files: { ...positional('A file that --trace wrote, two of them, or what gnd compare --json printed'), array: true },
  },
  flags: FLAGS,
  examples: [
    ['gnd report 7.trace -o 7.html', 'A run to scrub through'],
    ['gnd report 7.trace -o 7.html --bound', 'The same, with the gap to the optimum'],
    ['gnd report 7.trace fork.trace -o both.html', 'Two runs on one page'],
    ['gnd report rules.json -o rules.html', 'The figures and tables of a comparison'],
  ],
  async act(flags) {
    const { files, output } = flags;
    if (files.length > 2)
      throw new InputError(`A report shows one trace, two traces or one comparison, not ${files.length} files.`);
    if (output === undefined && process.stdout.isTTY)
      throw new InputError('Name the page to write, with -o PAGE.html.');
    await writeOutput(flags, () => reportOn(files, flags), files);
  },
});

async function reportOn(files: string[], flags: FlagValues<typeof FLAGS>): Promise<string> {
  const { reportHtml } = await import('../../study/view/report.js');
  const areTraces = await Promise.all(files.map(isTrace));
  if (areTraces.every(Boolean)) return reportHtml(await runMessages(files, flags));
  const other = files[areTraces.indexOf(false)];
  const messages = await comparisonMessages(other, flags);
  if (files.length > 1)
    throw new InputError(`${quote(other)} is a comparison, which is reported alone. Only two traces share a page.`);
  return reportHtml(messages);
}
