// npm run bench -- [--only agents-1,replay] [--repeats 3] [--earlier old/dist/gnd.js]
// measures.ts lists the rows, each of which is taken once in every round.ts. processes.ts times the commands.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs';
import { formatNumber } from '../shared/util/numbers.js';
import { MEASURES, type Measure } from './measures.js';
import { GND } from './processes.js';
import { Round } from './round.js';

const NAMES = MEASURES.map(({ name }) => name);

const flags = yargs(process.argv.slice(2))
  .usage('Measure gnd against a C++ loop and against itself, and print a Markdown table')
  .options({
    only: { type: 'string', describe: `Some of these, with commas between: ${NAMES.join(', ')}` },
    repeats: { type: 'number', default: 3 },
    earlier: {
      type: 'string',
      describe: 'The dist/gnd.js of an earlier release. Without it, the rows against one are left out',
    },
    command: {
      type: 'string',
      default: GND,
      describe: 'The dist/gnd.js to measure. The traffic rows always play this checkout',
    },
    network: { type: 'string', describe: 'The small network [default: a 7 by 7 mesh with 662 players]' },
  })
  .check(({ repeats }) => (Number.isInteger(repeats) && repeats > 0) || '--repeats needs a whole number above 0')
  .check(({ only }) => (only?.split(',') ?? []).every((name) => NAMES.includes(name)) || '--only names no such row')
  .strict()
  .parseSync();

function medianAndRange(figures: number[]): string[] {
  const sorted = figures.toSorted((one, other) => one - other);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const [middle, low, high] = [median, sorted[0], sorted[sorted.length - 1]].map((figure) => formatNumber(figure, 3));
  return [middle, figures.length > 1 ? `${low} to ${high}` : ''];
}

async function printRows(measure: Measure, rounds: readonly Round[]): Promise<void> {
  const print = (...cells: string[]): void => console.log(`| \`${measure.name}\` | ${cells.join(' | ')} |`);
  try {
    const figures: number[][] = [];
    for (const round of measure.isSteady ? rounds.slice(0, 1) : rounds) figures.push(await measure.take(round));
    if (!figures.flat().every((figure) => figure > 0)) throw new Error('a figure is not above 0');
    measure.labels.forEach((label, index) => print(label, ...medianAndRange(figures.map((one) => one[index]))));
  } catch (error) {
    print(`not measured: ${String(error).trim().split('\n').at(-1)}`, '', '');
    process.exitCode = 1;
  }
}

// gnd's agents start without these, so the empty processes that they are set against do too.
delete process.env.NODE_EXTRA_CA_CERTS;
const folder = mkdtempSync(join(tmpdir(), 'gnd-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const rounds = Array.from({ length: flags.repeats }, () => new Round({ ...flags, folder }));

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. Medians of ${flags.repeats}.\n`,
);
console.log('| name | measure | median | range |\n| --- | --- | ---: | ---: |');
for (const measure of MEASURES) {
  const isChosen = flags.only?.split(',').includes(measure.name) ?? (flags.earlier || !measure.needsEarlier);
  if (isChosen) await printRows(measure, rounds);
}
console.log(`\nIt took ${formatNumber(process.uptime() / 60, 2)} minutes.`);
