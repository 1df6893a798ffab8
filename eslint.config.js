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
  cli: ['shared', 'agent', 'coordinator', 'scenarios', 'study'],
};
/** Inside shared/, each folder may import only those before it. */
const SHARED_LAYERS = ['util', 'numeric', 'game', 'sharing', 'run', 'protocol', 'results', 'figures'];
const RUNS_IN_A_BROWSER = ['shared', 'viewer'];

function importRule(folder, layer) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `${folder}/ may not import it: see docs/architecture.md.` },
  ];
  if (RUNS_IN_A_BROWSER.includes(folder)) patterns.push({ regex: '^node:', message: `${folder}/ runs in a browser.` });
  const later = layer ? SHARED_LAYERS.slice(SHARED_LAYERS.indexOf(layer) + 1) : [];
  if (later.length > 0)
    patterns.push({
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `shared/${layer}/ may import only the layers before it.`,
    });
  return {
    files: [layer ? `${folder}/${layer}/**` : `${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const UNPORTABLE = 'Its last bits differ between Node versions: use shared/numeric/portable-math.ts.';
const UNPORTABLE_FUNCTIONS = 'pow exp expm1 log log1p log2 log10 cbrt hypot sin cos tan atan2'.split(' ');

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
  SHARED_LAYERS.map((layer) => importRule('shared', layer)),
  {
    files: ['shared/**', 'agent/**', 'coordinator/**', 'scenarios/**'],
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
);
