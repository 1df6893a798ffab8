import { join } from 'node:path';
import { expect } from 'chai';
import { compare, loadScenario, run } from '../../../study/index.js';
import { casePath, ROOT } from '../../support/cli.js';

const [OWN_ALPHA, TOWN] = ['samples/own-alpha.csv', 'samples/town_net.tntp'].map((path) => join(ROOT, 'test', path));

async function notesOf(act) {
  const notes = [];
  await act((note) => notes.push(note));
  return notes.join('\n');
}

const comparing = (source, options) => notesOf((onNote) => compare(source, { seeds: 1, jobs: 1, onNote, ...options }));
const running = (source, loading, options) =>
  notesOf(async (onNote) => run(await loadScenario(source, { ...loading, onNote }), { ...options, agents: 0, onNote }));

describe('the notes of a comparison', () => {
  for (const [source, loading, name, note] of [
    [OWN_ALPHA, { demands: 8 }, 'alpha', /--alpha changes nothing, since every edge has its own alpha/],
    [TOWN, {}, 'sigmaScale', /--sigma-scale changes nothing, since no resource .* has a start-up cost/],
    [casePath('choices'), {}, 'menu', /--menu changes nothing, since every request .* lists its replies/],
    ['figure-1', {}, 'alpha', /For the generator of that name, put a colon after it/],
  ]) {
    it(`say ${note}, as those of a run do`, async () => {
      expect(await comparing(source, { ...loading, vary: { [name]: [2, 4] } })).to.match(note);
      const isEdit = name !== 'alpha';
      const given = { [name]: 4 };
      expect(await running(source, { ...loading, ...(!isEdit && given) }, isEdit ? given : {})).to.match(note);
    });
  }

  it('point out a varied name that has no effect, whatever the reason, and no other', async () => {
    const vary = { maxSteps: [1000, 2000], sigmaScale: [1, 2], alpha: [2, 3] };
    expect(await comparing('grid:size=3:players=6', { vary })).to.match(/^--vary max-steps changed nothing[^\n]*$/);
  });

  it('say that the number of players moves the default sigma, unless it is given', async () => {
    const vary = { alpha: [2, 3], players: [4, 8] };
    expect(await comparing('grid:size=3', { vary })).to.match(/^--vary players also moves the default sigma[^\n]*$/);
    expect(await comparing('grid:size=3:sigma=5', { vary })).to.equal('');
  });

  it('say that a generator ignores its seed', async () => {
    const options = { instances: 3, seeds: undefined };
    expect(await comparing('braess:', options)).to.match(/^The instances of "braess:" are all the same/);
    expect(await comparing('machines:players=3', options)).to.equal('');
  });

  it('say how to get a generator that a bundled scenario hides', async () => {
    const refusal = await compare('figure-1', { vary: { players: [3, 9] } }).catch(({ message }) => message);
    expect(refusal).to.contain('"figure-1:" alone');
    const { summary } = await compare('figure-1:', { vary: { players: [3, 9] }, seeds: 1, jobs: 1 });
    // Each of the n players stays on its direct edge, which costs n * n + 1.
    expect(summary.map(({ last }) => Math.round(last.mean))).to.eql([3, 9].map((n) => n * (n * n + 1)));
  });
});
