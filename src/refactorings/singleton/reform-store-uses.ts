import { replace, type Edit } from '../../syntax/edits';
import { noteAt, refuse } from '../../syntax/notes';
import { declaredName } from '../../syntax/declarations';
import { isAccess, unwrap, wrapped, writeTo } from '../../syntax/expressions';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Dismantling } from '../dismantling/dismantle';
import { replaceValue } from '../dismantling/moved-code';
import { removeStatements } from '../dismantling/removal';
import { isCalled } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { Subject } from '../../analysis/subject';
import type { Built } from './build';
import { redirectWrites } from './reform-store-writes';
import type { SingletonForm } from '../../patterns/model';

/** Points the code that reads or writes a singleton's old store at the new one. */
export function redirectStoreUses(
  subject: Subject,
  singleton: ExistingSingleton,
  { guards, storeUses }: Dismantling,
  built: Built,
  form: SingletonForm,
): Draft {
  // These forms construct before their store holds anything that a constructor could look at.
  const dropped = form === 'eager' || form === 'async' ? guards : [];
  const uses = storeUses.filter((use) => !dropped.some((guard) => contains(guard, use)));
  const writes = uses.flatMap((use) => writeTo(use) ?? []);
  const reads = uses.filter((use) => !writes.some((write) => contains(write, use)));
  const isGuarding = (read: ts.Node) => guards.some((guard) => contains(guard, read));
  const message = `This guard against a second ${subject.name} goes, as the ${form} form has nothing for it to test.`;
  return combine(
    { edits: [...removeStatements(dropped), ...redirectWrites(subject, singleton, writes, built, form)] },
    { warnings: dropped.slice(0, 1).map((guard) => noteAt(guard, 'guard-removed', message)) },
    ...reads.map((read) =>
      isGuarding(read)
        ? { edits: readStore(read, built) }
        : redirectRead(subject, singleton, read, built, form),
    ),
  );
}

function redirectRead(
  subject: Subject,
  singleton: ExistingSingleton,
  read: ts.Expression,
  built: Built,
  form: SingletonForm,
): Partial<Draft> {
  const { node, name } = subject;
  const { accessor, holder } = singleton;
  // The field has become a getter of the same name.
  if (!accessor) return {};
  if (form === 'async' || singleton.form === 'async' || holder)
    refuse(
      read,
      'store-in-use',
      `This reads what ${name} keeps, which the ${form} form changes. Use ${declaredName(accessor)} here first.`,
    );

  if (singleton.form === 'eager' || !contains(node, read)) {
    const owner = singleton.store.kind === 'field' && isAccess(read) ? read.expression.getText() : name;
    const call = isCalled(accessor) ? '()' : '';
    const edits = [replaceValue(read, `${owner}.${declaredName(accessor)}${call}`)];
    const message = `This read ${name}'s instance whether or not there was one, and will now make it.`;
    return {
      edits,
      warnings: singleton.form === 'eager' ? [] : [noteAt(read, 'earlier-construction', message)],
    };
  }
  const message = `This could find that there is no ${name} yet. From now on there always is one.`;
  return {
    edits: readStore(read, built),
    warnings: form === 'eager' ? [noteAt(read, 'earlier-construction', message)] : [],
  };
}

/** Every new store is `undefined` while it is empty, where the old one may have been `null`. */
function readStore(read: ts.Expression, { store }: Built): Edit[] {
  const { parent } = wrapped(read);
  const operands =
    ts.isBinaryExpression(parent) && STRICT.includes(parent.operatorToken.kind)
      ? [parent.left, parent.right]
      : [];
  const nulls = operands.filter((operand) => unwrap(operand).kind === ts.SyntaxKind.NullKeyword);
  return [replaceValue(read, store), ...nulls.map((operand) => replace(operand, 'undefined'))];
}

const STRICT = [ts.SyntaxKind.EqualsEqualsEqualsToken, ts.SyntaxKind.ExclamationEqualsEqualsToken];
