import type { NewError } from '../project/check/compile-check';
import { fileChangesOf } from '../project/file-changes';
import type { Checkpoint } from '../syntax/model';
import { pathOf } from '../syntax/parse';
import { openProject } from '../project/project';
import { withStatementGuards } from '../syntax/statement-guards';
import { inOpenDocuments } from '../project/workspace/editor-paths';
import type { Workspace } from '../project/workspace/workspace';
import { refusalFor } from './compile-refusals';
import { withDeclarations } from './declarations';
import { Refusal, refuseIfAny } from '../syntax/notes';
import { combine, type Draft } from '../refactorings/draft';
import { withUpdatedLinks } from './doc-links';
import { locateClass } from './locate';
import { withLostComments } from './lost-comments';
import { CONVERSIONS } from '../refactorings/all';
import { CONVERSION_NAMES } from '../refactorings/descriptors';
import type { ConversionPlan, ConversionRequest } from '../refactorings/model';
import { syntaxErrorIn, whyUneditable } from '../refactorings/obstacles';
import { optionErrors, optionsTakenBy } from '../refactorings/options';
import { subjectOf, type Concessions, type Subject } from '../analysis/subject';
import { errorsOf, isHarmless, isStaticMismatch } from '../refactorings/verify';

/** Works out a conversion on a refreshed workspace, and changes nothing. */
export function planConversion(
  workspace: Workspace,
  request: ConversionRequest,
  checkpoint: Checkpoint,
): ConversionPlan {
  return inOpenDocuments(workspace, planByOwnPaths(workspace, request, checkpoint), request.path);
}

function planByOwnPaths(
  workspace: Workspace,
  request: ConversionRequest,
  checkpoint: Checkpoint,
): ConversionPlan {
  const { conversion } = request;
  try {
    if (!CONVERSION_NAMES.includes(conversion)) {
      const message = `There is no conversion named ${conversion}. Use ${CONVERSION_NAMES.join(', ')}.`;
      throw new Refusal([{ code: 'bad-option', message }]);
    }

    const project = openProject(workspace, checkpoint);
    const node = locateClass(project, request);
    const { obstacle, explain, isApplied, drafts } = CONVERSIONS[conversion];
    const given = { ...(isApplied?.(node) ? {} : request.defaults), ...request.options };
    refuseIfAny(optionErrors(given));
    const { options, warnings } = optionsTakenBy(conversion, given);
    const reason = whyUneditable(node) ?? obstacle(node, options);
    if (reason) throw new Refusal([explain?.(reason, () => subjectOf(project, node)) ?? reason]);
    const subject = subjectOf(project, node);
    const draft = soundDraft(subject, (conceding) => drafts(conceding, options));
    return readyPlan(
      workspace,
      combine({ warnings }, { ...draft, edits: withUpdatedLinks(subject, draft.edits) }),
    );
  } catch (error) {
    if (error instanceof Refusal) return { status: 'refused', reasons: error.reasons };
    throw error;
  }
}

/** The first draft that leaves no new compile error, with as few concessions as it takes. */
function soundDraft(subject: Subject, draftsOf: (subject: Subject) => Iterable<Draft>): Draft {
  let errors: NewError[] = [];
  let passable: Draft | undefined;
  for (const converted of draftsOf(subject)) {
    const draft = withDeclarations(subject, { ...converted, edits: withStatementGuards(converted.edits) });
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
