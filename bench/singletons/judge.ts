import ts from 'typescript';
import { applyEdits } from '../../src/syntax/text-edits';

// The packages ship no usable tsconfig and no dependencies, so only the errors that a plan adds can count.
const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  checkJs: true,
  experimentalDecorators: true,
  useDefineForClassFields: false,
  types: [],
  noEmit: true,
};

/** In JavaScript, which none of the packages type-checks: a name, export or member that is missing or doubled. */
const UNBOUND = [2300, 2304, 2305, 2339, 2448, 2449, 2451, 2551, 2552, 2588, 2614, 2724];

const host = ts.createCompilerHost(OPTIONS);
const parsed = new Map();

/** By the `typescript` package, over every file that a plan changes or that names the class, with all that they import. */
export function newErrors(workspace, className, changes) {
  const edited = new Map(changes.map(({ path, original, edits }) => [path, applyEdits(original, edits)]));
  const files = [...workspace.files()].filter(({ path }) => /\.[cm]?[jt]sx?$/.test(path));
  const naming = files.filter((file) => file.content().text?.includes(className)).map(({ path }) => path);
  const globals = files.filter(
    (file) => file.kind === 'declaration' && file.content().text?.includes('declare global'),
  );
  const checked = [...new Set([...edited.keys(), ...naming])];
  const roots = [...checked, ...globals.map(({ path }) => path)];

  const old = errorsIn(roots, checked, new Map());
  return errorsIn(roots, checked, edited)
    .filter(({ kind }) => {
      const index = old.findIndex((error) => error.kind === kind);
      return index === -1 || old.splice(index, 1).length === 0;
    })
    .map(({ kind, message }) => `${kind} ${message}`);
}

function errorsIn(roots, checked, edited) {
  const getSourceFile = (path, version) => {
    if (edited.has(path)) return ts.createSourceFile(path, edited.get(path), version);
    if (!parsed.has(path)) parsed.set(path, host.getSourceFile(path, version));
    return parsed.get(path);
  };
  const program = ts.createProgram(roots, OPTIONS, { ...host, getSourceFile });
  return checked.flatMap((path) => {
    const file = program.getSourceFile(path);
    const counts = ({ code }) => /\.[cm]?tsx?$/.test(path) || UNBOUND.includes(code);
    return [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file).filter(counts),
    ].map(({ code, messageText }) => ({
      kind: `${path} TS${code}`,
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    }));
  });
}
