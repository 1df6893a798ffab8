// Modules that cannot be loaded.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { InputError } from '../../../shared/util/errors.js';
import { expectRejection, play } from '../../support/play.js';
import { jobsOn } from '../../support/random-games.js';
import { inBothLanguages } from '../../support/strategies.js';

const JOBS = jobsOn([{ sigma: 2 }, { sigma: 1 }], [1], { start: ['m0'] });

inBothLanguages('loading a strategy', (module, language) => {
  const choose = { js: 'export default () => null;', py: 'def choose(turn): pass' }[language];
  const BAD = {
    js: [
      ['\nexport default ({ => 1;', /line 2: /],
      ['\nthrow new Error("no data")', /line 2: no data/],
      ['export const choose = () => null;', /must have a function as its default export/],
      [`export const improving = 1; ${choose}`, /has 1 as `improving`/],
      [`export const params = [1]; ${choose}`, /as `params`/],
      [`export const params = { rate: null }; ${choose}`, /has null as the default of "rate"/],
    ],
    py: [
      ['\ndef choose(turn)', /failed at line 2: SyntaxError/],
      ['\nimport no_such_thing', /failed at line 2: ModuleNotFoundError: No module named 'no_such_thing'/],
      ['import os; os._exit(0)', /exited with status 0/],
      ['choose = 1', /must have a function choose\(turn\)/],
      [`params = {"rate": None}\n${choose}`, /has null as the default of "rate"/],
    ],
  }[language];

  it('refuses a module that is not one, by its path', async () => {
    for (const [source, cause] of BAD) {
      const strategy = module({ [language]: source });
      await expectRejection(play(JOBS, { strategy }), InputError, RegExp(`strategy\\.m?${language}".*${cause.source}`));
    }
    await expectRejection(play(JOBS, { strategy: `nowhere.${language}` }), InputError, /Cannot read the strategy/);
  });

  it('takes a module as Windows saves it, which imports a file beside it', async () => {
    const strategy = module({
      js: "\uFEFF// é\r\nimport { to } from './near.mjs';\r\nexport default () => ({ reply: to['é'] });\r\n",
      py: '\uFEFF# é\r\nfrom near import to\r\ndef choose(turn):\r\n    return {"reply": to["\\xe9"] if "é" in to else []}\r\n',
    });
    writeFileSync(join(dirname(strategy), 'near.mjs'), 'export const to = { é: ["m1"] };');
    writeFileSync(join(dirname(strategy), 'near.py'), 'to = {"é": ["m1"]}');
    expect((await play(JOBS, { strategy, maxSteps: 2 })).result.last.profile).to.eql({ j0: ['m1'] });
  });
});
