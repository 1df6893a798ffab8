import { expect } from 'chai';
import { COMMANDS } from '../../cli/commands/index.js';
import { nameOf } from '../../cli/usage-errors.js';
import { spellWords } from '../../cli/words.js';
import { gnd as command, scratch } from '../support/cli.js';

const gnd = (line) => command(...line.split(' '));

describe('the words of a command line', () => {
  it('reads or refuses the value of every switch of every command', () => {
    const switches = COMMANDS.flatMap((usage) =>
      Object.keys(usage.flags).flatMap((flag) => (usage.flags[flag].type === 'boolean' ? { usage, flag } : [])),
    );
    expect(switches.map(({ flag }) => flag)).to.include.members(['json', 'verify', 'directed', 'force', 'exact']);
    for (const { usage, flag } of switches) {
      const spelt = (value) => spellWords([nameOf(usage), `--${flag}=${value}`], usage)[1];
      for (const value of ['True', '1', 'yes', 'ON']) expect(spelt(value)).to.equal(`--${flag}=true`);
      for (const value of ['False', '0', 'no', 'off']) expect(spelt(value)).to.equal(`--${flag}=false`);
      for (const value of ['', '2', 'maybe']) expect(() => spelt(value)).to.throw(`--${flag} is true or false`);
    }
  });

  it('obeys a switch that has a value', async () => {
    const trace = scratch('run.trace');
    const played = await gnd(`run braess --agents 0 --seed=1 --trace ${trace} --json=1`);
    expect(JSON.parse(played.stdout)).to.include({ seed: '1' });
    expect((await gnd(`replay ${trace} --verify=yes`)).stderr).to.include('Verified');
    expect((await gnd(`replay ${trace} --verify=no`)).stderr).to.equal('');
    const summary = await gnd('check test/samples/kite-edges.csv --directed=True --json');
    expect(JSON.parse(summary.stdout)).to.include({ directed: true });
    expect((await gnd('run braess --help=1')).stdout).to.include('Examples:');
  });

  it('takes an optional positional by its name too', async () => {
    const [edges, demands] = ['edges', 'demands'].map((name) => `test/samples/kite-${name}.csv`);
    const { stdout } = await gnd(`import ${edges} ${demands}`);
    expect(await gnd(`import --traffic ${demands} ${edges}`)).to.include({ stdout, status: 0 });
  });

  it('gives a line to run again that leaves out what it should', async () => {
    const { stdout } = await gnd(`run braess --agents 0 --trace ${scratch('run.trace')} --force true --`);
    expect(stdout).to.match(/run again +gnd run braess --agents 0 --seed 1\n/);
  });

  for (const [line, message] of Object.entries({
    'run braess --json=maybe': '--json is true or false, not "maybe"',
    'run braess --json yes': '"yes" is one word too many',
    'run braess -- --seed 7': '"--seed" stands after "--"',
    'compare braess --scenarios machines': 'There is no flag --scenarios',
    'check braess --scenario=machines': 'There is no flag --scenario',
    'check braess --no-scenario': 'There is no flag --no-scenario',
    'import a.csv b.csv --traffic c.csv': '"c.csv" is one word too many',
    'compare braess -': 'A lone "-"',
    'compare braess --seeds=1 -': 'A lone "-"',
  })) {
    it(`refuses ${line}`, async () => {
      const { status, stdout, stderr } = await gnd(line);
      expect(stderr).to.include(message);
      expect([status, stdout]).to.deep.equal([2, '']);
    });
  }
});
