import { isAssignment, isNullish, unwrap, writeTo } from '../../syntax/expressions';
import { findAll, isOutsideFunctions, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import { orUndefined } from '../construction/parameters';
import { makingOf } from '../dismantling/making';
import { moveMaking } from '../dismantling/moved-code';
import { looseType } from '../dismantling/types';
import { withPassingCalls } from '../../patterns/parts/creation';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { storeAt, type Store } from '../../patterns/parts/store';
import { editBody, methodAnchorOf } from '../writing/class-body';
import { admits, allowUndefined, makeWritable } from '../writing/declarations';
import { claimPublicNames } from '../writing/member-names';
import { field } from '../writing/members';
import { refuseFrozenField } from '../writing/static-side';
import type { Subject } from '../../analysis/subject';
import type { SeamBodies } from './forms/form';
import { seamMethods } from './seam';

/** Adds the missing methods of the test seam, and leaves the singleton as it was written. */
export function addSeam(subject: Subject, singleton: ExistingSingleton, missing: string[]): Draft {
  const { form, store, accessor, holder, seam } = singleton;
  refuseSecondStore(subject, singleton);
  if (store.kind === 'field') refuseFrozenField(subject, store.name!);
  const after =
    subject.node.members.findLast((member) => [accessor, ...seam].some((own) => own === member)) ??
    methodAnchorOf(subject.node);
  const blocks = seamMethods(subject, seamBodies(subject, singleton), missing);
  const { declaration } = store;
  // JavaScript needs no declaration of a static, but a checker of its types knows none without.
  const isUndeclared =
    subject.style.javascript && store.kind === 'field' && !declaration && store.initializations.length === 0;
  const declared = isUndeclared
    ? field(subject, { name: store.name!, type: orUndefined(looseType(subject)) })
    : [];
  const isEmptied = form !== 'eager' && !holder && emptyValueOf(store) === 'undefined';
  return combine(
    claimPublicNames(subject, missing),
    {
      edits: editBody(subject, [
        { after: undefined, blocks: [declared] },
        { after, blocks },
      ]),
    },
    { edits: declaration && makeWritable(declaration) },
    { edits: declaration && isEmptied ? allowUndefined(declaration) : [] },
  );
}

function seamBodies(subject: Subject, singleton: ExistingSingleton): SeamBodies {
  const { form, store, holder, creation } = singleton;
  const lookups = [...new Set(store.locals.map(({ parent }) => `${parent.getText()};`))];
  const assign = (value: string) => [...lookups, `${store.text} = ${value};`];
  if (holder) {
    const set = (value: string) => assign(holder.getText().replace(creation.getText(), () => value));
    return { set, reset: assign(holder.getText()) };
  }
  const set = (value: string) => assign(keepsPromise(singleton) ? `Promise.resolve(${value})` : value);
  if (form === 'eager') return { set, reset: remake(subject, singleton) };
  return {
    set,
    reset: store.kind === 'global' ? [...lookups, `delete ${store.text};`] : assign(emptyValueOf(store)),
  };
}

/** An eager instance is made afresh, with its set-up. A `try` around it only matters as the module loads. */
function remake(subject: Subject, singleton: ExistingSingleton): string[] {
  const { store, creation } = singleton;
  if (ts.findAncestor(creation, ts.isTryStatement))
    return [`${store.text} = ${withPassingCalls(creation).getText()};`];
  const making = makingOf(subject, { ...singleton, accessor: undefined });
  const moved = moveMaking(subject, singleton, making, { self: subject.self });
  return [`${store.text} = ${moved.creation};`, ...moved.after(store.text)];
}

/** `null` where the singleton uses that for "none yet", as it may compare with it. */
function emptyValueOf({ declaration, initializations }: Store): 'null' | 'undefined' {
  const assigned = initializations.flatMap((statement) => findAll(statement, isAssignment));
  const firstValues = [declaration?.initializer ?? [], assigned.map(({ right }) => right)].flat();
  if (firstValues.some((value) => unwrap(value).kind === ts.SyntaxKind.NullKeyword)) return 'null';
  const type = declaration?.type;
  const isOnlyNullable =
    type && admits(type, ts.SyntaxKind.NullKeyword) && !admits(type, ts.SyntaxKind.UndefinedKeyword);
  return isOnlyNullable ? 'null' : 'undefined';
}

/** An async accessor may also keep the object itself, once it has awaited it or before it starts it. */
function keepsPromise({ form, accessor, store, creation }: ExistingSingleton): boolean {
  if (form !== 'async') return false;
  const isObject = (value: ts.Expression): boolean => {
    const bare = unwrap(value);
    const variable = findAll(accessor!, ts.isVariableDeclaration).find(
      ({ name }) => name.getText() === bare.getText(),
    );
    if (variable?.initializer) return isObject(variable.initializer);
    return bare === creation || ts.isAwaitExpression(bare);
  };
  const writes = findAll(accessor!, store.matches).flatMap((use) => writeTo(use) ?? []);
  return !writes.some(
    (write) => ts.isBinaryExpression(write) && !isNullish(write.right) && isObject(write.right),
  );
}

/** With a flag or a promise beside the store, setting or emptying the store alone would do nothing. */
function refuseSecondStore({ node, name }: Subject, { accessor, store }: ExistingSingleton): void {
  if (!accessor) return;
  const tested = findAll(accessor, ts.isIfStatement, isOutsideFunctions).flatMap(({ expression }) =>
    subtreeOf(expression),
  );
  const other = findAll(accessor, isAssignment).find(({ left, operatorToken }) => {
    const written = storeAt(node, left);
    if (!written || store.matches(unwrap(left))) return false;
    return operatorToken.kind === ts.SyntaxKind.QuestionQuestionEqualsToken || tested.some(written.matches);
  });
  if (other)
    refuse(
      other.left,
      'accessor-does-more',
      `The accessor of ${name} depends on this as well as on ${store.text}, so a test seam could not reset it. Keep one of the two first.`,
    );
}
