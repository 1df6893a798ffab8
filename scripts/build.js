// Builds dist/. With --types it also writes the library's declarations.
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildPage } from './build-page.js';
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

/** Split, so that a command loads only what it needs. Every file lands directly in dist/. */
const buildCommands = () =>
  build({
    ...forNode,
    entryPoints: {
      gnd: 'cli/main.ts',
      index: 'study/index.ts',
      'run-thread': 'study/compare/run-thread.ts',
      'solver-thread': 'study/bound/exact/solver-thread.ts',
    },
    format: 'esm',
    splitting: true,
    packages: 'external',
    alias: { zod: fileURLToPath(import.meta.resolve('zod')) }, // Inside, since its many files are slow to load.
  });

/** `ws` loads these at once, though an agent on loopback never uses them. */
const loadOnFirstUse = {
  name: 'load-on-first-use',
  setup(plugin) {
    plugin.onResolve({ filter: /^(https|tls|zlib)$/ }, ({ path }) => ({ path, namespace: 'lazy' }));
    plugin.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('node:${path}')[name] });`,
    }));
  },
};

/** One small file with its libraries inside, because hundreds of agents may start at once. */
const buildAgent = () =>
  build({
    ...forNode,
    entryPoints: { agent: 'agent/main.ts' },
    outExtension: { '.js': '.cjs' },
    minifyWhitespace: true,
    lineLimit: 120,
    plugins: [loadOnFirstUse],
    // Looking for ws's optional add-ons takes longer than they could save.
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
    external: ['bufferutil', 'utf-8-validate'],
  });

rmSync('dist', { recursive: true, force: true });
const [commands, agent] = await Promise.all([buildCommands(), buildAgent(), buildPage()]);
const bundled = [commands, agent].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/LICENCES.txt', `The files in this folder include:\n\n${licencesOf(bundled)}\n`);
if (process.argv.includes('--types')) buildTypes();
