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
const RUNS_IN_A_BROWSER = ['shared', 'viewer'];

function importRule(folder) {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `${folder}/ may not import it: see docs/architecture.md.` },
  ];
  if (RUNS_IN_A_BROWSER.includes(folder)) patterns.push({ regex: '^node:', message: `${folder}/ runs in a browser.` });
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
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
  Object.keys(MAY_IMPORT).map(importRule),
  {
    files: ['shared/**', 'agent/**', 'coordinator/**', 'scenarios/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...UNPORTABLE_FUNCTIONS.map((property) => ({ object: 'Math', property, message: UNPORTABLE })),
        {
          object: 'Math',
          property: 'random',
          message: 'All chance comes from the seed: use shared/numeric/random.ts.',
        },
      ],
      'no-restricted-syntax': ['error', { selector: '[operator=/^\\*\\*=?$/]', message: UNPORTABLE }],
    },
  },
);
