import ts from 'typescript';

/** The least that a project can have: no DOM, no Node types. The extra checks only add errors. */
const plainest = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  lib: ['lib.es2022.d.ts'],
  types: [],
  jsx: ts.JsxEmit.Preserve,
  allowJs: true,
  checkJs: true,
  strict: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noEmit: true,
};

export const withDom = { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] };
export const withNode = { types: ['node'] };

const libraries = new Map();

/** The errors of `code` as the only file of a project. */
export function compileErrors(code, extension, overrides = {}) {
  const options = { ...plainest, ...overrides };
  const name = `snippet.${extension}`;
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (path, version) => {
    if (path === name) return ts.createSourceFile(path, code, version);
    if (!libraries.has(path)) libraries.set(path, getSourceFile(path, version));
    return libraries.get(path);
  };
  const program = ts.createProgram([name], options, host);
  return ts
    .getPreEmitDiagnostics(program, program.getSourceFile(name))
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

let copies = 0;

/** Evaluates a new copy of the module. JavaScript runs as it is. */
export function evaluate(code, extension) {
  const compilerOptions = { target: plainest.target, module: plainest.module };
  const script = extension.startsWith('ts') ? ts.transpileModule(code, { compilerOptions }).outputText : code;
  const named = `${script}\n//# sourceURL=snippet-${++copies}.mjs`;
  return import(`data:text/javascript;base64,${Buffer.from(named).toString('base64')}`);
}
