import { insertAt, type Edit } from '../../syntax/edits';
import { isAccess, writeTo, type Access } from '../../syntax/expressions';
import { targetAt } from '../../syntax/references';
import { isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { typeText } from '../writing/type-text';
import type { Subject } from '../../analysis/subject';
import type { StaticUses } from './static-uses';

/**
 * After `if (X.user)` the compiler knows more of `X.user`, but nothing of `X.getInstance().user`. These edits say
 * what it knew.
 */
export function keepNarrowing(subject: Subject, { named, outside }: StaticUses): Edit[] {
  return named
    .filter((use) => outside.includes(use.node) && !isJavaScript(use.node))
    .flatMap((use) => accessesFrom(use.access))
    .filter((access) => !writeTo(access) && !ts.isNonNullExpression(access.parent))
    .flatMap((access) => assertNarrowed(subject, access));
}

/** `X.a`, `X.a.b` and so on. */
function accessesFrom(access: Access): Access[] {
  const { parent } = access;
  return isAccess(parent) && parent.expression === access ? [access, ...accessesFrom(parent)] : [access];
}

function assertNarrowed(subject: Subject, access: Access): Edit[] {
  const { checker } = subject;
  const symbol = targetAt(checker, access);
  if (!symbol) return [];
  const [declared, narrowed] = [checker.getTypeOfSymbol(symbol), checker.getTypeAtLocation(access)];
  if (checker.isTypeAssignableTo(declared, narrowed)) return [];
  if (checker.isTypeAssignableTo(checker.getNonNullableType(declared), narrowed))
    return [insertAt(access, access.end, '!')];
  const type = typeText(subject, narrowed, { at: access });
  return type ? [insertAt(access, access.getStart(), '('), insertAt(access, access.end, ` as ${type})`)] : [];
}
