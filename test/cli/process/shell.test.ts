import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { POSIX, POWERSHELL, shellCommand } from '../../../cli/process/shell.js';
import { printable } from '../../../shared/util/text.js';
import { GND, scratch, start } from '../../support/cli.js';
import { scratchFile } from '../../support/play.js';

const PIECES = [...'a7 \t\r\n\u001b\u0085\u202e\'"`$\\%!#&;,@=~*?(){}[]<>|-.:é😀\u2019\u201c', '007', '1kb', '--x'];
/** Each piece alone, and each pair of them, bare and within a word. */
const WORDS = ['', ...PIECES, ...PIECES.flatMap((one) => PIECES.flatMap((other) => [one + other, `a${one}${other}7`]))];
const ECHO = 'console.log(JSON.stringify([process.env.SET, ...process.argv.slice(2)]))';

describe('a printed command', () => {
  const lineFor = (shell, words) => {
    const line = shellCommand(['node', scratchFile('echo.cjs', ECHO), ...words], { SET: 'a1' }, shell);
    expect(printable(line)).to.equal(line);
    return line;
  };

  for (const shell of ['sh', 'bash'])
    it(`gives ${shell} its words back`, () => {
      const words = WORDS.filter((_, index) => index < 50 || index % 5 === 0);
      const echoed = execFileSync(shell, [scratchFile('line.sh', lineFor(POSIX, words))], { encoding: 'utf8' });
      expect(JSON.parse(echoed)).to.deep.equal(['a1', ...words]);
    });

  it('is quoted for PowerShell by its own rules', () => {
    const words = ['gnd', 'C:\\runs\\a.trace', "it's $x", 'a,b', '007', '--seed', '7\r"$'];
    expect(shellCommand(words, { GND_TOKEN: 'abc' }, POWERSHELL)).to.equal(
      "$env:GND_TOKEN = 'abc'; gnd C:\\runs\\a.trace 'it''s $x' 'a,b' '007' --seed \"7$([char]13)`\"`$\"",
    );
  });

  it('plays and replays the same run, with a carriage return in the seed and a dash before the path', async () => {
    const cwd = scratch();
    const { stdout } = await start(['run', 'backbone', '--agents', 0, '--seed', '7\r', '--trace=-a\tb'], { cwd }).done;
    for (const [, words] of [/^run again +gnd (.*)$/m, /^replay +gnd (.*)$/m].map((row) => stdout.match(row))) {
      const again = execFileSync('sh', ['-c', `"$0" "$1" ${words} --json`, process.execPath, GND], { cwd });
      expect(JSON.parse(again.toString())).to.include({ seed: '7\r', digest: stdout.match(/^digest +(\w+)$/m)[1] });
    }
  });
});
