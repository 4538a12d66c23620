import { indentationOf, replace, type Edit } from '../../syntax/edits';
import { render } from '../../syntax/style';
import { isNullish, isPlainAssignment, type Write } from '../../syntax/expressions';
import { symbolAt } from '../../syntax/references';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuseReplacements } from '../dismantling/dismantle';
import { withPassingCalls } from '../../patterns/parts/creation';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { admits } from '../writing/declarations';
import { orElse } from '../writing/operators';
import type { Subject } from '../../analysis/subject';
import type { Built } from './build';
import type { SingletonForm } from '../../patterns/model';

/** Makes each write of the old store, in the seam or elsewhere in the class, set or reset the new one. */
export function redirectWrites(
  subject: Subject,
  singleton: ExistingSingleton,
  writes: Write[],
  built: Built,
  form: SingletonForm,
): Edit[] {
  const canStay = (write: Write) => {
    if (!contains(subject.node, write) || !ts.isExpressionStatement(write.parent)) return false;
    if (form === 'eager' && !singleton.seam.some((member) => contains(member, write))) return false;
    if (ts.isDeleteExpression(write)) return true;
    const mayEmpty = mayBe(subject, write.right, 'null') || mayBe(subject, write.right, 'undefined');
    return isPlainAssignment(write) && (form === 'lazy' || form === 'global' || !mayEmpty);
  };
  refuseReplacements(
    subject,
    writes.filter((write) => !canStay(write)),
    `the ${form} form does not allow here`,
  );
  return writes.map((write) => rewrite(subject, singleton, write, built));
}

function rewrite(subject: Subject, singleton: ExistingSingleton, write: Write, { seam }: Built): Edit {
  const { style } = subject;
  const value = valueWritten(singleton, write);
  // Where the old store took `null` for "none", the new one takes `undefined`.
  const fallback = value && mayBe(subject, value, 'null') ? ` ${orElse(subject)} undefined` : '';
  const lines = value ? seam.set(value.getText() + fallback) : seam.reset;
  const written = lines.map((line) => line.replace(/;$/, style.semi));
  return replace(write, render(written, indentationOf(write), style).trimStart().replace(/;$/, ''));
}

/** The instance that a write puts in. Undefined for one that makes the singleton start afresh. */
function valueWritten(singleton: ExistingSingleton, write: Write): ts.Node | undefined {
  if (ts.isDeleteExpression(write) || isNullish(write.right)) return undefined;
  const { form, holder, creation } = singleton;
  const value = instanceIn(singleton, write.right);
  const isMadeUpFront = form === 'eager' || holder !== undefined;
  return isMadeUpFront && value.getText() === withPassingCalls(creation!).getText() ? undefined : value;
}

/** The `fake` of `Promise.resolve(fake)` and of `lazy(() => fake)`. */
function instanceIn({ form, holder }: ExistingSingleton, value: ts.Expression): ts.Node {
  const only = ts.isCallExpression(value) || ts.isNewExpression(value) ? value.arguments?.[0] : undefined;
  if (only && holder && ts.isArrowFunction(only)) return only.body;
  return only && form === 'async' ? only : value;
}

/** Whether a variable is declared as one that may be `null`, or that may be `undefined`. */
function mayBe({ checker }: Subject, value: ts.Node, empty: 'null' | 'undefined'): boolean {
  const declaration = symbolAt(checker, value)?.valueDeclaration;
  if (!declaration || !(ts.isParameter(declaration) || ts.isVariableDeclaration(declaration))) return false;
  if (empty === 'undefined' && ts.isParameter(declaration) && declaration.questionToken) return true;
  const type = declaration.type ?? ts.getJSDocType(declaration);
  const kind = empty === 'null' ? ts.SyntaxKind.NullKeyword : ts.SyntaxKind.UndefinedKeyword;
  return type !== undefined && ts.isUnionTypeNode(type) && admits(type, kind);
}
