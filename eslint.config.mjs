import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/lib/no-import-cycle.mjs';

/** The folders of src/ below the front ends. Each imports only from those after it. */
const layers = ['worker', 'engine', 'refactorings', 'rules', 'analysis', 'patterns', 'project', 'syntax'];

const noVscode = { regex: '^vscode$', message: 'Only src/editor talks to VS Code.' };
const noCompilerPackage = {
  regex: '^(ts-morph|typescript)$',
  message: 'Take `ts` from src/syntax/typescript.ts, so that one compiler is bundled.',
};
const noCompilerAtRunTime = {
  regex: '^@ts-morph/|/syntax/typescript$',
  allowTypeImports: true,
  message: 'The extension host never loads the compiler; ask the worker.',
};

/** Forbids relative imports that leave a layer for one above it. */
function noLayersAbove(layer) {
  const above = ['api', 'extension', 'editor', 'cli', ...layers.slice(0, layers.indexOf(layer))];
  return {
    regex: `^(\\.\\./)+(${above.join('|')})(/|$)`,
    message: `Imports run one way: editor -> ${layers.join(' -> ')}.`,
  };
}

function restrictImports(files, ...patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', '.cache', '.vscode-test']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      '@typescript-eslint/no-unused-vars': 'off', // tsc reports these
    },
  },
  restrictImports(['src/*.ts', 'src/editor/**'], noCompilerPackage, noCompilerAtRunTime),
  restrictImports(['src/cli/**'], noVscode, noCompilerPackage, noCompilerAtRunTime, {
    regex: '^\\.\\./editor/',
    message: 'The front ends share only what is below them.',
  }),
  ...layers.map((layer) =>
    restrictImports([`src/${layer}/**`], noVscode, noCompilerPackage, noLayersAbove(layer)),
  ),
  restrictImports(['src/syntax/typescript.ts'], noVscode),
);
