import { expect } from 'chai';
import { start } from '../../../support/cli.js';
import { scratchFile } from '../../../support/play.js';

/** Runs the command as if on a machine with this much memory, in megabytes. */
function onMachine({ total = 16_000, limit = 0, free = total, available = total }, line) {
  const machine = scratchFile(
    'machine.cjs',
    `Object.assign(require('node:os'), { totalmem: () => ${total}e6, freemem: () => ${free}e6 });
     Object.assign(process, { constrainedMemory: () => ${limit}e6, availableMemory: () => ${available}e6 });
     require('node:module').syncBuiltinESMExports();`,
  );
  return start(line.split(' '), { env: { ...process.env, NODE_OPTIONS: `--require "${machine}"` } }).done;
}

describe('the memory of agent processes', () => {
  it('is not mentioned where it is free', async () => {
    expect(await onMachine({}, 'run braess --agents 1')).to.include({ status: 0, stderr: '' });
  });

  for (const machine of [{ free: 10 }, { limit: 2000, available: 10 }]) {
    it(`earns a note where caches may hold it: ${JSON.stringify(machine)}`, async () => {
      const { status, stderr } = await onMachine(machine, 'run braess --agents 1');
      expect(stderr).to.match(/^note: .* 0.01 GB is said to be free/);
      expect(status).to.equal(0);
    });
  }

  for (const machine of [{ total: 260 }, { limit: 260 }]) {
    it(`is refused beyond all that there is: ${JSON.stringify(machine)}`, async () => {
      const { status, stderr } = await onMachine(machine, 'run backbone --agents each');
      expect(stderr).to.include('0.26 GB in all. At most 10 would fit: use --agents 10 or fewer');
      expect(status).to.equal(2);
    });
  }

  // The right-hand sides are an agent's RssAnon in /proc, in megabytes, after 1,000 steps.
  for (const [game, measured] of Object.entries({
    'grid:size=35:players=1000:alpha=2.8': 99,
    'grid:size=35:players=20:alpha=6.5': 63,
    'grid:size=20:players=400:alpha=6.5': 74,
  })) {
    it(`counts the tables of real exponents on ${game}`, async () => {
      const { stderr } = await onMachine({ total: 1 }, `run ${game} --agents 1`);
      expect(1000 * /about ([\d.]+) GB/.exec(stderr)[1]).to.be.within(0.75 * measured, 1.5 * measured);
    });
  }
});
