import { existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { InputError } from '../../../../shared/util/errors.js';
import { loadScenario, run } from '../../../../study/index.js';
import { readPhase } from '../../../../study/play/phases/settings.js';
import { readPhases } from '../../../../study/play/phases/sources.js';
import { run as runWithHooks } from '../../../../study/play/run.js';
import { ROOT, scratch } from '../../../support/cli.js';
import { range } from '../../../support/naive.js';
import { expectRejection, scratchFile } from '../../../support/play.js';
import { played } from './support.js';

const backbone = await loadScenario('backbone');
const tableOf = async (text) => (await readPhases(scratchFile('day.csv', text))).map(({ settings }) => settings);

describe("a phase's settings", () => {
  it('are joined by colons, which a value may have too', () => {
    expect(readPhase('close=A-B,C:D:at=500:name=08:30')).to.eql({ close: ['A-B', 'C:D'], at: 500, name: '08:30' });
    expect(readPhase('scenario=grid:size=3:param.stay=0.2')).to.deep.include({ scenario: 'grid:size=3' });
    expect(readPhase('close=:name=repaired')).to.eql({ close: [], name: 'repaired' });
  });

  it('are read from a table as spreadsheets save it, with paths from its folder', async () => {
    const expected = [{ name: '00:00', weightScale: 0.5 }, { close: ['A-B', 'C-D'] }];
    expect(await tableOf('name,weight-scale,close\n00:00,0.5,\n,,"A-B,C-D"\n')).to.eql(expected);
    expect(await tableOf('\ufeffName;Weight scale;Close\r\n00:00;0,5;\r\n;;A-B,C-D\r\n')).to.eql(expected);
    const table = scratchFile('day.csv', 'demands-file,strategy\nnoon.csv,backoff\n');
    const [{ settings }] = await readPhases(table);
    expect(settings).to.eql({ demandsFile: join(dirname(table), 'noon.csv'), strategy: 'backoff' });
  });
});

describe('a bad phase', () => {
  const REFUSALS = {
    'name,close\nfine,\nnoon,PRG-VI': /line 3, phase "noon": .*"PRG-VI".*Did you mean "PRG-VIE"/,
    'drop\nnobody': /line 2, phase "2": .*no such player/,
    [`close\n"${backbone.edges.filter(({ id }) => id.includes('MAD')).map(({ id }) => id)}"`]:
      /line 2, phase "2": Closing .* with no reply/,
    'at,name\n500,a\n,b\n400,c': /line 4, phase "c": Its at, 400, is before the 500 of the phase "a"/,
    'at-time\n500': /line 2, phase "2": at-time needs a clock/,
    'rule,at-time\nasync,\nasync,9\nasync,8': /line 4, phase "4": Its at-time, 8, is before the 9/,
    'rule,interval,at-time\nasync,0.001,\n,,1e14': /line 2, phase "2": The interval .* is too short/,
    'at,at-time\n1,1': /line 2, phase "2": It has both/,
    'weight-scale\n-1': /line 2, phase "2": --weight-scale must be/,
    'weight-scale\nmuch': /line 2: .*"much"/,
    'wieght-scale,name\n,a': /line 1: .*Did you mean "weight-scale"/,
    'name,seed\na,4': /line 1: .*no seed of its own/,
    'name\na\na': /line 3, phase "a": An earlier phase has that name/,
    'name\n0\n1': /line 3, phase "1": That is the name of the first phase/,
    'rule\nfpl\nfpl': /line 3, phase "3": Players under fpl .* as in rule=random/,
    'temperature\n3': /line 2, phase "2": --temperature draws among listed replies/,
    'name,strategy\na,nope': /line 2, phase "a": .*nope/,
    'name,strategy\na,nope.js': /line 2, phase "a": Cannot read the strategy/,
    'name,weight-scale\na,1\nb,2\nTotal,3': /line 4: "Total" looks like a row of totals/,
    'name,weight-scale\na,1\nSource: city counts': /line 3: "Source: city counts" could be a phase or a remark/,
    // 60 players, with a turn a second each.
    'rule,at-time\nasync,\nasync,1.7e12': /line 3, phase "3": About 100,000,000,000 turns would pass/,
    'rule,at\nasync,\nasync,1e10': /line 3, phase "3": About 10,000,000,000 turns would pass/,
    name: /line 1: the table has no row/,
  };

  it('is refused before play, with its name and its line', async () => {
    for (const [text, pattern] of Object.entries(REFUSALS)) {
      const trace = scratch('never.trace');
      const refused = readPhases(scratchFile('day.csv', text)).then((given) =>
        runWithHooks(backbone, { agents: 0, trace }, { phases: { scenario: backbone, given } }),
      );
      await expectRejection(refused, InputError, pattern);
      expect(existsSync(trace)).to.equal(false);
    }
  });

  it('is refused by the library too', async () => {
    const refuses = (phase, pattern) => expectRejection(run({ ...backbone }, { phases: [phase] }), InputError, pattern);
    await refuses({ weightScal: 2 }, /weightScal/);
    await refuses({ seed: 2 }, /seed/);
    await refuses({ at: '5' }, /at/);
    await refuses(null, /phase/);
    await refuses({ demandsFile: 'noon.csv' }, /Phase "2": It names a file/);
  });

  it("is not one that the command's options do not fit: it goes without them, with one note", async () => {
    const { notes } = await played(backbone, { delay: 3, maxSteps: 5, phases: [{ rule: 'async' }, { rule: 'async' }] });
    expect(notes).to.eql(['The phase "2" and 1 more go without --delay 3, which would not fit.']);
  });
});

describe('a demands file for each phase', () => {
  it("leaves every edge its cost, though an import's start-up costs follow its demands", async () => {
    const [edges, demandsFile] = ['edges', 'demands'].map((name) => join(ROOT, `test/samples/kite-${name}.csv`));
    const night = scratchFile('night.csv', 'source,target,demand\nÅre,Cork,2\nBrno,Cork,3\n');
    const [byDay, byNight] = await Promise.all(
      [demandsFile, night].map((one) => loadScenario(edges, { demandsFile: one })),
    );
    expect(byNight.cost.sigma).to.be.below(byDay.cost.sigma / 100);
    const { result } = await played(byDay, { phases: [{ demandsFile: night }, { demandsFile }] });
    const [first, second, third] = result.phases;
    // Each route has the edge between its ends to itself.
    expect(second.last.cost).to.equal(2 * byDay.cost.sigma + 2 ** 2 + 3 ** 2);
    expect(third.players).to.equal(first.players);
  });

  it('adds its weights to the trace, and not the network', async () => {
    const ring = range(200).map((node) => `node-${node},node-${(node + 1) % 200}`);
    const network = scratchFile('ring.csv', `source,target\n${ring.join('\n')}`);
    const demandsAt = (hour) => {
      const path = join(dirname(network), `${hour}.csv`);
      writeFileSync(
        path,
        `source,target,demand\n${ring
          .slice(0, 10)
          .map((pair) => `${pair},${hour + 1}`)
          .join('\n')}`,
      );
      return { demandsFile: path };
    };
    const scenario = await loadScenario(network, demandsAt(0));
    const sizes = [];
    for (const count of [1, 9]) {
      const { trace, result } = await played(scenario, { phases: range(count).map((hour) => demandsAt(hour + 1)) });
      expect(result.phases.map(({ last }) => last.cost)).to.eql(
        range(count + 1).map((hour) => 10 * (scenario.cost.sigma + (hour + 1) ** 2)),
      );
      sizes.push(statSync(trace).size);
    }
    expect((sizes[1] - sizes[0]) / 8).to.be.below(JSON.stringify(scenario.edges).length / 10);
  });
});
