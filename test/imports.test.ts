import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from './support/cli.js';

const FOLDERS = ['shared', 'agent', 'coordinator', 'scenarios', 'study', 'viewer', 'playground', 'cli'];

function importsOf(file) {
  const paths = readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g);
  return [...paths].map(([, path]) => join(dirname(file), `${path}.ts`));
}

describe('the source', () => {
  it('has no circle of imports, types included', () => {
    const sound = new Set();
    const visit = (file, path) => {
      if (sound.has(file)) return;
      expect(path, [...path, file].join(' > ')).to.not.include(file);
      for (const imported of importsOf(file)) visit(imported, [...path, file]);
      sound.add(file);
    };
    for (const folder of FOLDERS) {
      for (const name of readdirSync(join(ROOT, folder), { recursive: true }))
        if (name.endsWith('.ts')) visit(join(folder, name), []);
    }
    expect(sound.size).to.be.above(200);
  });
});
