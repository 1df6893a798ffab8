import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { launch } from '../../faults/support.js';
import { gnd, ROOT, scratch } from '../../support/cli.js';
import { scratchFile } from '../../support/play.js';

const sharing = (atLoad, inCall = '') =>
  scratchFile('sharing.mjs', `${atLoad};\nexport default ({ weight, cost }) => { ${inCall}; return cost(weight); };`);
const IN_AGENT = "process.argv[1].endsWith('agent.cjs')";
const LOOP = "{ console.log('stuck'); for (;;); }";

/** Opening it waits, in a system call, for a writer that never comes. */
function waitOnFifo() {
  const fifo = scratch('fifo');
  execFileSync('mkfifo', [fifo]);
  return `{ console.log('stuck'); process.getBuiltinModule('fs').readFileSync(${JSON.stringify(fifo)}); }`;
}

describe('a signal that comes twice', () => {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`is one request if ${signal} is repeated at once, however long the command takes to heed it`, async () => {
      const twice = `process.kill(process.pid, '${signal}'); work(5); process.kill(process.pid, '${signal}');`;
      const rule = scratchFile(
        'rule.mjs',
        `const work = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
         let calls = 0;
         export default () => { if (++calls === 1) { work(200); ${twice} work(1600); } };`,
      );
      const { status, stdout } = await gnd(
        'run',
        'backbone',
        '--agents',
        0,
        '--rule',
        rule,
        '--max-steps',
        1e9,
        '--json',
      );
      expect([status, JSON.parse(stdout).stop]).to.deep.equal([130, 'interrupted']);
    });
  }

  const STUCK = {
    'a sharing that loops': ['SIGINT', () => ['run', 'backbone', '--agents', 1, '--sharing', sharing('', LOOP)]],
    'a module that loops as it loads': ['SIGTERM', () => ['compare', 'braess', '--sharing', sharing(LOOP)]],
    "a loop in a comparison's thread": ['SIGINT', () => ['compare', 'braess', '--sharing', sharing('', LOOP)]],
    'a system call': ['SIGINT', () => ['run', 'braess', '--agents', 0, '--sharing', sharing(waitOnFifo())]],
  };
  for (const [name, [signal, words]] of Object.entries(STUCK)) {
    it(`ends a command that is stuck in ${name}`, async () => {
      const command = launch(words());
      await command.printed(/stuck/);
      command.signalGroup(signal);
      await sleep(300);
      command.signalGroup(signal);
      const ending = await command.done;
      expect(ending.status ?? ending.signal).to.be.oneOf(name === 'a system call' ? ['SIGINT'] : [130]);
      await command.gone(10);
    });
  }
});

describe("an agent process that is stuck in a user's module", () => {
  const MODULES = {
    'as it loads': () => sharing(`if (${IN_AGENT}) ${LOOP}`),
    'in a system call': () => sharing('', `if (${IN_AGENT}) ${waitOnFifo()}`),
  };
  for (const [name, module] of Object.entries(MODULES)) {
    it(`${name} ends when its command is killed`, async () => {
      const command = launch(['run', 'braess', '--agents', 1, '--sharing', module()]);
      await command.printed(/stuck/);
      command.child.kill('SIGKILL');
      await command.gone(10);
    });
  }
});

describe("a user's module", () => {
  const run = (agents, module) => gnd('run', 'braess', '--agents', agents, '--sharing', module);
  const EXITS = /^error: .*sharing.mjs.* line \d: it called process.exit\(0\)/m;
  const FAILURES = {
    'exits in a call': [() => run(0, sharing('', 'process.exit(0)')), EXITS],
    'exits as it loads': [() => run(0, sharing("import { exit } from 'node:process'; exit(0)")), EXITS],
    'exits in an agent': [() => run(1, sharing('', `if (${IN_AGENT}) process.exit(0)`)), EXITS],
    'exits in a comparison': [
      () => gnd('compare', 'braess', '--seeds', 1, '--sharing', sharing('', 'process.exit(0)')),
      /it called process.exit/,
    ],
    'has a timer exit': [() => run(1, sharing('setTimeout(process.exit, 1, 0)')), /^error: The command ended early/m],
    'never loads': [
      () => run(0, sharing('await new Promise(() => {})')),
      /Cannot load .* awaits something that never happens/,
    ],
  };
  for (const [name, [play, cause]] of Object.entries(FAILURES)) {
    it(`fails the command if it ${name}`, async () => {
      const { status, stderr } = await play();
      expect(stderr).to.match(cause);
      expect(status).to.equal(1);
    });
  }

  it('neither holds up a command that is done nor sets its status, and all output gets through a slow pipe', () => {
    const module = sharing('setInterval(() => {}, 1000); process.exitCode = 3');
    const line =
      '{ "$0" "$1" run grid:size=8:players=1500 --max-steps 1 --agents 0 --json --sharing "$2"; echo $? >&2; }';
    const words = [
      '-c',
      `${line} | { read -r first; sleep 1; echo "$first"; cat; }`,
      process.execPath,
      join(ROOT, 'dist/gnd.js'),
      module,
    ];
    const { stdout, stderr } = spawnSync('sh', words, { encoding: 'utf8' });
    expect(stdout).to.have.length.above(1 << 17);
    expect([stderr, JSON.parse(stdout).players]).to.deep.equal(['0\n', 1500]);
  });

  it("cannot end the library's caller, who can still exit", () => {
    const caller = `const { loadScenario, run } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')))});
      for (const sharing of process.argv.slice(2))
        await run(await loadScenario('braess'), { agents: 0, sharing }).catch(({ name }) => console.log(name));
      process.exit(7);`;
    const words = [
      scratchFile('caller.mjs', caller),
      sharing('', 'process.exit(0)'),
      sharing('await new Promise(() => {})'),
    ];
    expect(spawnSync(process.execPath, words, { encoding: 'utf8' })).to.include({
      status: 7,
      stdout: 'RunError\nRunError\n',
    });
  });
});
