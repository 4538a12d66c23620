import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const layers = 'Imports run one way: editor -> worker -> conversions | detection -> source.';

const noVscode = { regex: '^vscode$', message: 'Only src/editor talks to VS Code.' };
const noCompilerPackage = {
  regex: '^(ts-morph|typescript)$',
  message: 'Take `ts` from src/source/typescript.ts, so that one compiler is bundled.',
};
const noCompilerAtRunTime = {
  regex: '^@ts-morph/|/source/typescript$',
  allowTypeImports: true,
  message: 'The extension host never loads the compiler; ask the worker.',
};

/** Forbids relative imports that leave a layer for one of these folders of src/. */
function noLayers(...names) {
  return { regex: `^(\\.\\./)+(${[...names, 'api', 'extension'].join('|')})(/|$)`, message: layers };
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
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-unused-vars': 'off', // tsc reports these
    },
  },
  restrictImports(['src/*.ts', 'src/editor/**'], noCompilerPackage, noCompilerAtRunTime),
  restrictImports(['src/worker/**'], noVscode, noCompilerPackage, noLayers('editor')),
  restrictImports(
    ['src/conversions/**'],
    noVscode,
    noCompilerPackage,
    noLayers('editor', 'worker', 'detection'),
  ),
  restrictImports(
    ['src/detection/**'],
    noVscode,
    noCompilerPackage,
    noLayers('editor', 'worker', 'conversions'),
  ),
  restrictImports(
    ['src/source/**'],
    noVscode,
    noCompilerPackage,
    noLayers('editor', 'worker', 'conversions', 'detection'),
  ),
  restrictImports(['src/source/typescript.ts'], noVscode),
);
