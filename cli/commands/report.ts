import { keepHeapTight } from '../../agent/process/v8-heap.js';
import { InputError } from '../../shared/util/errors.js';
import { pickOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { shownComparison } from '../../shared/wording/shown-comparison.js';
import { defineCommand, type FlagValues } from '../command.js';
import { BOUND_FLAGS } from '../flags/bound.js';
import { OUTPUT_FLAGS, positional } from '../flags/define.js';
import { writeOutput } from '../output/write-output.js';
import { comparisonMessage, FIGURE_FLAGS, figureText } from '../page/comparison-report.js';
import { runMessages } from '../page/run-report.js';
import { terminalAt } from '../process/streams.js';

const FLAGS = { ...OUTPUT_FLAGS, ...FIGURE_FLAGS, ...BOUND_FLAGS };
const OTHER_PICTURES = /\.(png|jpe?g|pdf|eps)$/i;

export const report = defineCommand({
  usage: 'report <files..>',
  summary: 'Make a page that opens offline, or a figure, from traces or a comparison',
  positionals: {
    files: { ...positional('A file that --trace wrote, two of them, or what gnd compare --json printed'), array: true },
  },
  flags: FLAGS,
  examples: [
    ['gnd report 7.trace -o 7.html', 'A run to scrub through'],
    ['gnd report 7.trace -o 7.html --bound', 'The same, with the gap to the optimum'],
    ['gnd report 7.trace fork.trace -o both.html', 'Two runs on one page'],
    ['gnd report study.json -o study.html', 'The figures and tables of a comparison'],
    ['gnd report study.json --measure steps --x delay -o steps.svg', 'One figure, for a paper'],
  ],
  async act(flags) {
    const { files, output } = flags;
    if (files.length > 2)
      throw new InputError(`A report shows one trace, two traces or one comparison, not ${files.length} files.`);
    if (output === undefined && terminalAt(1))
      throw new InputError('Name the file to write, with -o PAGE.html or -o FIGURE.svg.');
    if (output !== undefined && OTHER_PICTURES.test(output))
      throw new InputError(`gnd report writes PAGE.html or FIGURE.svg. For ${quote(output)}, convert the SVG file.`);
    await writeOutput(flags, () => reportOn(files, flags), files);
  },
});

async function reportOn(files: string[], flags: FlagValues<typeof FLAGS>): Promise<string> {
  const [{ isTrace }, { reportHtml }] = await Promise.all([
    import('../../coordinator/trace/reader.js'),
    import('../page/report.js'),
  ]);
  const isFigure = /\.svg$/i.test(flags.output ?? '');
  const areTraces = await Promise.all(files.map(isTrace));
  if (areTraces.every(Boolean)) {
    const [flag] = Object.keys(pickOptions(FIGURE_FLAGS, flags));
    if (flag) throw new InputError(`--${flag} is for the figure of a comparison, and ${quote(files[0])} is a trace.`);
    if (isFigure)
      throw new InputError(
        `${quote(files[0])} is a trace, which makes a page: use -o PAGE.html. Its pictures save as SVG.`,
      );
    return reportHtml(await runMessages(files, flags));
  }
  keepHeapTight();
  const { readComparison } = await import('../../study/compare/read.js');
  const file = files[areTraces.indexOf(false)];
  const comparison = shownComparison(await readComparison(file));
  if (files.length > 1)
    throw new InputError(`${quote(file)} is a comparison, which is reported alone. Only two traces share a page.`);
  if (Object.values(pickOptions(BOUND_FLAGS, flags)).some((value) => value !== false))
    throw new InputError(
      `${quote(file)} is a comparison, whose bounds are found when it is played. Use gnd compare --bound.`,
    );
  return isFigure ? figureText(comparison, flags) : reportHtml([comparisonMessage(comparison, file, flags)]);
}
