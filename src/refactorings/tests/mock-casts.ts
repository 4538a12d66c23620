import type { Subject } from '../../analysis/subject';
import { usesOfKind } from '../../project/uses/use';
import { insertAt, type Edit } from '../../syntax/edits';
import { ts } from '../../syntax/typescript';
import { classChangeOf } from '../class-change';
import type { Draft } from '../draft';

/** A mock's type that says nothing of what it stands for, as `MockedClass<typeof Config>` does. */
const ANY_MOCK = /^(?:\w+\.)?(?:Mock|Sinon(?:Stub|Spy))\b/;

/** `Config as jest.Mock` compiles while a mock could be the class. Once that has a new static, it goes through `unknown`. */
export function withMockCasts({ node, uses }: Subject, draft: Draft): Draft {
  const casts = usesOfKind(uses, 'value').flatMap(({ node: { parent } }) =>
    ts.isAssertionExpression(parent) && ANY_MOCK.test(parent.type.getText()) ? parent : [],
  );
  if (casts.length === 0 || classChangeOf(node, draft.edits).gained.length === 0) return draft;
  return { ...draft, edits: [...draft.edits, ...casts.map(throughUnknown)] };
}

function throughUnknown(cast: ts.AssertionExpression): Edit {
  return ts.isAsExpression(cast)
    ? insertAt(cast, cast.expression.end, ' as unknown')
    : insertAt(cast, cast.expression.getStart(), '<unknown>');
}
