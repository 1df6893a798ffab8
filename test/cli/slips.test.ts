import { copyFileSync, linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { casePath, ROOT, scratch, start } from '../support/cli.js';

describe("a new user's slips", () => {
  const cwd = scratch();
  const at = (name) => join(cwd, name);
  const gnd = (line) => start(line.split(' '), { cwd }).done;
  const PICK = 'players.find(({ wouldMove }) => wouldMove)';

  before(async () => {
    for (const name of ['kite-edges.csv', 'kite-demands.csv', 'town_net.tntp', 'town_trips.tntp', 'town_node.tntp'])
      copyFileSync(join(ROOT, 'test/samples', name), at(name));
    copyFileSync(casePath('stampede'), at('h.json'));
    symlinkSync(at('h.json'), at('soft'));
    linkSync(at('h.json'), at('hard'));
    const files = {
      'key.pem': 'secret',
      'loud.mjs': `console.log('loaded');\nexport default ({ players }) => (console.info('asked'), ${PICK});`,
      'throws.mjs': '\nexport default () => {\n  return nothing;\n};',
      'throws.cjs': '\nmodule.exports = () => nothing;',
      'early.mjs': '\nnothing();',
      'syntax.mjs': '\n\nexport default () => ));',
      'result.json': (await gnd('run h.json --agents 0 --trace 7.trace --json')).stdout,
      'rules.json': (await gnd('compare h.json --seeds 1 --json')).stdout,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(at(name), text);
  });

  for (const line of [
    'run h.json --trace h.json',
    'run h.json --trace soft',
    'run h.json --trace hard',
    'run h.json --rule loud.mjs --trace loud.mjs',
    'run kite-edges.csv --demands-file kite-demands.csv --trace kite-demands.csv',
    'run town_net.tntp --trace town_trips.tntp',
    'serve h.json --agents 1 --cert key.pem --key key.pem --trace key.pem',
    'import kite-edges.csv kite-demands.csv -o kite-demands.csv',
    'import town_net.tntp -o town_node.tntp',
    'export 7.trace -o 7.trace',
    'export h.json result.json -o result.json',
  ]) {
    it(`keeps the input of ${line} --force`, async () => {
      const path = at(line.split(' ').at(-1));
      const before = readFileSync(path);
      const { status, stderr } = await gnd(`${line} --force`);
      expect(stderr).to.include('would replace the input');
      expect([status, readFileSync(path)]).to.deep.equal([2, before]);
    });
  }

  for (const [line, [status, message]] of Object.entries({
    'run h.json --agents 0 --trace key.pem': [2, /already exists(?!.*resume)/],
    'run h.json --agents 0 --trace 7.trace': [2, /already exists.*gnd resume/],
    'run kite-edges.csv kite-demands.csv': [2, /"kite-demands.csv" is one word too many.*--demands-file/],
    'run h.json --then delay=2 at=500': [2, /with colons, as in --then "delay=2:at=500"/],
    'compare h.json --vary patience=1,2': [2, /param.NAME for a strategy's parameter/],
    'run town_trips.tntp': [2, /holds demands.*--demands-file/],
    'compare kite-edges.csv kite-demands.csv --seeds 1': [0, /kite-demands.csv, line 1: .*--demands-file/],
    'run 7.trace': [2, /is a trace.*gnd replay/],
    'run result.json': [2, /the result of a run, not a scenario/],
    'check rules.json': [2, /a comparison, not a scenario.*gnd report/],
    'compare h.json --rule random': [2, /Did you mean "--rules"/],
    'compare h.json --seed=3': [2, /Did you mean "--seeds"/],
    'run --jsn h.json': [2, /Did you mean "--json"/],
    run: [2, /<scenario> is missing.*\nFor example: gnd run backbone/],
    'run h.json --rule random:delay=10': [2, /--rule random --delay 10/],
    'run h.json --agents 0 --rule throws.mjs': [1, /failed at line 3: nothing is not defined/],
    'run h.json --agents 0 --rule throws.cjs': [1, /failed at line 2: nothing is not defined/],
    'run h.json --rule early.mjs': [2, /"early.mjs", line 2: nothing is not defined/],
    'run h.json --rule syntax.mjs': [2, /"syntax.mjs", line 3: Unexpected/],
  })) {
    it(`explains ${line}`, async () => {
      const ended = await gnd(line);
      expect(ended.stderr).to.match(message);
      expect(ended.status).to.equal(status);
    });
  }

  for (const line of ['run h.json --agents 0 --rule loud.mjs', 'compare h.json --seeds 1 --rules loud.mjs']) {
    it(`keeps a rule's logging out of ${line} --json`, async () => {
      const { stdout, stderr } = await gnd(`${line} --json`);
      expect(JSON.parse(stdout)).to.have.property('format');
      expect(stderr).to.include('loaded').and.include('asked');
    });
  }
});
