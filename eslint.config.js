import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders that each folder may import. */
const MAY_IMPORT = {
  shared: [],
  agent: ['shared'],
  coordinator: ['shared'],
  scenarios: ['shared'],
  viewer: ['shared'],
  study: ['shared', 'agent', 'coordinator', 'scenarios'],
  playground: ['shared', 'agent', 'coordinator', 'scenarios', 'study', 'viewer'],
  cli: ['shared', 'agent', 'coordinator', 'scenarios', 'study'],
};
/** Inside these folders, each part may import only the parts before it. */
const LAYERS = {
  shared: [
    'util',
    'numeric',
    'game',
    'sharing',
    'strategies',
    'run',
    'protocol',
    'results',
    'wording',
    'figures',
    'page',
  ],
  study: ['solve', 'play', 'compare'],
};
/** The pages, and the core of a run. */
const RUNS_IN_A_BROWSER = ['{shared,viewer,playground,agent,coordinator,scenarios}/**', 'study/play/**'];
/** The parts of those folders that are about files, sockets and processes. A test bundles the core, which imports none of them. */
const FOR_NODE_ALONE = [
  'agent/{built-files.ts,plugins/**,process/**}',
  'coordinator/{network/**,trace/{lock,reader,writer}.ts}',
  'scenarios/{bundled.ts,heap.ts,load.ts,import/{index,siblings}.ts,text/{file,long-json}.ts}',
  'study/play/{files.ts,phases/table.ts,transport/!(memory|transport).ts,what-if/fork.ts}',
];
/** Wherever a move may be decided: all but the pages, the command line and a comparison's statistics. */
const DECIDES_MOVES = ['shared/**', 'agent/**', 'coordinator/**', 'scenarios/**', 'study/**'];

function importRule(folder, layer) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `${folder}/ may not import it: see docs/architecture.md.` },
  ];
  if (folder === 'playground')
    patterns.push({ regex: '^(\\.\\./)+study/(?!play/)', message: 'Of study/, the playground imports only play/.' });
  if (layer) {
    const later = LAYERS[folder].slice(LAYERS[folder].indexOf(layer) + 1);
    const message = `${folder}/${layer}/ may import only the parts of ${folder}/ before it.`;
    if (later.length > 0) patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})/`, message });
  }
  return {
    files: [layer ? `${folder}/${layer}/**` : `${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const NEEDS_NODE = 'This file also runs in a browser: have the caller hand in what needs Node.';
const UNPORTABLE = 'Its last bits differ between Node versions: use shared/numeric/portable-math.ts.';
const UNPORTABLE_FUNCTIONS = [
  ...'pow exp expm1 log log1p log2 log10 cbrt hypot atan2'.split(' '),
  ...['sin', 'cos', 'tan'].flatMap((name) => [name, `a${name}`, `${name}h`, `a${name}h`]),
];

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: Object.keys(MAY_IMPORT).map((folder) => `${folder}/**/*.ts`),
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  Object.keys(MAY_IMPORT).map((folder) => importRule(folder)),
  Object.entries(LAYERS).flatMap(([folder, layers]) => layers.map((layer) => importRule(folder, layer))),
  {
    files: RUNS_IN_A_BROWSER,
    ignores: FOR_NODE_ALONE,
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(node:|(${builtinModules.join('|')})$)`, message: NEEDS_NODE }] },
      ],
      'no-restricted-globals': [
        'error',
        ...['process', 'Buffer', 'setImmediate'].map((name) => ({ name, message: NEEDS_NODE })),
      ],
    },
  },
  {
    files: DECIDES_MOVES,
    ignores: ['study/compare/summary/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...UNPORTABLE_FUNCTIONS.map((property) => ({ object: 'Math', property, message: UNPORTABLE })),
        {
          object: 'Math',
          property: 'random',
          message: 'All randomness comes from the seed: use shared/numeric/random.ts.',
        },
      ],
      'no-restricted-syntax': ['error', { selector: '[operator=/^\\*\\*=?$/]', message: UNPORTABLE }],
    },
  },
  {
    files: ['cli/**'],
    ignores: ['cli/process/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'A command runs on a thread: use exit.ts or streams.ts in cli/process.',
        })),
      ],
    },
  },
);
