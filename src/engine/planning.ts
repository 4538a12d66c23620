// The steps from drafts to a plan, which conversions and fixes share.
import { isSubject, type Concessions, type Target } from '../analysis/subject';
import type { NewError } from '../project/check/compile-check';
import { fileChangesOf } from '../project/file-changes';
import { openProject, type Project } from '../project/project';
import { inOpenDocuments } from '../project/workspace/editor-paths';
import type { Workspace } from '../project/workspace/workspace';
import type { Draft } from '../refactorings/draft';
import type { ConversionPlan } from '../refactorings/model';
import { syntaxErrorIn } from '../refactorings/obstacles';
import { withMockCasts } from '../refactorings/tests/mock-casts';
import { errorsOf, isHarmless, isStaticMismatch } from '../refactorings/verify';
import type { Checkpoint } from '../syntax/model';
import { Refusal, refuseIfAny } from '../syntax/notes';
import { pathOf } from '../syntax/parse';
import { withStatementGuards } from '../syntax/statement-guards';
import { refusalFor } from './compile-refusals';
import { withDeclarations } from './declarations';
import { withLostComments } from './lost-comments';

/** The draft that `work` gives, or the refusal that it throws, as plain data. `askedBy` is the request's spelling of a path. */
export function planWith(
  workspace: Workspace,
  checkpoint: Checkpoint,
  askedBy: string | undefined,
  work: (project: Project) => Draft,
): ConversionPlan {
  let plan: ConversionPlan;
  try {
    plan = readyPlan(workspace, work(openProject(workspace, checkpoint)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    plan = { status: 'refused', reasons: error.reasons };
  }
  return inOpenDocuments(workspace, plan, askedBy);
}

/** The first draft that leaves no new compile error, with as few concessions as it takes. */
export function soundDraft<T extends Target>(subject: T, draftsOf: (subject: T) => Iterable<Draft>): Draft {
  let errors: NewError[] = [];
  let passable: Draft | undefined;
  for (const converted of draftsOf(subject)) {
    const guarded = { ...converted, edits: withStatementGuards(converted.edits) };
    const draft = isSubject(subject) ? withDeclarations(subject, withMockCasts(subject, guarded)) : guarded;
    const touched = new Set([...draft.edits.map((edit) => edit.file), ...subject.scope.keys()]);
    refuseIfAny([...touched].flatMap((file) => syntaxErrorIn(file) ?? []));
    errors = errorsOf(subject, draft);
    if (errors.length === 0) return draft;
    errors = errors.filter((error) => !isHarmless(subject, error, draft));
    if (errors.length === 0) passable ??= draft;
  }
  if (passable) return passable;
  const concessions = furtherConcessions(subject.concessions, errors);
  if (!concessions) throw new Refusal(errors.slice(0, 5).map((error) => refusalFor(subject, error)));
  return soundDraft({ ...subject, concessions }, draftsOf);
}

/** A private member in an exported class expression; `#name` on a target that lacks it. */
const PRIVATE_STATE_ERRORS = [4094, 18028];

function furtherConcessions(made: Concessions, errors: NewError[]): Concessions | undefined {
  if (errors.some(isStaticMismatch)) return undefined;
  if (!made.publicState && errors.some(({ code }) => PRIVATE_STATE_ERRORS.includes(code)))
    return { ...made, publicState: true };
  return made.constructorNeededAt ? undefined : { ...made, constructorNeededAt: errors[0]?.place };
}

function readyPlan(workspace: Workspace, { edits, warnings, calls, releases }: Draft): ConversionPlan {
  const changes = fileChangesOf(workspace, withLostComments(edits));
  const distinct = new Map(
    warnings.map((note) => [`${note.message}${note.place?.path}${note.place?.start}`, note]),
  );
  const rewritten = { calls: calls.length, files: new Set(calls.map(pathOf)).size };
  return { status: 'ready', changes, warnings: [...distinct.values()], rewritten, releases };
}
