import type { Subject } from '../../analysis/subject';
import { testFunctionOf } from '../../analysis/tests/runner';
import { hasState } from '../../analysis/tests/state';
import type { Edit } from '../../syntax/edits';
import { groupBy } from '../../syntax/group-by';
import { Refusal } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import type { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import type { Sharing } from '../refactoring';
import { outsideConstructions } from '../warnings/sharing';
import { adaptDoubles } from './doubles';
import { isolationOf, sharedInTests } from './isolation';

/** Gives a draft that has passed the compile check. */
type Convert = (subject: Subject, options: Options) => Draft;

/**
 * A conversion, with what keeps the project's tests passing. The
 * edits to tests come after the compile check, which does not know a runner's globals.
 */
export function carryingTests(
  subject: Subject,
  options: Options,
  sharing: Sharing | undefined,
  convert: Convert,
): Draft {
  // A class among the tests has no other callers than those.
  const adapts = options.tests !== 'rewrite' && !subject.project.workspace.isTest(pathOf(subject.node));
  // Tests give nothing back, and would use up a pool's cap.
  const kept = options.maxActive
    ? subject.constructions.filter((call) => subject.project.workspace.isTest(pathOf(call)))
    : [];
  const adapted = adapts ? keeping(subject, kept) : subject;
  const draft = !sharing
    ? convert(adapted, options)
    : (adapts ? isolating : rewriting)(adapted, options, sharing, convert);
  const doubles = adaptDoubles(subject, draft, options.tests !== 'rewrite');
  return doubles.edits?.some((edit) => overlapsAny(edit, draft.edits))
    ? combine(draft, adaptDoubles(subject, draft, false))
    : combine(draft, doubles);
}

function keeping(subject: Subject, kept: ts.NewExpression[]): Subject {
  return {
    ...subject,
    constructions: subject.constructions.filter((call) => !kept.includes(call)),
    inTests: { kept },
  };
}

function isolating(subject: Subject, options: Options, sharing: Sharing, convert: Convert): Draft {
  const { reset } = sharing;
  const { kept, resets, warnings } = isolationOf(subject, sharing);
  const isolated = keeping(subject, kept);
  const edits = [...resets.values()].flatMap((ofFile) => ofFile ?? []);
  // Where all that it holds is its key, a test gets what it would have made.
  const matters = hasState(subject, { sameArguments: sharing.isKeyed && !options.keys });
  const warned = (files: typeof resets, seam: boolean | undefined) =>
    (matters ? [...files.keys()] : []).map((file) =>
      sharedInTests(subject, testFunctionOf(file)!.first, seam ? reset : undefined),
    );
  try {
    const testSeam = options.testSeam || edits.length > 0;
    const unwritten = new Map([...resets].filter(([, ofFile]) => !ofFile));
    return combine(convert(isolated, { ...options, testSeam }), {
      edits,
      warnings: [...warnings, ...warned(unwritten, testSeam)],
    });
  } catch (error) {
    // The seam was not asked for, so it is no reason to refuse.
    if (!(error instanceof Refusal) || options.testSeam || edits.length === 0) throw error;
    return combine(convert(isolated, options), { warnings: [...warnings, ...warned(resets, false)] });
  }
}

/** Tests are rewritten as any caller is. */
function rewriting(subject: Subject, options: Options, { reset }: Sharing, convert: Convert): Draft {
  const inTests = hasState(subject)
    ? outsideConstructions(subject).filter((call) => subject.project.workspace.isTest(pathOf(call)))
    : [];
  const warnings = [...groupBy(inTests, pathOf).values()].map(([first]) =>
    sharedInTests(subject, first!, options.testSeam ? reset : undefined),
  );
  return combine(convert(subject, options), { warnings });
}

function overlapsAny({ file, start, end }: Edit, others: Edit[]): boolean {
  return others.some((other) => other.file === file && other.start < end && start < other.end);
}
