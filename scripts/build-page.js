// Builds the viewer's page: dist/page.js, with the licences of the libraries inside it, and dist/page.css.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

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
  const licences = licencesOf(Object.keys(metafile.outputs['dist/page.js'].inputs));
  // A browser hashes the script after it has normalised the line ends.
  const comment = `/*! This page includes:\n\n${licences}\n*/\n`.replaceAll('\r', '');
  mkdirSync('dist', { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, path.endsWith('.js') ? text + comment : text);
}
