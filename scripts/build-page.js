// Builds the viewer's page: dist/page.js, with the licences of the libraries inside it, and dist/page.css.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

export async function buildPage() {
  const { metafile, outputFiles } = await build({
    entryPoints: [
      { in: 'viewer/main.ts', out: 'page' },
      { in: 'viewer/style.css', out: 'page' },
    ],
    bundle: true,
    minify: true,
    target: 'es2023',
    outdir: 'dist',
    logLevel: 'warning',
    metafile: true,
    write: false,
  });
  const inputs = Object.keys(metafile.outputs['dist/page.js'].inputs);
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders]
    .sort()
    .map((folder) => `${folder.split('node_modules/').at(-1)}\n\n${licenceOf(folder)}`);
  // A browser hashes the script after it has normalised the line ends.
  const comment = `/*! This page includes:\n\n${notices.join('\n\n')}\n*/\n`.replaceAll('\r', '');
  mkdirSync('dist', { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, path.endsWith('.js') ? text + comment : text);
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
  throw new Error(`${folder} is bundled into the page, but its licence was not found.`);
}
