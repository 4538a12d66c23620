import { endOfStatement, indentationOf, insertAt, replaceSpan, type Edit } from '../../syntax/edits';
import { noteAt, Refusal, refuse } from '../../syntax/notes';
import { fileStyleOf } from '../../syntax/style';
import { visibilityOf } from '../../syntax/classes';
import { accessedName, callOf, isAccess, isAssignment, unwrap, type Access } from '../../syntax/expressions';
import { contains, findAll, siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { type Draft } from '../draft';
import { instanceMembers, lineageOf } from '../../analysis/lineage';
import { refuseWork, startedByHand, type Making } from '../dismantling/making';
import { calleeOf } from '../../patterns/syntax/callees';
import { originsOf } from '../../patterns/syntax/origins';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { endOfLineAt } from '../writing/class-body';
import type { Subject } from '../../analysis/subject';
import { activeVariableAfter, holderOf } from './async-starts';

const PROMISE_METHODS = ['then', 'catch', 'resolve'];

/** What is left of an async singleton's making without its start. Refuses one that does more than start it. */
export function asyncMaking(subject: Subject, singleton: ExistingSingleton): Making {
  const { accessor, helper, starter, store } = singleton;
  if (starter) throw new Refusal([startedByHand(subject.name, starter)]);
  const creation = singleton.creation!;
  const start = startCallOf(subject, singleton);
  const isPlumbing = (part: ts.CallExpression | ts.BinaryExpression) => {
    if (!ts.isCallExpression(part)) return store.matches(unwrap(part.left)) || ts.isIdentifier(part.left);
    const callee = part.expression;
    const isHelper = helper !== undefined && calleeOf(part) === helper;
    return (
      part === start || isHelper || (isAccess(callee) && PROMISE_METHODS.includes(accessedName(callee) ?? ''))
    );
  };
  const work = [accessor ?? [], helper ?? []]
    .flat()
    .flatMap((member) => findAll(member, (part) => ts.isCallExpression(part) || isAssignment(part)))
    .find((part) => !contains(creation, part) && !isPlumbing(part));
  if (work ?? helper?.parameters[0]) refuseWork(subject, work ?? helper!.parameters[0]!);
  return {
    value: creation,
    before: [],
    after: [],
    parameters: [],
    isStoredFirst: true,
    isInstance: store.matches,
  };
}

/** The one call that an async singleton makes on its new object. */
function startCallOf(
  { name, node, checker }: Subject,
  { creation, store, accessor, helper }: ExistingSingleton,
): ts.CallExpression {
  const maker = helper ?? accessor ?? node;
  const isMade = (value: ts.Expression) =>
    store.matches(value) || originsOf(value).some((origin) => origin.node === creation);
  const [start, ...others] = findAll(maker, isAccess)
    .filter(
      (access) => isMade(unwrap(access.expression)) && !PROMISE_METHODS.includes(accessedName(access) ?? ''),
    )
    .flatMap((access) => callOf(access) ?? []);
  const method = start && accessedName(start.expression as Access);
  const isHidden = instanceMembers(lineageOf(checker, node).classes, method).some(
    (member) => visibilityOf(member) !== 'public',
  );
  if (!start || others.length > 0 || start.arguments.length > 0 || isHidden)
    refuse(
      start ?? creation!,
      'accessor-does-more',
      `Callers would have to start ${name} themselves, which takes one public method without arguments. Move the start into such a method first.`,
    );
  return start;
}

/** `const db = await Db.getInstance()` becomes `const db = Db.getInstance()` and `await db.init()`. */
export function stopAwaiting(
  subject: Subject,
  singleton: ExistingSingleton,
  accesses: Access[],
): Partial<Draft> {
  const method = accessedName(startCallOf(subject, singleton).expression as Access)!;
  const message = `This caller will run ${method}() itself, each time, on the shared ${subject.name}.`;
  return {
    edits: accesses.flatMap((access) => startByHand(subject, access, method)),
    warnings: accesses.map((access) => noteAt(access, 'initializer-repeated', message)),
  };
}

function startByHand({ name }: Subject, access: Access, method: string): Edit[] {
  const call = callOf(access);
  const awaited = call && ts.isAwaitExpression(call.parent) ? call.parent : undefined;
  if (awaited && ts.isExpressionStatement(awaited.parent))
    return [insertAt(access, call!.end, `.${method}()`)];
  const { holder, statement } = (awaited && holderOf(awaited)) ?? {};
  if (!awaited || !holder || !statement || siblingsOf(statement).length === 0 || activeVariableAfter(holder))
    refuse(
      access,
      'cannot-await',
      `This caller would have to await ${method}() itself. Give the awaited ${name} a variable, in a statement of its own, first.`,
    );

  const file = access.getSourceFile();
  const { newline, semi } = fileStyleOf(file);
  const line = `${newline}${indentationOf(statement)}await ${holder.getText()}.${method}()${semi}`;
  return [
    replaceSpan(access, awaited.getStart(), call!.getStart(), ''),
    insertAt(access, endOfLineAt(file.text, endOfStatement(statement)), line),
  ];
}
