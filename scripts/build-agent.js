// Builds the agent program to start fast, because hundreds may start at once.
import { readFileSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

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

/** Of every function, not only those that V8 would compile at once. */
function bytecodeOf(source) {
  setFlagsFromString('--no-lazy');
  const script = new Script(Module.wrap(source));
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

export async function buildAgent(forNode) {
  const outExtension = { '.js': '.cjs' };
  await build({ ...forNode, entryPoints: { agent: 'agent/process/boot.ts' }, outExtension });
  const main = await build({
    ...forNode,
    entryPoints: { 'agent-main': 'agent/process/main.ts' },
    outExtension,
    minifyWhitespace: true,
    lineLimit: 120,
    // Looking for ws's optional add-ons takes longer than they could save.
    define: {
      'import.meta.url': '__filename',
      'process.env.WS_NO_BUFFER_UTIL': 'true',
      'process.env.WS_NO_UTF_8_VALIDATE': 'true',
    },
    plugins: [loadOnFirstUse],
    external: ['bufferutil', 'utf-8-validate'],
  });
  const bytecode = `dist/agent-main-${process.version}-${process.platform}-${process.arch}.bin`;
  writeFileSync(bytecode, bytecodeOf(readFileSync('dist/agent-main.cjs', 'utf8')));
  return main;
}
