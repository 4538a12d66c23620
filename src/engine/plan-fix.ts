import { subjectOf, targetOf } from '../analysis/subject';
import { sightingsIn } from '../patterns/parts/sightings';
import type { DetectedPattern, Finding } from '../patterns/model';
import { memberAround } from '../patterns/syntax/classes';
import { functionAround } from '../patterns/syntax/nodes';
import type { Workspace } from '../project/workspace/workspace';
import { combine } from '../refactorings/draft';
import { FIXES } from '../refactorings/fixes/all';
import type { FaultyCode } from '../refactorings/fixes/fix';
import type { ConversionPlan } from '../refactorings/model';
import { syntaxErrorIn } from '../refactorings/obstacles';
import { RULES } from '../rules/all';
import type { Checkpoint } from '../syntax/model';
import { Refusal, refuseIfAny } from '../syntax/notes';
import { ts } from '../syntax/typescript';
import { planWith, soundDraft } from './planning';

/** Works out the repair of a finding, and changes nothing. */
export function planFix(
  workspace: Workspace,
  { name, place, findings }: DetectedPattern,
  findingCode: string,
  checkpoint: Checkpoint,
): ConversionPlan {
  return planWith(workspace, checkpoint, undefined, (project) => {
    const refusal = (code: string, message: string) => new Refusal([{ code, message, place }]);
    const finding = findings.find(({ code, fix }) => code === findingCode && fix);
    if (!finding?.fix || !finding.place)
      throw refusal('no-fix', `There is no automatic fix for ${findingCode} in ${name}. Mend it by hand.`);

    const file = project.syntaxOf(finding.place.path);
    refuseIfAny([file && syntaxErrorIn(file)].filter((error) => error !== undefined));
    const fault = file && faultOf(file, finding);
    if (!fault)
      throw refusal('stale', `${name} has changed since it was listed. Refresh the explorer and try again.`);

    const holder =
      ts.findAncestor(fault.node, ts.isClassLike) ??
      memberAround(fault.node)?.owner ??
      functionAround(fault.node)!;
    const fix = FIXES[finding.fix];
    const target = ts.isClassLike(holder)
      ? subjectOf(project, project.wrap(holder))
      : targetOf(project, holder, name);
    return soundDraft(target, (conceding) => [combine(fix(conceding, fault), { alsoCheck: [file] })]);
  });
}

function faultOf(file: ts.SourceFile, { code, place }: Finding): FaultyCode | undefined {
  const { check } = RULES.find((rule) => rule.code === code)!;
  return sightingsIn(file)
    .flatMap((sighting) => check!(sighting).map((fault) => ({ ...fault, slot: sighting.slot })))
    .find(({ isFixable, node }) => isFixable && node.getStart() === place?.start);
}
