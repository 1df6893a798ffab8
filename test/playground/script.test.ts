import { expect } from 'chai';
import fc from 'fast-check';
import { resolveOptions } from '../../coordinator/options.js';
import { addressOf, readAddress } from '../../playground/address.js';
import {
  changed,
  commandOf,
  fits,
  placeAfter,
  placeAt,
  restarted,
  settingsIn,
  withPhase,
  wordsOf,
} from '../../playground/script.js';
import { STARTING_POINTS } from '../../playground/starting-points.js';
import { loadScenario } from '../../scenarios/load.js';
import { compileGame } from '../../shared/game/game.js';
import { planPhases } from '../../study/play/phases/plan.js';
import { readPhase } from '../../study/play/phases/settings.js';
import { run } from '../../study/index.js';

const source = { name: 'backbone' };
const CHANGES = [
  ...['random', 'async', 'simultaneous', 'max-gain', 'round-robin'].map((rule) => ({ rule })),
  ...['best', 'smooth', 'backoff'].map((strategy) => ({ strategy })),
  ...[0, 50].flatMap((value) => [{ latency: value }, { delay: value }]),
  ...[0.5, 1].flatMap((value) => [
    { weightScale: value },
    { adopters: value },
    { activation: value },
    { altruism: value },
  ]),
  ...[[], ['PRG-VIE'], ['PRG-VIE', 'LIS-MAD']].map((close) => ({ close })),
  ...[1, 2].map((rate) => ({ param: { rate } })),
  ...[0, 0.5].map((altruists) => ({ altruists })),
  ...['exact', 'sampled'].map((shares) => ({ shares })),
  ...[0.05, 0.1, undefined].map((epsilon) => ({ epsilon })),
  { sharing: 'shapley' },
];

describe("the playground's script", () => {
  it('has each phase play with the settings that the controls show, and comes back from its address', async () => {
    const scenario = await loadScenario('backbone');
    const game = compileGame(scenario);
    const actions = fc.array(fc.tuple(fc.constantFrom(0, 0, 10, 10, 10), fc.constantFrom(...CHANGES)), {
      minLength: 6,
      maxLength: 14,
    });
    let phases = 0;
    const property = fc.asyncProperty(actions, async (list) => {
      let [script, step, wanted] = [restarted(source, {}), 0, {}];
      for (const [wait, change] of list) {
        const isOffered = Object.keys(change).every((name) => fits(name, wanted));
        if (!isOffered || (change.param && wanted.strategy !== 'smooth')) continue;
        wanted = changed(wanted, change);
        script = withPhase(script, { step: (step += wait), phase: script.phases.length }, wanted);
        expect(settingsIn(script, script.phases.length)).to.deep.equal(wanted);
      }
      for (const place of [placeAt(script, step), placeAfter(script, step)]) {
        const read = readAddress(addressOf({ script, place }));
        expect([read.place, wordsOf(source, commandOf(read.script))]).to.deep.equal([
          place,
          wordsOf(source, commandOf(script)),
        ]);
      }
      const { options, then } = commandOf(script);
      const plan = await planPhases(
        { scenario, options },
        then.map((text) => ({ settings: readPhase(text) })),
      );
      const last = plan?.phases.at(-1) ?? { options: resolveOptions(options, game), edits: options };
      expect(last.options).to.deep.equal(resolveOptions(wanted, game));
      expect([last.edits.close, last.edits.weightScale ?? 1]).to.deep.equal([wanted.close, wanted.weightScale ?? 1]);
      phases += script.phases.length;
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
    expect(phases).to.be.above(150);
  });

  it('restarts play for a seed, a start, and what a phase cannot take back', () => {
    const script = restarted(source, { menu: 3 });
    for (const change of [{ seed: '2' }, { start: 'random' }, { menu: undefined }])
      expect(withPhase(script, { step: 5, phase: 0 }, changed(script.first, change))).to.equal(undefined);
  });

  it('refuses a phase whose text would mean something else', () => {
    const phased = (change) => () => withPhase(restarted(source, {}), { step: 5, phase: 0 }, change);
    for (const id of ['a,b', 'x:seed=2', '-d:delay=5', 'x:y=z'])
      expect(phased({ close: [id] }), id).to.throw(`A phase cannot have close "${id}"`);
    expect(phased({ drop: ['p:delay=5'] })).to.throw('A phase cannot have drop');
    expect(phased({ close: ['c=d', 'a:b', '-e'] })).to.not.throw();
  });

  it('gives the command through a step, without the phases that are yet to come', () => {
    const { script } = readAddress('#scenario=backbone&seed=-1&delay=3&then=at=10:close=A-B&then=at=30:delay=0');
    const lineAt = (step, phase) => wordsOf(source, commandOf(script, { step, phase })).slice(3).join(' ');
    expect(lineAt(10, 0)).to.equal('--seed=-1 --delay 3 --max-steps 10');
    expect(lineAt(10, 1)).to.equal('--seed=-1 --delay 3 --then at=10:close=A-B:max-steps=0');
    expect(lineAt(45, 2)).to.equal('--seed=-1 --delay 3 --then at=10:close=A-B --then at=30:delay=0:max-steps=15');
  });

  it('refuses an address that names code or a file, or that the controls could not have made', () => {
    const faults = {
      '': 'must name one scenario',
      'strategy=./evil.js': 'strategy is one of best,',
      'then=at=1:sharing=./evil.js': 'sharing is one of shapley,',
      'then=at=1:scenario=other.json': 'a phase cannot set scenario. Use gnd run',
      'start=result.json': 'start is one of alone, random, arrivals; not "result.json"',
      'rule=free-running': 'not "free-running"',
      'rule=fpl': 'not "fpl"',
      'latncy=5': 'Did you mean',
      'latency=-5': /^latency must be/,
      'then=at=-1': '"at=-1": at must be',
      'then=close=A-B': 'after which step it begins',
      'then=at=9&then=at=3': 'Put the phases in order',
      'step=5&phase=2': 'Step 5 is not of phase 2',
      'step=1e300': /^step must be a whole number from 0 to 10,000,000/,
      '__proto__.x=1': 'has no option',
    };
    for (const [text, words] of Object.entries(faults))
      expect(() => readAddress(text && `#scenario=backbone&${text}`), text).to.throw(words);
  });
});

describe('each starting point shows what its sentence says', () => {
  async function played(name, place) {
    const { script } = readAddress(STARTING_POINTS.find((point) => point.name === name).address);
    const { options, then } = commandOf(script, place);
    return run(await loadScenario(script.source.name), { ...options, agents: 0, phases: then.map(readPhase) });
  }

  it('stale news keeps routes flapping, and damping ends that', async () => {
    const [stale, damped] = [await played('Stale news', { step: 14_400, phase: 0 }), await played('Damping')];
    expect([stale.stop, damped.stop]).to.deep.equal(['max-steps', 'converged']);
    expect(damped.steps).to.be.below(stale.steps);
    expect(10 * damped.moves).to.be.below(stale.moves);
  });

  it('repair does not bring the old cost back', async () => {
    const [before, , after] = (await played('Failure and repair')).phases;
    expect([before.stop, after.stop]).to.deep.equal(['converged', 'converged']);
    expect(after.last.cost).to.be.above(1.02 * before.last.cost);
  });

  it('round-robin ends at several times its best', async () => {
    expect((await played('Round-robin')).lastOverBest).to.be.above(4);
  });
});
