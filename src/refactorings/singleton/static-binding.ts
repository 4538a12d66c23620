import { insertAt, type Edit } from '../../syntax/edits';
import { isPlainName } from '../../syntax/names';
import { stringLiteral } from '../../syntax/style';
import { declaredName } from '../../syntax/declarations';
import {
  accessedName,
  callOf,
  EAGER_METHODS,
  isAccess,
  isThis,
  wrapped,
  writeTo,
  type Access,
} from '../../syntax/expressions';
import { symbolAt } from '../../syntax/references';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import type { Reach } from '../../analysis/reach';
import type { Subject } from '../../analysis/subject';
import { ASKS_FOR_MEMBER, hasOwnThis, isSearched, type StaticUses } from './static-uses';

/** A static that is passed as a callback needs no `this`; a method does. These bind the ones that need it. */
export function bindMethods(
  subject: Subject,
  uses: StaticUses,
  initializing: Reach,
): { statements: string[]; edits: Edit[] } {
  const { node, self, checker, style } = subject;
  const { accessor, named, onThis, values } = uses;
  const owners = [...findAll(node, isThis), ...named.map((use) => use.node), ...values].filter((use) =>
    hasOwnThis(subject, use),
  );
  const methods = node.members
    .filter(ts.isMethodDeclaration)
    .filter((method) => owners.some((use) => contains(method, use)));
  const copies = findAll(node, ts.isVariableDeclaration).filter(
    ({ initializer }) => initializer && isThis(initializer) && hasOwnThis(subject, initializer),
  );
  const onCopies = findAll(node, isAccess).filter(
    ({ expression }) =>
      ts.isIdentifier(expression) &&
      copies.some((copy) => copy === symbolAt(checker, expression)?.valueDeclaration),
  );
  const detached = [...named.map((use) => use.access), ...onThis, ...onCopies].filter(isDetached);

  // The constructor binds only after the fields are set, and cannot assign a #method.
  const isBeforeConstructor = (access: Access) =>
    initializing.has(access) && !ts.findAncestor(access, ts.isClassStaticBlockDeclaration);
  const onTheSpot = detached
    .filter((access) => methods.some((method) => declaredName(method) === accessedName(access)))
    .filter((access) => accessedName(access)?.startsWith('#') === true || isBeforeConstructor(access));
  refuseSplitIdentity(subject, detached, onTheSpot);
  const taken = [
    ...detached.filter((access) => !onTheSpot.includes(access)).map(accessedName),
    ...values.filter((value) => !isSearched(value)).flatMap(membersTakenFrom),
    ...copies
      .filter(({ name }) => !ts.isIdentifier(name))
      .flatMap((copy) => membersTakenFrom(copy.initializer!)),
    // Bound, a method is the instance's own, as the static was the class's.
    ...(named.some(({ member }) => ASKS_FOR_MEMBER.includes(member ?? '')) ? [undefined] : []),
  ];
  const bound = methods
    .filter(({ name }) => !ts.isPrivateIdentifier(name))
    .flatMap((method) => declaredName(method) ?? [])
    .filter((name) => taken.includes(name) || taken.includes(undefined))
    .map((name) => (isPlainName(name) ? `this.${name}` : `this[${stringLiteral(name, style)}]`));
  return {
    statements: bound.map((member) => `${member} = ${member}.bind(this);`),
    edits: onTheSpot.map((access) =>
      insertAt(access, access.end, `.bind(${hasOwnThis(subject, access) ? 'this' : `${self}.${accessor}`})`),
    ),
  };
}

/** Each `bind` gives another function, so a listener that one use adds, the next could not remove. */
function refuseSplitIdentity({ name }: Subject, detached: Access[], onTheSpot: Access[]): void {
  const held = detached.filter((access) => !isCollectionCallback(access));
  for (const access of held.filter((use) => onTheSpot.includes(use))) {
    const member = accessedName(access);
    if (held.some((other) => other !== access && accessedName(other) === member))
      refuse(
        access,
        'shared-callback',
        `${name}.${member} is passed on in several places, which must all get one function. Make it an arrow function, in a field above its uses, first.`,
      );
  }
}

function isCollectionCallback({ parent }: Access): boolean {
  return (
    ts.isCallExpression(parent) &&
    isAccess(parent.expression) &&
    EAGER_METHODS.test(accessedName(parent.expression) ?? '')
  );
}

function isDetached(access: Access): boolean {
  return !callOf(access) && !writeTo(access) && !ts.isTaggedTemplateExpression(wrapped(access).parent);
}

/** The members that code can take from the class as a value. Undefined stands for any. */
function membersTakenFrom({ parent }: ts.Node): (string | undefined)[] {
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return [undefined];
  return parent.name.elements.map(({ propertyName, name }) =>
    declaredName({ name: propertyName ?? name } as ts.NamedDeclaration),
  );
}
