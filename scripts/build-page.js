// Builds the pages: dist/page.js and dist/playground.js, each with its style and the licences of the libraries inside it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const forBrowser = { bundle: true, minify: true, target: 'es2023', logLevel: 'warning', metafile: true, write: false };

/** `inside` are the files of a script that `define` puts into this one. */
async function buildPage(out, folder, define = {}, inside = []) {
  const entryPoints = ['main.ts', 'style.css'].map((name) => ({ in: `${folder}/${name}`, out }));
  const { metafile, outputFiles } = await build({ ...forBrowser, entryPoints, define, outdir: 'dist' });
  const licences = licencesOf([...Object.keys(metafile.outputs[`dist/${out}.js`].inputs), ...inside]);
  // A browser hashes the script after it has normalised the line ends.
  const comment = `/*! This page includes:\n\n${licences}\n*/\n`.replaceAll('\r', '');
  mkdirSync('dist', { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, path.endsWith('.js') ? text + comment : text);
}

async function buildPlayground() {
  const worker = await build({ ...forBrowser, entryPoints: ['playground/worker/main.ts'] });
  const files = readdirSync('scenarios/bundled').filter((file) => file.endsWith('.json'));
  const bundled = files
    .sort()
    .map((file) => [basename(file, '.json'), readFileSync(`scenarios/bundled/${file}`, 'utf8')]);
  const define = {
    WORKER_SCRIPT: JSON.stringify(worker.outputFiles[0].text),
    BUNDLED: JSON.stringify(Object.fromEntries(bundled)),
  };
  await buildPage('playground', 'playground', define, Object.keys(worker.metafile.inputs));
}

export const buildPages = () => Promise.all([buildPage('page', 'viewer'), buildPlayground()]);
