import { fileChangesOf } from '../../project/file-changes';
import { syntaxErrorsOf } from '../../syntax/compiler-internals';
import { newErrors, type CheckScope } from '../../project/check/compile-check';
import type { Edit } from '../../syntax/edits';
import type { Checkpoint, Note, Place } from '../../syntax/model';
import { openProject, type Project } from '../../project/project';
import { ts } from '../../syntax/typescript';
import { findUses } from '../../project/uses/find-uses';
import type { Workspace } from '../../project/workspace/workspace';
import { RULES } from '../../rules/all';
import { FORMS } from '../../patterns/forms/all';
import type { DetectedPattern, FixId, FixPlan } from '../../patterns/model';
import { memberAround } from '../../patterns/syntax/classes';
import { functionAround } from '../../patterns/syntax/nodes';
import type { Faulty, Fix } from './fix';
import { protectInstance } from './protect-instance';
import { readField } from './read-field';
import { restrictConstructor } from './restrict-constructor';
import { storeInstance } from './store-instance';

const FIXES: Record<FixId, Fix> = {
  'store-instance': storeInstance,
  'read-field': readField,
  'protect-instance': protectInstance,
  'restrict-constructor': restrictConstructor,
};

/** Works out the repair of a finding, and changes nothing. It leaves no new compile error, or is refused. */
export function planFix(
  workspace: Workspace,
  pattern: DetectedPattern,
  findingCode: string,
  checkpoint: Checkpoint,
): FixPlan {
  const { name } = pattern;
  const refuse = (code: string, message: string, place: Place = pattern.place): FixPlan => ({
    status: 'refused',
    reasons: [{ code, message, place }],
  });
  const finding = pattern.findings.find(({ code }) => code === findingCode);
  const fix = finding?.fix && FIXES[finding.fix];
  if (!fix || !finding?.place)
    return refuse('no-fix', `There is no automatic fix for ${findingCode} in ${name}. Mend it by hand.`);

  const project = openProject(workspace, checkpoint);
  const file = project.syntaxOf(finding.place.path);
  if (file && syntaxErrorsOf(file).length > 0)
    return refuse('syntax-error', `The file of ${name} has a syntax error. Correct it first.`, finding.place);
  const fault = file && faultAt(file, findingCode, finding.place);
  if (!fault)
    return refuse('stale', `${name} has changed since it was listed. Refresh the explorer and try again.`);

  const holder =
    ts.findAncestor(fault.node, ts.isClassLike) ??
    memberAround(fault.node)?.owner ??
    functionAround(fault.node)!;
  const faulty = { project, fault, name, holder, uses: findUses(project, holder) };
  const result = fix(faulty);
  if ('reasons' in result) return { status: 'refused', reasons: result.reasons };
  const reasons = errorsLeftBy(faulty, result.edits);
  return reasons.length > 0 ? { status: 'refused', reasons } : readyPlan(project, result.edits);
}

function faultAt(file: ts.SourceFile, code: string, { start }: Place): Faulty['fault'] | undefined {
  const { check } = RULES.find((rule) => rule.code === code)!;
  return FORMS.flatMap((form) => form.find(file))
    .flatMap((sighting) => check(sighting).map((fault) => ({ ...fault, slot: sighting.slot })))
    .find(({ isFixable, node }) => isFixable && node.getStart() === start);
}

function errorsLeftBy({ project, name, holder, uses }: Faulty, edits: Edit[]): Note[] {
  const scope: CheckScope = new Map(uses.scope).set(holder.getSourceFile(), 'whole');
  return newErrors(project, uses.program, scope, edits).map(({ place, message }) => ({
    code: 'compile-check',
    message: `Fixing ${name} would leave a compile error here: ${message}`,
    place,
  }));
}

function readyPlan({ workspace }: Project, edits: Edit[]): FixPlan {
  const changes = fileChangesOf(workspace, edits);
  return { status: 'ready', changes };
}
