import { editsByFile, type Edit } from '../../syntax/edits';
import { missingNameIn, semanticErrorsOf } from '../../syntax/compiler-internals';
import type { Place, Span, TextEdit } from '../../syntax/model';
import { parseAs, pathOf, spanOf } from '../../syntax/parse';
import { lineColumnAt, placeIn } from '../../syntax/positions';
import { programAfter } from '../program';
import type { Project } from '../project';
import { applyEdits, offsetBefore, spanAfter } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';
import { kindOf } from '../../syntax/paths';
import { unitsTouching } from './units';
import { allows } from '../toolchain';

/** What to compare: spans of files, or whole files. The edited spans are always compared. */
export type CheckScope = Map<ts.SourceFile, Span[] | 'whole'>;

export interface NewError {
  code: number;
  message: string;
  /** With the compiler's reasons. */
  detail?: string;
  /** In the text before the edits. */
  place: Place;
  /** The file had just this error already, so the edits copied the code that has it. */
  isRepeat?: boolean;
}

/** Past this many, picking out the code around each costs more than checking all of the file. */
export const MOST_SPANS = 1000;

/** Makes the edits in memory and gives the compile errors that were not there before. */
export function newErrors(
  project: Project,
  before: ts.Program,
  scope: CheckScope,
  edits: Edit[],
): NewError[] {
  const editsOf = editsByFile(edits);
  const edited = new Map<ts.SourceFile, ts.SourceFile>();
  for (const [file, ofFile] of editsOf) {
    const original = project.workspace.file(pathOf(file))?.content().text ?? file.text;
    const result = parseAs(file, applyEdits(original, ofFile));
    if (!result)
      return [
        {
          code: 0,
          message: 'The code nests too deeply.',
          place: placeIn(pathOf(file), file.text, ofFile[0]!),
        },
      ];
    edited.set(file, result);
  }
  const after = programAfter(project, before, edited);

  return [...new Set([...editsOf.keys(), ...scope.keys()])].flatMap((file) => {
    const ofFile = editsOf.get(file) ?? [];
    const wanted = scope.get(file) ?? [];
    // Only a check of the whole file tells that an expected error is gone.
    const isWhole = wanted === 'whole' || file.text.includes('@ts-expect-error');
    const spans = isWhole || wanted.length + ofFile.length > MOST_SPANS ? undefined : [...wanted, ...ofFile];
    const changed = edited.get(file) ?? file;
    const units =
      spans &&
      unitsTouching(
        changed,
        spans.map((span) => spanAfter(span, ofFile)),
      );
    const found = errorsIn(project, after, changed, units);
    if (found.length === 0) return [];
    const unitsBefore = (places: Span[]) =>
      unitsTouching(
        file,
        places.map(({ start, end }) => ({
          start: offsetBefore(start, ofFile),
          end: offsetBefore(end, ofFile) + 1,
        })),
      );
    // Most were there before, which the code just around them is enough to show.
    const around = units && unitsBefore(found.map(({ start = 0 }) => ({ start, end: start })));
    if (around && withoutOld(found, errorsIn(project, before, file, around), file, ofFile).length === 0)
      return [];
    const old = errorsIn(project, before, file, units && unitsBefore(units.map(spanOf)));
    return withoutOld(found, old, file, ofFile).map((error) => {
      const start = offsetBefore(error.start ?? 0, ofFile);
      return {
        code: error.code,
        message: messageOf(error),
        detail: ts.flattenDiagnosticMessageText(error.messageText, ' '),
        place: placeIn(pathOf(file), file.text, { start, end: start }),
        isRepeat: old.some((candidate) => isSameError(candidate, error)),
      };
    });
  });
}

function errorsIn(
  project: Project,
  program: ts.Program,
  file: ts.SourceFile,
  units: ts.Node[] | undefined,
): ts.Diagnostic[] {
  project.checkpoint();
  const token: ts.CancellationToken = {
    isCancellationRequested: () => false,
    throwIfCancellationRequested: project.checkpoint,
  };
  // Outside the units lie the errors that the checker happened upon, which differ from one run to another.
  const isAskedFor = ({ start = 0 }: ts.Diagnostic) =>
    !units || units.some(({ pos, end }) => pos <= start && start < end);
  const semantic = semanticErrorsOf(program, file, units, token)
    .filter(isAskedFor)
    .filter((error) => !isOnlyInNewerLibrary(project, file, error));
  const { declaration, composite } = program.getCompilerOptions();
  const emitted = !units && (declaration || composite) ? program.getDeclarationDiagnostics(file, token) : [];
  const syntactic = program.getSyntacticDiagnostics(file);
  // A component's template, which is not here, may be what uses a name.
  const isComponent = kindOf(pathOf(file)) === 'component';
  return [...syntactic, ...semantic, ...emitted].filter(
    ({ category, reportsUnnecessary }) =>
      category === ts.DiagnosticCategory.Error && !(isComponent && reportsUnnecessary),
  );
}

/** Our library tells a typed array's kinds of buffer apart, and an older compiler's does not. */
function isOnlyInNewerLibrary(project: Project, file: ts.SourceFile, error: ts.Diagnostic): boolean {
  const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  return message.includes('ArrayBufferLike') && !allows({ project, node: file }, 'genericTypedArrays');
}

function withoutOld(
  found: ts.Diagnostic[],
  old: ts.Diagnostic[],
  file: ts.SourceFile,
  edits: TextEdit[],
): ts.Diagnostic[] {
  const unmatched = new Set(old);
  const take = (test: (candidate: ts.Diagnostic) => boolean) => {
    const match = [...unmatched].find(test);
    return match !== undefined && unmatched.delete(match);
  };
  const lineAt = (offset: number) => lineColumnAt(file.text, offset).line;
  const unknownNames = new Set(old.map(unknownNameIn).filter((name) => name !== undefined));
  return (
    found
      .filter((error) => !take((candidate) => isSameError(candidate, error)))
      // An old error's wording may quote a signature or a name that the edit changed.
      .filter((error) => {
        const line = lineAt(offsetBefore(error.start ?? 0, edits));
        return !take((candidate) => candidate.code === error.code && lineAt(candidate.start ?? 0) === line);
      })
      // A copied signature repeats names whose declarations are not loaded.
      .filter((error) => !unknownNames.has(unknownNameIn(error) ?? ''))
  );
}

function isSameError(a: ts.Diagnostic, b: ts.Diagnostic): boolean {
  return a.code === b.code && messageOf(a) === messageOf(b);
}

function unknownNameIn(error: ts.Diagnostic): string | undefined {
  return missingNameIn(messageOf(error));
}

function messageOf(error: ts.Diagnostic): string {
  return typeof error.messageText === 'string' ? error.messageText : error.messageText.messageText;
}
