// The files of test/samples/trace-* stand for traces that users have kept. Never rewrite them: a new format gets a
// folder of its own. If they stop verifying, moves have changed, and ENGINE must rise.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { replay } from '../../../study/play/replay.js';
import { resume } from '../../../study/play/resume.js';
import { ROOT, scratch } from '../../support/cli.js';
import { timeless } from '../../support/play.js';

const FOLDER = join(ROOT, 'test/samples/trace-1');
const stored = (name, folder = FOLDER) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));

/** A later result may have more fields, and may word its notes differently. */
function expectToHold(result, { guarantee, best, ...fields }) {
  expect(result.best).to.deep.include(best);
  expect(result).to.deep.include(fields);
  expect(result.guarantee).to.deep.include({ ...guarantee, notes: result.guarantee.notes });
}

describe('stored traces of gnd-trace/1', () => {
  for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.trace'))) {
    it(`${file} replays to its result, and verifies`, async () => {
      expectToHold(await replay(join(FOLDER, file), { verify: true }), stored(basename(file, '.trace')));
    });
  }

  it('interrupted.trace resumes to the end of the unbroken run', async () => {
    const [trace, unbroken] = [scratch('copy.trace'), stored('interrupted.resumed')];
    copyFileSync(join(FOLDER, 'interrupted.trace'), trace);
    const result = await resume(trace, { agents: 0 });
    expect(result.moves).to.be.above(stored('interrupted').moves);
    expect(await replay(trace, { verify: true })).to.deep.equal(result);
    expectToHold(timeless(result), timeless(unbroken));
  });
});

describe('stored traces of gnd-trace/2', () => {
  const folder = join(ROOT, 'test/samples/trace-2');

  for (const name of ['behaviours', 'fork']) {
    it(`${name}.trace replays to its result, and every turn verifies`, async () => {
      const notes = [];
      const options = { verify: true, onNote: (note) => notes.push(note) };
      expectToHold(await replay(join(folder, `${name}.trace`), options), stored(name, folder));
      expect(notes.join()).to.include('every turn was worked out again');
    });
  }

  it('own-sharing.trace replays without its module', async () => {
    expectToHold(await replay(join(folder, 'own-sharing.trace'), {}), stored('own-sharing', folder));
  });
});

describe('stored traces of gnd-trace/3', () => {
  const folder = join(ROOT, 'test/samples/trace-3');

  // It has a clock, memories, a wait, a closure, a dropped player, a menu, another alpha and another scenario.
  it('phases.trace replays to its result, verifies, and resumes to it when cut short', async () => {
    const [trace, copy] = [join(folder, 'phases.trace'), scratch('copy.trace')];
    const { phases, ...last } = stored('phases', folder);
    const result = await replay(trace, { verify: true });
    expectToHold(result, last);
    phases.forEach((phase, index) => expectToHold(result.phases[index], phase));
    writeFileSync(copy, readFileSync(trace).subarray(0, -2000));
    expect((await resume(copy, { agents: 0 })).digest).to.equal(last.digest);
  });

  for (const [name, modules] of Object.entries({
    strategy: {},
    'own-strategy': { strategy: join(folder, 'patient.mjs') },
  })) {
    it(`${name}.trace replays to its result, and its moves and memories verify`, async () => {
      const [trace, notes] = [join(folder, `${name}.trace`), []];
      expectToHold(await replay(trace, {}), stored(name, folder));
      await replay(trace, { ...modules, verify: true, onNote: (note) => notes.push(note) });
      expect(notes.join()).to.include('every turn was worked out again');
    });
  }
});
