import { join, relative } from 'node:path';
import { groupBy } from '../../src/syntax/group-by';
import { editsByPath } from './compiler';

/** The compiler has three codes for missing properties, by how many there are. */
const SAME_ERROR = { 2739: 2741, 2740: 2741 };

/** A whole-project compile by the project's own compiler. JavaScript is type-checked too, though it may not ask for that. */
export function createJudge({ ts, folder, options: own, names, pathOf, fileExists, textOf }) {
  const options = {
    ...own,
    checkJs: own.allowJs,
    outDir: join(folder, 'out'),
    rootDir: folder,
    composite: false,
    skipDefaultLibCheck: true,
  };
  const host = { ...ts.createCompilerHost(options), fileExists };
  const parsed = new Map();

  function compile(edits) {
    const editsOf = (name) => edits.get(pathOf(name)) ?? [];
    const getSourceFile = (name, version) => {
      if (!fileExists(name)) return undefined;
      if (!parsed.has(name)) parsed.set(name, ts.createSourceFile(name, textOf(name), version));
      return editsOf(name).length > 0
        ? ts.createSourceFile(name, textOf(name, editsOf(name)), version)
        : parsed.get(name);
    };
    const program = ts.createProgram(names, options, { ...host, getSourceFile });
    const declarations = options.declaration ? program.getDeclarationDiagnostics() : [];
    return [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics(), ...declarations].map(
      ({ file, start, code, messageText }) => {
        const offset = originalOffset(start, editsOf(file.fileName));
        return {
          kind: `${relative(folder, pathOf(file.fileName))} TS${SAME_ERROR[code] ?? code}`,
          line: parsed.get(file.fileName).getLineAndCharacterOfPosition(offset).line + 1,
          message: ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0],
        };
      },
    );
  }

  const baseline = compile(new Map());
  const baselineByKind = groupBy(baseline, ({ kind }) => kind);
  return {
    /** Each old error excuses one of its code in its file: with the same words, or else on the same line. */
    newErrors(changes) {
      const old = new Set(baseline);
      const isNewBy = (field) => (error) =>
        !old.delete(
          (baselineByKind.get(error.kind) ?? []).find(
            (other) => other[field] === error[field] && old.has(other),
          ),
        );
      return compile(editsByPath(changes))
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
