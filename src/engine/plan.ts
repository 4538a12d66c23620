import { subjectOf, targetOf } from '../analysis/subject';
import type { Workspace } from '../project/workspace/workspace';
import { CONVERSIONS } from '../refactorings/all';
import { CONVERSION_NAMES } from '../refactorings/descriptors';
import { combine } from '../refactorings/draft';
import type { ConversionPlan, ConversionRequest } from '../refactorings/model';
import { whyUneditable } from '../refactorings/obstacles';
import { optionErrors, optionsTakenBy } from '../refactorings/options';
import { carryingTests } from '../refactorings/tests/carry-along';
import type { Checkpoint } from '../syntax/model';
import { Refusal, refuseIfAny } from '../syntax/notes';
import { ts } from '../syntax/typescript';
import { withUpdatedLinks } from './doc-links';
import { locateClass, locateSingleton } from './locate';
import { planWith, soundDraft } from './planning';

/** Works out a conversion on a refreshed workspace, and changes nothing. */
export function planConversion(
  workspace: Workspace,
  request: ConversionRequest,
  checkpoint: Checkpoint,
): ConversionPlan {
  const { conversion, path } = request;
  return planWith(workspace, checkpoint, path, (project) => {
    if (!CONVERSION_NAMES.includes(conversion)) {
      const message = `There is no conversion named ${conversion}. Use ${CONVERSION_NAMES.join(', ')}.`;
      throw new Refusal([{ code: 'bad-option', message }]);
    }

    const { obstacle, explain, isApplied, drafts, draftsWithoutClass, sharing } = CONVERSIONS[conversion];
    const node = (draftsWithoutClass ? locateSingleton : locateClass)(project, request);
    const given = {
      ...(ts.isClassLike(node) && isApplied?.(node) ? {} : request.defaults),
      ...request.options,
    };
    refuseIfAny(optionErrors(given));
    const { options, warnings } = optionsTakenBy(conversion, given);
    if (!ts.isClassLike(node)) {
      const target = targetOf(project, node, request.className);
      return combine(
        { warnings },
        soundDraft(target, (conceding) => draftsWithoutClass!(conceding, options)),
      );
    }
    const declaration = project.wrap(node);
    const reason = whyUneditable(node) ?? obstacle(node, options);
    if (reason) throw new Refusal([explain?.(reason, () => subjectOf(project, declaration)) ?? reason]);
    const subject = subjectOf(project, declaration);
    const draft = carryingTests(
      subject,
      options,
      isApplied?.(node) ? undefined : sharing,
      (adapted, chosen) => soundDraft(adapted, (conceding) => drafts(conceding, chosen)),
    );
    return combine({ warnings }, { ...draft, edits: withUpdatedLinks(subject, draft.edits) });
  });
}
