// Builds dist/. With --types it also writes the library's declarations.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildAgent } from './build-agent.js';
import { buildPages } from './build-page.js';
import { buildTypes } from './build-types.js';
import { licencesOf } from './licences.js';

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  logLevel: 'warning',
  metafile: true,
};

const INSIDE = ['zod', '@noble/hashes/sha2.js', '@noble/hashes/utils.js'];

/** Split, so that a command loads only what it needs. Every file lands directly in dist/. */
const buildCommands = () =>
  build({
    ...forNode,
    entryPoints: {
      gnd: 'cli/process/supervisor.ts',
      command: 'cli/main.ts',
      index: 'study/index.ts',
      'run-thread': 'study/compare/execute/run-thread.ts',
      'python-relay': 'agent/plugins/python/relay.ts',
      'solver-thread': 'study/solve/bound/exact/solver-thread.ts',
    },
    format: 'esm',
    splitting: true,
    packages: 'external',
    // Inside, since their files are slow to load.
    alias: Object.fromEntries(INSIDE.map((name) => [name, fileURLToPath(import.meta.resolve(name))])),
  });

rmSync('dist', { recursive: true, force: true });
const [commands, agent] = await Promise.all([buildCommands(), buildAgent(forNode), buildPages()]);
const bundled = [commands, agent].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/LICENCES.txt', `The files in this folder include:\n\n${licencesOf(bundled)}\n`);
copyFileSync('agent/plugins/python/runner.py', 'dist/strategy-runner.py');
if (process.argv.includes('--types')) buildTypes();
