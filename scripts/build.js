// Builds dist/. With --types it also writes the library's declarations.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildPage } from './build-page.js';

rmSync('dist', { recursive: true, force: true });
const forNode = { bundle: true, platform: 'node', target: 'node20', outdir: 'dist', logLevel: 'warning' };

await Promise.all([
  // Split, so that a command loads only what it needs. Every file lands directly in dist/.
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
  }),
  // One small file with its libraries inside, because hundreds of agents may start at once.
  build({
    ...forNode,
    entryPoints: { agent: 'agent/main.ts' },
    outExtension: { '.js': '.cjs' },
    external: ['bufferutil', 'utf-8-validate'],
  }),
  buildPage(),
]);

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'scripts/tsconfig.types.json'], { stdio: 'inherit' });
}
