import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { hashedStream } from '../../../shared/numeric/random.js';
import { compare } from '../../../study/compare/library.js';
import { estimate } from '../../../study/compare/summary/statistics.js';
import { ROOT, scratch } from '../../support/cli.js';

const [JOBS, UNITS] = [30, 10];

/** Random play of the jobs on 3 machines that cost the square of their load. A job then pays its weight times the load. */
function stepsOfPlainPlay(random) {
  const below = (count) => Math.floor(random() * count);
  const weights = Array.from({ length: JOBS }, () => [1, 1, 1].map((least) => least + below(9)));
  const chosen = weights.map((own) => own.indexOf(Math.min(...own)));
  const loads = [0, 0, 0];
  chosen.forEach((machine, job) => (loads[machine] += weights[job][machine]));
  const betterFor = (job) => {
    const tolls = weights[job].map((weight, at) => weight * (loads[at] + (at === chosen[job] ? 0 : weight)));
    return Math.min(...tolls) < tolls[chosen[job]] ? tolls.indexOf(Math.min(...tolls)) : undefined;
  };
  let steps = 0;
  for (; chosen.some((_, job) => betterFor(job) !== undefined); steps++) {
    const job = below(JOBS);
    const [from, to = from] = [chosen[job], betterFor(job)];
    loads[from] -= weights[job][from];
    loads[(chosen[job] = to)] += weights[job][to];
  }
  return steps;
}

describe('instances', () => {
  it('are independent, so that the interval for steps holds the true mean in about 19 studies of 20', async () => {
    const random = hashedStream('1', 'plain play');
    const truth = Array.from({ length: 10_000 }, () => stepsOfPlainPlay(random)).reduce((a, b) => a + b) / 10_000;
    const { runs } = await compare(`machines:size=3:players=${JOBS}:sigma=0`, { instances: 200 * UNITS });
    const studies = Array.from({ length: 200 }, (_, at) => runs.slice(at * UNITS, (at + 1) * UNITS));
    const intervals = studies.map((own) => estimate(own.map(({ steps }) => steps)));
    const held = intervals.filter(({ low, high }) => low <= truth && truth <= high).length;
    // Steps are skewed, so Student's interval over so few units falls a little short of its 190.
    expect(held).to.be.within(177, 198);
    const whole = estimate(runs.map(({ steps }) => steps));
    expect(truth).to.be.within(whole.low, whole.high);
  });

  it('play the seeds that are given, with a note, and so find the runs that version 1.1 saved', async () => {
    const [out, rules] = [scratch('runs'), ['random', 'simultaneous:activation=1']];
    cpSync(join(ROOT, 'test/samples/comparison-2/runs'), out, { recursive: true });
    const played = async (options) => {
      const notes = [];
      const onNote = (note) => notes.push(note);
      const { runs } = await compare('machines:size=2:players=4', { rules, instances: 3, out, onNote, ...options });
      return { seeds: runs.map(({ seed }) => seed).join(''), notes: notes.join('\n') };
    };
    const [given, own] = [await played({ seeds: 1 }), await played({ jobs: 1 })];
    expect([given.seeds, own.seeds]).to.eql(['111111', '123123']);
    expect(given.notes).to.contain('hold for that seed only').and.contain('Found 6 saved runs; 0 runs left');
    expect(own.notes).to.contain('Found 2 saved runs; 4 runs left').and.not.contain('hold for');
  });
});
