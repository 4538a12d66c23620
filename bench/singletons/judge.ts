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

/** A checker suggests a spelling only for its first ten unknown names, so one error has either code. */
const WITHOUT_SUGGESTION = { 2551: 2339, 2552: 2304 };

/** Gives the errors that a plan adds to the files that it changes and to those that `names` are in, by the `typescript` package. */
export function createJudge(workspace) {
  const files = [...workspace.files()].filter(({ path }) => /\.[cm]?[jt]sx?$/.test(path));
  const roots = files.map(({ path }) => path);
  const host = ts.createCompilerHost(OPTIONS);
  const parsed = new Map();
  const resolutions = ts.createModuleResolutionCache('/', (path) => path, OPTIONS);

  function compile(edited) {
    const getSourceFile = (path, version) => {
      if (edited.has(path)) return ts.createSourceFile(path, edited.get(path), version);
      if (!parsed.has(path)) parsed.set(path, host.getSourceFile(path, version));
      return parsed.get(path);
    };
    const resolveModuleNameLiterals = (literals, importer) =>
      literals.map(({ text }) => ts.resolveModuleName(text, importer, OPTIONS, host, resolutions));
    return ts.createProgram(roots, OPTIONS, { ...host, getSourceFile, resolveModuleNameLiterals });
  }

  let baseline;
  return (changes, names) => {
    const edited = new Map(changes.map(({ path, original, edits }) => [path, applyEdits(original, edits)]));
    const naming = files.filter((file) => names.some((name) => file.content().text?.includes(name)));
    const checked = [...new Set([...edited.keys(), ...naming.map(({ path }) => path)])];
    const old = errorsIn((baseline ??= compile(new Map())), checked);
    return errorsIn(compile(edited), checked)
      .filter(({ kind }) => {
        const index = old.findIndex((error) => error.kind === kind);
        return index === -1 || old.splice(index, 1).length === 0;
      })
      .map(({ kind, message }) => `${kind} ${message}`);
  };
}

function errorsIn(program, paths) {
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path);
    const counts = ({ code }) => /\.[cm]?tsx?$/.test(path) || UNBOUND.includes(code);
    const errors = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file).filter(counts),
    ];
    return errors.map(({ code, messageText }) => ({
      kind: `${path} TS${WITHOUT_SUGGESTION[code] ?? code}`,
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    }));
  });
}
