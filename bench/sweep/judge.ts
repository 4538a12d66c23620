import { join, relative } from 'node:path';
import ts from 'typescript';

/**
 * A whole-project compile by the `typescript` package, which shares no code with the product's own check. JavaScript
 * is type-checked too, though its project does not ask for that.
 */
export function createJudge(folder) {
  const config = ts.getParsedCommandLineOfConfigFile(
    join(folder, 'tsconfig.json'),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const options = {
    ...config.options,
    checkJs: config.options.allowJs,
    outDir: join(folder, 'out'),
    rootDir: folder,
  };
  const host = ts.createCompilerHost(options);
  const parsed = new Map();

  function compile(editsByPath) {
    const getSourceFile = (path, version) => {
      if (!parsed.has(path)) parsed.set(path, host.getSourceFile(path, version));
      const edits = editsByPath.get(path) ?? [];
      const text = edits.reduceRight(
        (edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end),
        parsed.get(path)?.text,
      );
      return edits.length > 0 ? ts.createSourceFile(path, text, version) : parsed.get(path);
    };
    const program = ts.createProgram(config.fileNames, options, { ...host, getSourceFile });
    const declarations = options.declaration ? program.getDeclarationDiagnostics() : [];
    return [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics(), ...declarations].map(
      ({ file, start, code, messageText }) => {
        const offset = originalOffset(start, editsByPath.get(file.fileName) ?? []);
        return {
          kind: `${relative(folder, file.fileName)} TS${code}`,
          line: parsed.get(file.fileName).getLineAndCharacterOfPosition(offset).line + 1,
          message: ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0],
        };
      },
    );
  }

  const baseline = compile(new Map());
  return {
    oldErrors: baseline.length,
    /** Each old error excuses one of its code in its file: with the same words, or else on the same line. */
    newErrors(changes) {
      const editsByPath = new Map();
      for (const { path, edits } of changes)
        editsByPath.set(
          path,
          [...(editsByPath.get(path) ?? []), ...edits].sort((a, b) => a.start - b.start),
        );
      const old = new Set(baseline);
      const isNewBy = (field) => (error) =>
        !old.delete(
          baseline.find(
            (other) => other.kind === error.kind && other[field] === error[field] && old.has(other),
          ),
        );
      return compile(editsByPath)
        .filter(isNewBy('message'))
        .filter(isNewBy('line'))
        .map(({ kind, line, message }) => `${kind} line ${line}: ${message}`);
    },
  };
}

function originalOffset(offset, edits) {
  for (const { start, end, text } of edits) {
    if (offset < start) break;
    offset = offset < start + text.length ? start - 1 : offset - text.length + (end - start);
    if (offset < start) return start;
  }
  return offset;
}
