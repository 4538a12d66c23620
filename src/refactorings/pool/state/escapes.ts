// Follows an instance through the code of its class, to see whether anything can hold on to it.
import type { ClassNode } from '../../../syntax/classes';
import { isStatic } from '../../../syntax/declarations';
import {
  accessedName,
  EAGER_METHODS,
  isAccess,
  unwrap,
  wrapped,
  type Access,
} from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import {
  accessOn,
  codeRunBy,
  isDeferred,
  isWriteTarget,
  keyOf,
  keysChangedBy,
  objectCallOn,
  selfReferences,
  selvesOf,
  writesToThisIn,
} from '../instance';
import { getsOwnValue, isOnlyLookedInto } from './kept-uses';
import { mayRunUnseenCode, type OutsideMembers } from './outside-members';
import { invocationOf, isBuiltInCollection, isOnlyLookedAt, resultOf } from './values';

export interface EscapeContext {
  checker: ts.TypeChecker;
  /** The instance's class and its bases. */
  classes: ClassNode[];
  /** Fields whose contents go to the next user, and so must not get away either. */
  kept: string[];
  /** The names that the classes assign. A method among them may have been replaced by anything. */
  assigned: Set<string>;
  /** Given where doubt is to count as a escape. */
  outside?: OutsideMembers;
}

export function escapeContextOf(
  checker: ts.TypeChecker,
  classes: ClassNode[],
  kept: string[],
): EscapeContext {
  const assigned = classes.flatMap(({ members }) => members.flatMap(writesToThisIn)).map(keyOf);
  return { checker, classes, kept, assigned: new Set(assigned) };
}

interface Search extends EscapeContext {
  entered: Set<ts.Node>;
}

/** Where a use of the instance lets it get away. */
export function escapeAt(context: EscapeContext, use: ts.Node): ts.Node | undefined {
  return follow({ ...context, entered: new Set() }, use, undefined);
}

/** The same for a constructor or a field's initializer. An arrow function there is tied to the instance. */
export function escapeInConstruction(context: EscapeContext, code: ts.Node): ts.Node | undefined {
  if (ts.isArrowFunction(code)) return selfReferences(code)[0];
  return followAll({ ...context, entered: new Set() }, selfReferences(code), code);
}

function followAll(search: Search, selves: ts.Node[], owner: ts.Node): ts.Node | undefined {
  if (search.entered.has(owner)) return undefined;
  search.entered.add(owner);
  for (const self of selves) {
    const escape = isCaptured(search, self, owner) ? self : follow(search, self, owner);
    if (escape) return escape;
  }
  return undefined;
}

/** `owner` is the member that the value stands in. What that returns is for its caller to answer for. */
function follow(search: Search, value: ts.Node, owner: ts.Node | undefined): ts.Node | undefined {
  const access = accessOn(value);
  if (!access) return isOnlyLookedAt(value) || (owner && staysInside(value, owner)) ? undefined : value;
  if (search.outside && mayRunUnseenCode(search.outside, access)) return access;
  const code = codeRunBy(search.classes, access);
  const isAccessor = code.some(ts.isAccessor);
  // A function of unknown make is handed the instance as its `this`.
  if (invocationOf(access)) {
    const isKnown = code.length > 0 && !isAccessor && !search.assigned.has(keyOf(access));
    return isKnown ? followInto(search, code, access, owner) : access;
  }
  if (isAccessor) return followInto(search, code, access, owner);
  if (accessedName(access) === undefined) return followComputed(search, access, owner);
  const isKept = search.kept.includes(keyOf(access));
  if (isWriteTarget(access))
    return (code.length > 0 && !owner) || (isKept && !getsOwnValue(search.checker, access))
      ? access
      : undefined;
  const isShared = isKept && !isOnlyLookedInto(search.checker, access);
  return isShared || code.some(ts.isArrowFunction) ? access : undefined;
}

/** Through the methods or accessors that an access runs, and on with what they return. */
function followInto(
  search: Search,
  code: ts.FunctionLikeDeclaration[],
  access: Access,
  owner: ts.Node | undefined,
): ts.Node | undefined {
  const result = resultOf(access);
  const outlivesCall = (part: ts.FunctionLikeDeclaration) =>
    (isDeferred(part) && (part.asteriskToken || !ts.isAwaitExpression(result))) || isDecorated(part);
  if (code.some(outlivesCall)) return access;
  const inside = code.map((part) => followAll(search, selvesOf(part), part)).find((escape) => escape);
  if (inside) return inside;
  return code.some((part) => returnsInstance(search, part, [])) ? follow(search, result, owner) : undefined;
}

/** `this[name]` may be any member. */
function followComputed(search: Search, access: Access, owner: ts.Node | undefined): ts.Node | undefined {
  const members = search.classes.flatMap((node) => node.members.filter((member) => !isStatic(member)));
  const isTied = (member: ts.ClassElement) =>
    ts.isPropertyDeclaration(member) && member.initializer && ts.isArrowFunction(unwrap(member.initializer));
  if (search.kept.length > 0 || members.some(isTied)) return access;
  return followInto(search, members.filter(ts.isAccessor), access, owner);
}

/** Directly, or at the end of a chain such as `this.move().turn()`. */
function returnsInstance(
  context: EscapeContext,
  code: ts.FunctionLikeDeclaration,
  callers: ts.Node[],
): boolean {
  if (callers.includes(code)) return false;
  const passesOn = (link: Access) =>
    codeRunBy(context.classes, link).some((inner) => returnsInstance(context, inner, [...callers, code]));
  const isReturned = (value: ts.Node): boolean => {
    const link = accessOn(value);
    return link ? isReturned(resultOf(link)) && passesOn(link) : isReturnedBy(value, code);
  };
  return selvesOf(code).some(isReturned);
}

/** Whether a use lies in a function that may outlive the call. A built-in collection is done with its callback by then. */
function isCaptured(context: EscapeContext, use: ts.Node, owner: ts.Node): boolean {
  const closure = ts.findAncestor(use, (node) => node === owner || ts.isFunctionLike(node));
  if (!closure || closure === owner) return false;
  const { parent } = closure;
  if (!ts.isArrowFunction(closure) || isDeferred(closure) || !ts.isCallExpression(parent)) return true;
  if (!isAccess(parent.expression) || parent.arguments[0] !== closure) return true;
  const isEager =
    EAGER_METHODS.test(keyOf(parent.expression)) &&
    isBuiltInCollection(context.checker, parent.expression.expression);
  return !isEager || isCaptured(context, parent, owner);
}

/** A member may return its instance, and change it through `Object.assign` and its kin. */
function staysInside(value: ts.Node, owner: ts.Node): boolean {
  const change = objectCallOn(value);
  if (!change) return isReturnedBy(value, owner);
  return keysChangedBy(change).length > 0 && ts.isExpressionStatement(change.call.parent);
}

function isReturnedBy(value: ts.Node, owner: ts.Node): boolean {
  const { parent } = wrapped(value);
  return (
    (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) &&
    ts.findAncestor(parent, ts.isFunctionLike) === owner
  );
}

/** A decorator can make a method do anything, such as run later. */
function isDecorated(code: ts.FunctionLikeDeclaration): boolean {
  return ts.canHaveDecorators(code) && ts.getDecorators(code) !== undefined;
}
