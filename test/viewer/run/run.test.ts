import { expect } from 'chai';
import { hashedStream } from '../../../shared/numeric/random.js';
import { Clock } from '../../../shared/run/clock.js';
import { lineOf, PageFeed } from '../../../study/play/page-feed.js';
import { timeAt, timeAxisOf } from '../../../viewer/run/axis.js';
import { afterStep, order } from '../../../viewer/run/moment.js';
import { Run } from '../../../viewer/run/run.js';
import { playedInPhases } from '../phased.js';

/** What a page is told of a run, and the headers that it stands for. */
async function told(options, source?, mostWeight?) {
  const [feed, headers] = [new PageFeed(() => ({}), mostWeight), []];
  const { result } = await playedInPhases(options, feed.beside({ onHeader: (header) => headers.push(header) }), source);
  feed.conclude(result);
  const [first, ...messages] = feed.messages.map((message) => JSON.parse(lineOf(message)));
  const run = new Run(first, '');
  for (const message of messages) run.hear(message);
  return { run, result, headers, messages };
}

const plain = ({ requests, ...rest }) =>
  JSON.parse(JSON.stringify({ ...rest, requests: requests.map((one) => ({ weight: 1, ...one, start: undefined })) }));

describe('a run, as its page is told of it', () => {
  it('has the scenario and the costs of each phase, and a moment for each beginning', async () => {
    for (let seed = 0; seed < 8; seed++) {
      const random = hashedStream('phases of a page', String(seed));
      const edits = [{ weightScale: 0.1 + random() }, { sigmaScale: 2 }, { alpha: 2.5 }];
      if (seed % 2) edits.push({ close: ['PRG-VIE'] }, { menu: 2 }, { drop: ['BER>PAR'] });
      const phases = Array.from({ length: 4 }, () => Object.assign({}, ...edits.filter(() => random() < 0.4)));
      const { run, result, headers } = await told({ seed, phases, maxSteps: 40 }, seed % 2 ? 'backbone' : 'machines');
      expect(run.phases).to.have.length(5);
      run.phases.forEach((phase, index) => {
        const { initial, best, last } = result.phases[index];
        expect(plain(phase.scenario)).to.deep.equal(plain(JSON.parse(headers[index].scenario)));
        expect([phase.costs[0], phase.bestCosts.at(-1), phase.costs.at(-1)]).to.deep.equal([
          initial.cost,
          best.cost,
          last.cost,
        ]);
        expect(run.phaseAt(run.beginningOf(index))).to.equal(phase);
      });
      expect(run.stops.slice(1).every((stop, index) => order(run.stops[index], stop) < 0)).to.equal(true);
    }
  });

  it('is not told the network or the players again', async () => {
    const { messages } = await told({ phases: [{ weightScale: 0.3, close: ['PRG-VIE'] }], maxSteps: 10 });
    expect(JSON.stringify(messages.find(({ type }) => type === 'phase').changes)).to.have.length.below(150);
  });

  it('ends with the phases that the page can hold', async () => {
    const { run } = await told({ phases: Array(6).fill({}), maxSteps: 10 }, 'backbone', 3000);
    expect([run.isCut, run.lacksLastPhase, run.results.length]).to.deep.equal([true, true, 7]);
    expect(run.lastStep).to.be.below(40);
  });

  it('goes on from any step as the run that has a phase there', async () => {
    const clock = { rule: 'async', latency: 100, maxTime: 3000 };
    const { run } = await told({ ...clock, phases: [{ weightScale: 2 }] });
    const other = await told({ ...clock, phases: [{ at: 50, close: ['PRG-VIE'] }] });
    run.dropAfter({ step: 50 }, 0);
    expect([run.lastStep, run.phases.length, run.summary]).to.deep.equal([50, 1, undefined]);
    for (const message of other.messages.slice(other.messages.findIndex(({ type }) => type === 'phase')))
      run.hear(message);
    const seen = ({ stops, phases }) => [
      stops,
      phases.map(({ costs, times, backfiredFrames }) => [costs, times, backfiredFrames]),
    ];
    expect(seen(run)).to.deep.equal(seen(other.run));
  });

  it("calls a time exact only if it is the clock's, and finds the same moves by time", async () => {
    const { run } = await told({ rule: 'async', latency: 200, maxTime: 4000 });
    const [phase] = run.phases;
    const [clock, axis] = [new Clock(phase.game, run.header.options, { step: 0, earliestSeen: 0 }), timeAxisOf(run)];
    for (let step = 1; step < run.lastStep; step++) {
      const { value, isExact } = timeAt(run, afterStep(step));
      expect([isExact, value === clock.timeOf(step)]).to.deep.equal(Array(2).fill(phase.steps.includes(step)));
      expect(phase.frameAt(axis.momentAt(clock.timeOf(step)).step)).to.equal(phase.frameAt(step));
    }
  });
});
