import { isAssignment, unwrap } from '../../syntax/expressions';
import { stringLiteral } from '../../syntax/style';
import { contains, findAll, statementOf, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import { orUndefined } from '../construction/parameters';
import { makingOf } from '../dismantling/making';
import { moveMaking } from '../dismantling/moved-code';
import { looseType } from '../dismantling/types';
import { withPassingCalls } from '../../patterns/parts/creation';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { Store } from '../../patterns/parts/store';
import { checksOf } from '../../patterns/syntax/checks';
import { isShared } from '../../patterns/syntax/slots';
import { holdingsIn } from '../../patterns/syntax/holdings';
import { writesIn, type SlotWrite } from '../../patterns/syntax/writes';
import { editBody, methodAnchorOf } from '../writing/class-body';
import { admits, allowUndefined, makeWritable } from '../writing/declarations';
import { claimPublicNames } from '../writing/member-names';
import { cast, field } from '../writing/members';
import { refuseFrozenField } from '../writing/static-side';
import type { Subject } from '../../analysis/subject';
import type { SeamBodies } from './forms/form';
import { seamMethods } from './seam';

/**
 * Adds the missing methods of the test seam, and leaves the singleton as it was written. The store's type gains
 * `| undefined`; where other code relies on its not having that, the second draft empties it behind the type's back.
 */
export function addSeam(subject: Subject, singleton: ExistingSingleton, missing: string[]): Draft[] {
  const { form, store, accessor, holder, seam } = singleton;
  refuseSecondStore(subject, singleton);
  const home = store.kind === 'variable' ? store.declaration! : undefined;
  if (home && !contains(statementOf(home).parent, subject.node))
    refuse(
      home.name,
      'hidden-store',
      `The methods of ${subject.name} cannot see this variable, which keeps its instance. Make it a static field first.`,
    );
  if (store.kind === 'field') refuseFrozenField(subject, store.name);
  const after =
    subject.node.members.findLast((member) => [accessor, ...seam].some((own) => own === member)) ??
    methodAnchorOf(subject.node);
  const { declaration } = store;
  // JavaScript needs no declaration of a static, but a checker of its types knows none without.
  const isUndeclared =
    subject.style.javascript && store.kind === 'field' && !declaration && store.initializations.length === 0;
  const declared = isUndeclared
    ? field(subject, { name: store.name, type: orUndefined(looseType(subject)) })
    : [];
  const isEmptied = form !== 'eager' && !holder;
  return (isEmptied ? [false, true] : [false]).map((keepsType) => {
    const blocks = seamMethods(subject, seamBodies(subject, singleton, keepsType), missing);
    const widens = isEmptied && !keepsType && emptyValueOf(store) === 'undefined';
    return combine(
      claimPublicNames(subject, missing),
      {
        edits: editBody(subject, [
          { after: undefined, blocks: [declared] },
          { after, blocks },
        ]),
      },
      { edits: declaration && makeWritable(declaration) },
      { edits: declaration && widens ? allowUndefined(declaration) : [] },
    );
  });
}

function seamBodies(subject: Subject, singleton: ExistingSingleton, keepsType: boolean): SeamBodies {
  const { form, store, holder, helper, creation } = singleton;
  const lookups = [...new Set(store.locals.map(({ parent }) => `${parent.getText()};`))];
  const assign = (value: string) => [...lookups, `${store.text} = ${value};`];
  if (holder) {
    const making = helper && contains(holder, helper) ? helper : findAll(holder, ts.isIdentifier).at(-1);
    const set = (value: string) =>
      assign(holder.getText().replace((making ?? creation!).getText(), () => `() => ${value}`));
    return { set, reset: assign(holder.getText()) };
  }
  const set = (value: string) => assign(keepsPromise(singleton) ? `Promise.resolve(${value})` : value);
  if (form === 'eager') return { set, reset: [...lookups, ...remake(subject, singleton)] };
  if (store.kind === 'global') return { set, reset: [...lookups, deletion(subject, store, keepsType)] };
  const empty = emptyValueOf(store);
  return { set, reset: assign(keepsType ? cast(subject, empty, 'never') : empty) };
}

/** The compiler lets `delete` remove only what is declared optional. */
function deletion({ style }: Subject, { text, target }: Store, keepsType: boolean): string {
  return keepsType && target && ts.isPropertyAccessExpression(target)
    ? `Reflect.deleteProperty(${target.expression.getText()}, ${stringLiteral(target.name.text, style)});`
    : `delete ${text};`;
}

/** An eager instance is made afresh, with its set-up. A `try` around it only matters as the module loads. */
function remake(subject: Subject, singleton: ExistingSingleton): string[] {
  const { store, creation, helper } = singleton;
  const initializer = store.declaration?.initializer;
  if (helper && initializer && !contains(initializer, helper))
    return [`${store.text} = ${initializer.getText()};`];
  if (ts.findAncestor(creation, ts.isTryStatement))
    return [`${store.text} = ${withPassingCalls(creation!).getText()};`];
  const making = makingOf(subject, { ...singleton, accessor: undefined });
  const moved = moveMaking(subject, singleton, making, { self: subject.self });
  return [...moved.before, `${store.text} = ${moved.creation};`, ...moved.after(store.text)];
}

/** `null` where the singleton uses that for "none yet", as it may compare with it. */
function emptyValueOf({ declaration, initializations, slot }: Store): 'null' | 'undefined' {
  if (checksOf(slot).some(({ node }) => /[!=]==null$|^null[!=]==/.test(tightTextOf(node.parent))))
    return 'null';
  const assigned = initializations.flatMap((statement) => findAll(statement, isAssignment));
  const firstValues = [declaration?.initializer ?? [], assigned.map(({ right }) => right)].flat();
  if (firstValues.some((value) => unwrap(value).kind === ts.SyntaxKind.NullKeyword)) return 'null';
  const type = declaration?.type;
  const isOnlyNullable =
    type && admits(type, ts.SyntaxKind.NullKeyword) && !admits(type, ts.SyntaxKind.UndefinedKeyword);
  return isOnlyNullable ? 'null' : 'undefined';
}

/** An async accessor may also keep the object itself, once it has awaited it or before it starts it. */
function keepsPromise({ form, store }: ExistingSingleton): boolean {
  return (
    form === 'async' &&
    holdingsIn(store.slot.home.getSourceFile()).some(
      ({ slot, isPromised }) => slot === store.slot && isPromised,
    )
  );
}

/** With a flag or a promise beside the store, setting or emptying the store alone would do nothing. */
function refuseSecondStore({ name }: Subject, { accessor, store }: ExistingSingleton): void {
  if (!accessor) return;
  const isTested = ({ slot }: SlotWrite) => checksOf(slot).some(({ node }) => contains(accessor, node));
  const other = writesIn(accessor.getSourceFile()).find(
    (write) =>
      write.slot !== store.slot && isShared(write.slot) && contains(accessor, write.node) && isTested(write),
  );
  if (other)
    refuse(
      isAssignment(other.node) ? other.node.left : other.node,
      'accessor-does-more',
      `The accessor of ${name} depends on this as well as on ${store.text}, so a test seam could not reset it. Keep one of the two first.`,
    );
}
