// The files of test/samples/trace-1 stand for traces that users have kept. Never rewrite them: a new format gets a
// folder of its own. If they stop verifying, moves have changed, and ENGINE must rise.
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { replay } from '../../../study/play/replay.js';
import { resume } from '../../../study/play/resume.js';
import { ROOT, scratch } from '../../support/cli.js';
import { timeless } from '../../support/play.js';

const FOLDER = join(ROOT, 'test/samples/trace-1');
const stored = (name) => JSON.parse(readFileSync(join(FOLDER, `${name}.json`), 'utf8'));

/** A later result may have more fields, and may word its notes differently. */
function expectToHold(result, { guarantee, ...fields }) {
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
