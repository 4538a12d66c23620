import { newErrors, type CheckScope, type NewError } from '../project/check/compile-check';
import { missingNameIn, missingPropertyIn } from '../syntax/compiler-internals';
import { editsByFile } from '../syntax/edits';
import { hasWord } from '../syntax/names';
import { parse, pathOf, spanOf } from '../syntax/parse';
import { importersOf } from '../project/imports';
import { isAlsoScript, isModule } from '../project/module-syntax';
import { neededFiles } from '../project/needed-files';
import { ownFilesOf } from '../project/program';
import { topLevelOf } from '../project/top-level';
import { isJavaScript } from '../syntax/tree';
import { applyEdits } from '../syntax/text-edits';
import { ts } from '../syntax/typescript';
import { usesOfKind } from '../project/uses/use';
import { filesWithAnonymousTypes } from './anonymous-types';
import type { Draft } from './draft';
import { instanceSideOf } from './writing/member-names';
import { isSubject, type Target } from '../analysis/subject';
import { staticSideOf } from '../analysis/static-side';

const STATIC_SIDE_MISMATCH = 2417;

/** One type does not fit another. None of these can mean that the code fails as it runs. */
const TYPE_MISMATCHES = [
  STATIC_SIDE_MISMATCH,
  2322,
  2345,
  2352,
  2362,
  2363,
  2365,
  2367,
  2415,
  2416,
  2420,
  2540,
  2720,
  2739,
  2740,
  2741,
  2769,
];

/** A strict compiler wants to be told a field's first value, that a value is there, or a type that it cannot infer. */
const MISSING_ANNOTATIONS = [2531, 2532, 2564, 7006, 7008, 7019, 7031, 18047, 18048];

/** The compile errors that a draft would leave. */
export function errorsOf(subject: Target, { edits, alsoCheck, keepsSubject }: Draft): NewError[] {
  const { project, node } = subject;
  // Only a whole file shows what is unused, and what a declaration file cannot say.
  const { declaration, composite, noUnusedLocals, noUnusedParameters } = subject.program.getCompilerOptions();
  const needsWholeFile = noUnusedLocals || noUnusedParameters || declaration || composite;
  const extra = [
    ...alsoCheck,
    ...usersOfConstructorType(subject),
    ...(declaration || composite ? filesWithAnonymousTypes(subject) : []),
    needsWholeFile ? node.getSourceFile() : node,
  ];

  const scope: CheckScope = new Map(keepsSubject ? [] : subject.scope);
  for (const checked of extra) {
    const spans = scope.get(checked.getSourceFile()) ?? [];
    scope.set(
      checked.getSourceFile(),
      spans === 'whole' || ts.isSourceFile(checked) ? 'whole' : [...spans, spanOf(checked)],
    );
  }
  const loaded = ownFilesOf(subject.program);
  const needed = neededFiles(
    project,
    extra.map((checked) => ({ node: checked, depth: 0 })),
  );
  const files = new Set([...loaded, ...needed, ...edits.map((edit) => edit.file)]);
  const before = files.size === loaded.length ? subject.program : project.programOf(files);

  return newErrors(project, before, scope, edits);
}

/** In characters: about what can be checked in a second. */
const MOST_CHECKED_FOR_LOOK_ALIKES = 200_000;

/** Where `typeof X` is asked for, another class may be given, which lacks the new statics and need not name X. */
function usersOfConstructorType({ project, uses }: Target): ts.SourceFile[] {
  const typed = usesOfKind(uses, 'constructor-type').filter(
    ({ node }) => !ts.isAssertionExpression(node.parent.parent),
  );
  const paths = new Set(typed.map(({ node }) => pathOf(node)));
  const files: ts.SourceFile[] = [];
  let size = 0;
  for (const path of paths) {
    const file = project.workspace.file(path)?.kind === 'markup' ? undefined : project.syntaxOf(path);
    if (!file || (size += file.text.length) > MOST_CHECKED_FOR_LOOK_ALIKES) continue;
    files.push(file);
    for (const importer of importersOf(project, path)) paths.add(importer.file.path);
  }
  return files;
}

/** The `{}` of `options || {}` takes any key only where the constructor assigns it. */
const MISSING_FROM_EMPTY_LITERAL = /^Property '[^']+' does not exist on type '\{\}'/;

/** Whether an error tells of no fault at run time, and is in JavaScript whose types nobody checks. */
export function isHarmless(subject: Target, error: NewError, draft: Draft): boolean {
  const { code, place, isRepeat } = error;
  const file = subject.project.syntaxOf(place.path)!;
  const isMild =
    isRepeat ||
    isHiddenGlobal(subject, file, error, draft) ||
    wasNeverDeclared(subject, error) ||
    MISSING_FROM_EMPTY_LITERAL.test(error.message) ||
    [...TYPE_MISMATCHES, ...MISSING_ANNOTATIONS].includes(code);
  return isMild && !isTypeChecked(subject, file);
}

/** The compiler takes a script with a guarded export for a module, so other scripts seem to lack the names that it declares. */
function isHiddenGlobal(
  { node }: Target,
  file: ts.SourceFile,
  { message }: NewError,
  { edits }: Draft,
): boolean {
  const home = node.getSourceFile();
  // In JavaScript, `A.b = …` gives an undeclared `A` a type, and then it is the other members that are missing.
  const name = missingNameIn(message) ?? missingPropertyIn(message)?.type.split('typeof ')[1];
  if (name === undefined || file === home || !isAlsoScript(home) || isModule(file)) return false;
  const converted = parse(pathOf(home), applyEdits(home.text, editsByFile(edits).get(home) ?? []));
  return converted !== undefined && topLevelOf(converted).has(name);
}

/** A property that callers add to the instance shows as missing once an untyped accessor gains a type. */
function wasNeverDeclared(subject: Target, { message }: NewError): boolean {
  const { property, type } = missingPropertyIn(message) ?? {};
  if (
    !isSubject(subject) ||
    !property ||
    property.startsWith('#') ||
    type !== subject.self ||
    hasWord(subject.node.getText(), property)
  )
    return false;
  return [instanceSideOf(subject), staticSideOf(subject)].every((side) => !side.getProperty(property));
}

export function isStaticMismatch(error: NewError): boolean {
  return error.code === STATIC_SIDE_MISMATCH;
}

export function isTypeChecked({ project }: Target, file: ts.SourceFile): boolean {
  return (
    !isJavaScript(file) ||
    file.text.includes('@ts-check') ||
    project.configs.of(pathOf(file))?.options.checkJs === true
  );
}
