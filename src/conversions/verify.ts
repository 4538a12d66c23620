import { newErrors, type CheckScope, type NewError } from '../source/check/compile-check';
import { pathOf, spanOf } from '../source/parse';
import { neededFiles } from '../source/project/needed-files';
import { createProgram } from '../source/project/program';
import { isJavaScript } from '../source/syntax';
import { ts } from '../source/typescript';
import type { Draft } from './draft';
import type { Subject } from './subject';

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

/** The compile errors that a draft would leave. */
export function errorsOf(subject: Subject, { edits, alsoCheck }: Draft): NewError[] {
  const { project, node } = subject;
  // Only a whole file shows what is unused, or that a declaration file cannot name a private member.
  const isUnnameable = ts.isClassExpression(node) || !ts.isSourceFile(node.parent);
  const { declaration, composite, noUnusedLocals, noUnusedParameters } = subject.program.getCompilerOptions();
  const needsWholeFile = noUnusedLocals || noUnusedParameters || (isUnnameable && (declaration || composite));
  const extra = [...alsoCheck, needsWholeFile ? node.getSourceFile() : node];

  const scope: CheckScope = new Map(subject.scope);
  for (const checked of extra) {
    const spans = scope.get(checked.getSourceFile()) ?? [];
    scope.set(
      checked.getSourceFile(),
      spans === 'whole' || ts.isSourceFile(checked) ? 'whole' : [...spans, spanOf(checked)],
    );
  }
  const loaded = subject.program
    .getRootFileNames()
    .flatMap((name) => subject.program.getSourceFile(name) ?? []);
  const needed = neededFiles(
    project,
    extra.map((checked) => ({ node: checked, depth: 0 })),
  );
  const files = new Set([...loaded, ...needed, ...edits.map((edit) => edit.file)]);
  const before =
    files.size === loaded.length
      ? subject.program
      : createProgram(project, files, subject.program.getCompilerOptions());

  return newErrors(project, before, scope, edits);
}

/** Whether an error is only about types, and in JavaScript whose types nobody checks. */
export function isHarmless(subject: Subject, { code, place }: NewError): boolean {
  return TYPE_MISMATCHES.includes(code) && !isTypeChecked(subject, subject.project.syntaxOf(place.path)!);
}

export function isStaticMismatch(error: NewError): boolean {
  return error.code === STATIC_SIDE_MISMATCH;
}

export function isTypeChecked({ project }: Subject, file: ts.SourceFile): boolean {
  return (
    !isJavaScript(file) ||
    file.text.includes('@ts-check') ||
    project.configs.of(pathOf(file))?.options.checkJs === true
  );
}
