// Builds dist/. With --types it also writes the library's declarations.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/** These are bundled, since their own files are slow to load. */
const INSIDE = ['zod', 'seedrandom', 'graphology', 'graphology-components'];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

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
    external: Object.keys(dependencies).filter((name) => !INSIDE.includes(name)),
  });

rmSync('dist', { recursive: true, force: true });
const [commands, agent] = await Promise.all([buildCommands(), buildAgent(forNode), buildPages()]);
const bundled = [commands, agent].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/LICENCES.txt', `The files in this folder include:\n\n${licencesOf(bundled)}\n`);
copyFileSync('agent/plugins/python/runner.py', 'dist/strategy-runner.py');
if (process.argv.includes('--types')) buildTypes();
