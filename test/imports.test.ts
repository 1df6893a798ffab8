import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from './support/cli.js';

const FOLDERS = ['shared', 'agent', 'coordinator', 'scenarios', 'study', 'viewer', 'playground', 'cli'];

function importsOf(file) {
  const paths = readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g);
  return [...paths].map(([, path]) => join(dirname(file), `${path}.ts`));
}

const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).flatMap((name) =>
    name.endsWith('.ts') ? join(folder, name) : [],
  );

describe('the source', () => {
  // ESLint sees neither an `import()` nor which file a path such as `../../index.js` leads to.
  it('has the parts of study/ import only downwards, and never the library', () => {
    const levels = ['study/solve/', 'study/play/', 'study/option-kinds.ts', 'study/compare/', 'study/'];
    const levelOf = (file) => levels.findIndex((start) => file.startsWith(start));
    for (const file of filesIn('study'))
      for (const imported of importsOf(file))
        expect(levelOf(imported), `${file} > ${imported}`).to.be.at.most(levelOf(file));
  });

  it('has no circle of imports, types included', () => {
    const sound = new Set();
    const visit = (file, path) => {
      if (sound.has(file)) return;
      expect(path, [...path, file].join(' > ')).to.not.include(file);
      for (const imported of importsOf(file)) visit(imported, [...path, file]);
      sound.add(file);
    };
    for (const file of FOLDERS.flatMap(filesIn)) visit(file, []);
    expect(sound.size).to.be.above(200);
  });
});
