import { readdirSync, readFileSync } from 'node:fs';

/** The licence of every package that these bundled files come from. */
export function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => `${folder.split('node_modules/').at(-1)}\n\n${licenceOf(folder)}`)
    .join('\n\n');
}

function licenceOf(folder) {
  const read = (name) => readFileSync(`${folder}/${name}`, 'utf8').trim();
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return read(file);
  // seedrandom has its licence in its README, and that of its Alea generator at the top of the source.
  if (folder.endsWith('/seedrandom'))
    return [/^LICENSE[^]*/m.exec(read('README.md'))[0], /^\/\/ Copyright[^]*?\n\n/m.exec(read('lib/alea.js'))[0]].join(
      '\n\n',
    );
  throw new Error(`${folder} is bundled, but its licence was not found.`);
}
