// npm run bench -- [--baseline baseline.py] [--network germany50.json] [--repeats 3] [--only agents-1,replay]
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs';
import { formatNumber } from '../shared/util/numbers.js';
import { measuresOf } from './measures.js';

const flags = yargs(process.argv.slice(2))
  .command('$0 [baseline]', 'Measure gnd against baselines, side by side')
  .options({
    baseline: { type: 'string', describe: 'The script that times the C++ and NetworkX loops' },
    python: { type: 'string', default: 'python3', describe: 'Runs that script; it needs networkx' },
    network: { type: 'string', describe: 'The small network [default: a 7 by 7 mesh with 662 players]' },
    repeats: { type: 'number', default: 3 },
    only: { type: 'string', describe: 'The names of some measures, with commas between' },
  })
  .check(({ repeats }) => (Number.isInteger(repeats) && repeats > 0) || '--repeats needs a whole number above 0')
  .strict()
  .parseSync();

function summary(figures: number[]): string {
  const sorted = figures.toSorted((one, other) => one - other);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const [middle, low, high] = [median, sorted[0], sorted[sorted.length - 1]].map((figure) => formatNumber(figure, 3));
  return `${middle.padStart(7)}  ${`(${low} to ${high})`.padEnd(20)}`;
}

// gnd's agents start without these, so the empty processes that they are set against do too.
delete process.env.NODE_EXTRA_CA_CERTS;
const folder = mkdtempSync(join(tmpdir(), 'gnd-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. Medians of ${flags.repeats}, with the range.`,
);

for (const { name, labels, take } of measuresOf({ folder, ...flags })) {
  if (flags.only && !flags.only.split(',').includes(name)) continue;
  try {
    const rounds: number[][] = [];
    while (rounds.length < flags.repeats) rounds.push(await take());
    labels.forEach((label, index) =>
      console.log(`${name.padEnd(18)} ${summary(rounds.map((round) => round[index]))} ${label}`),
    );
  } catch (error) {
    console.log(`${name.padEnd(18)} not measured: ${String(error).trim().split('\n').at(-1)}`);
    process.exitCode = 1;
  }
}
