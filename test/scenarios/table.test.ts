import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { readTable } from '../../scenarios/text/table.js';
import { TextFile } from '../../scenarios/text/text-file.js';
import { ROOT } from '../support/cli.js';
import { refusal, saved } from './support.js';

describe('a table with known headings', () => {
  const read = (text) => readTable(new TextFile('day.csv', text), ['name', 'weight-scale', 'close']);

  it('gives its header and rows, with their lines and their empty cells', () => {
    const { header, rows } = read('The day, by name of hour\nName;Weight scale;close\nnight;0,4\n\n# noon\n;;a-b');
    expect(header).to.deep.include({ line: 2, cells: ['Name', 'Weight scale', 'close'] });
    expect(rows.map(({ line, cells }) => [line, ...cells])).to.deep.equal([
      [3, 'night', '0,4', ''],
      [6, '', '', 'a-b'],
    ]);
  });

  it('may have one column', () => expect(read('close\nNew York,b').rows[0].cells).to.deep.equal(['New York,b']));

  it('needs a header, and no wider row', () => {
    expect(() => read('a,b\n1,2')).to.throw('found no header');
    expect(() => read('name,close\n1,2,3')).to.throw('day.csv, line 2: the row has 3 cells');
  });
});

describe('what would fill the memory', () => {
  it('is refused in a line of too many cells', async () =>
    expect(await refusal(saved('commas.csv', ','.repeat(2_000_000 + 1)))).to.include('over the limit of 2,000,000'));

  for (const [what, source] of [
    ['empty XML elements', () => saved('empty.xml', `<graphml>${'<a/>'.repeat(1e6)}</graphml>`)],
    ['JSON lists', () => saved('lists.json', `{"x":[${'[0],'.repeat(1e6)}0]}`)],
    ['a generated grid', () => 'grid:size=700:sigma=1'],
  ]) {
    it(`is refused in ${what}`, () => {
      const command = ['--max-old-space-size=64', join(ROOT, 'dist/gnd.js'), 'check', source()];
      const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
      expect([status, stderr.includes("over Node's limit")], stderr).to.deep.equal([2, true]);
    });
  }
});
