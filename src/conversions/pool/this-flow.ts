import type { ClassNode } from '../../source/classes';
import {
  accessedName,
  findAll,
  isAccess,
  isAssignment,
  isThis,
  modifierOf,
  rebindsThis,
  unwrap,
  wrapped,
  type Access,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import { instanceMembers } from '../shared/lineage';
import { callOf } from '../shared/singleton-plumbing';

/** The `this` and `super.` of a member or an initializer, closures included. */
export function selfReferences(code: ts.Node): ts.Node[] {
  const isSelf = (node: ts.Node) =>
    isThis(node) || (node.kind === ts.SyntaxKind.SuperKeyword && isAccess(node.parent));
  if (ts.isFunctionExpression(code) || ts.isClassExpression(code)) return [];
  return [code, ...findAll(code, isSelf, (node) => !rebindsThis(node) && !ts.isTypeNode(node))].filter(
    isSelf,
  );
}

/** The `x.name` that a value is the `x` of. */
export function accessOn(value: ts.Node): Access | undefined {
  const outer = wrapped(value);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The code that runs when a member is used: a method, accessors, or the function that a field starts with. */
export function codeOf(classes: ClassNode[], access: Access): ts.FunctionLikeDeclaration[] {
  const isSuper = access.expression.kind === ts.SyntaxKind.SuperKeyword;
  const from = isSuper ? classes.indexOf(ts.findAncestor(access, ts.isClassLike)!) + 1 : 0;
  return instanceMembers(classes.slice(from), accessedName(access)).flatMap((member) => {
    const code = ts.isPropertyDeclaration(member) && member.initializer ? unwrap(member.initializer) : member;
    return ts.isFunctionLike(code) && (code as ts.FunctionLikeDeclaration).body
      ? [code as ts.FunctionLikeDeclaration]
      : [];
  });
}

const RUNS_CALLBACK_AT_ONCE =
  /^(?:forEach|map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|from|replace(?:All)?)$/;

/** Whether a use lies in a function, below `owner`, that may outlive the call that made it. */
export function isCaptured(use: ts.Node, owner: ts.Node): boolean {
  const closure = ts.findAncestor(
    use,
    (node) => node === owner || ts.isFunctionLike(node) || ts.isClassLike(node),
  );
  if (!closure || closure === owner) return false;
  const { parent } = closure;
  const callee =
    ts.isCallExpression(parent) && isAccess(parent.expression) ? accessedName(parent.expression) : undefined;
  return (
    !RUNS_CALLBACK_AT_ONCE.test(callee ?? '') ||
    modifierOf(closure, ts.SyntaxKind.AsyncKeyword) !== undefined ||
    isCaptured(parent, owner)
  );
}

/** Follows an instance through the class's own code, to see whether anything can hold on to it. */
export interface LeakFinder {
  /** Where a use of the instance lets it, or a kept field's contents, get away. */
  atUse(value: ts.Node): ts.Node | undefined;
  inConstruction(code: ts.Node): ts.Node | undefined;
}

export function createLeakFinder(classes: ClassNode[], kept: string[]): LeakFinder {
  const entered = new Map<ts.Node, ts.Node | undefined>();

  function inCode(code: ts.Node): ts.Node | undefined {
    if (!entered.has(code)) {
      entered.set(code, undefined);
      const leaks = selfReferences(code).map((self) => (isCaptured(self, code) ? self : atUse(self, true)));
      entered.set(
        code,
        leaks.find((leak) => leak),
      );
    }
    return entered.get(code);
  }

  function returnsInstance(code: ts.Node, seen = new Set<ts.Node>()): boolean {
    const reachesReturn = (value: ts.Node): boolean => {
      const access = accessOn(value);
      const call = access && (callOf(access) ?? access);
      if (access && call)
        return (
          codeOf(classes, access).some(
            (inner) => !seen.has(inner) && returnsInstance(inner, new Set([...seen, code])),
          ) && reachesReturn(call)
        );
      return isReturned(value);
    };
    return selfReferences(code).some(reachesReturn);
  }

  /** Inside a method, returning the instance is left for the caller to answer for. */
  function atUse(value: ts.Node, mayReturn = false): ts.Node | undefined {
    const access = accessOn(value);
    if (!access) return isHarmless(value) || (mayReturn && isReturned(value)) ? undefined : value;
    const code = codeOf(classes, access);
    const call = callOf(access);
    if (code.length === 0) {
      // A function in a field is handed the instance as its `this`.
      const isShared = kept.includes(accessedName(access) ?? kept[0] ?? '') && !isOnlyLookedInto(access);
      return call || isShared || ts.isTaggedTemplateExpression(access.parent) ? access : undefined;
    }
    if (!call && !code.some(ts.isAccessor))
      return code.some(ts.isArrowFunction) && !isWriteTarget(access) ? access : undefined;
    const outlivesCall = (part: ts.FunctionLikeDeclaration) =>
      part.asteriskToken ??
      (modifierOf(part, ts.SyntaxKind.AsyncKeyword) && !(call && ts.isAwaitExpression(call.parent)));
    if (code.some(outlivesCall)) return access;
    const result = call && ts.isAwaitExpression(call.parent) ? call.parent : (call ?? access);
    return (
      code.map(inCode).find((leak) => leak) ??
      (code.some((part) => returnsInstance(part)) ? atUse(result, mayReturn) : undefined)
    );
  }

  return {
    atUse: (value) => atUse(value),
    inConstruction: (code) => (ts.isArrowFunction(code) ? selfReferences(code)[0] : inCode(code)),
  };
}

export function isWriteTarget(node: ts.Node): boolean {
  const target = wrapped(node);
  const { parent } = target;
  if (isAssignment(parent)) return parent.left === target;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return (
      parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
    );
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === target;
  if (ts.isPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return isWriteTarget(parent.parent);
  return (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) && isWriteTarget(parent);
}

/** `Object.defineProperty(this, …)` and its kin, which change their first argument and keep nothing. */
export function objectCallOn(value: ts.Node): { method: string; call: ts.CallExpression } | undefined {
  const argument = wrapped(value);
  const call = argument.parent;
  const method =
    ts.isCallExpression(call) && call.arguments[0] === argument
      ? /^(?:Object|Reflect)\.(\w+)$/.exec(call.expression.getText())?.[1]
      : undefined;
  return method === undefined ? undefined : { method, call: call as ts.CallExpression };
}

function isHarmless(value: ts.Node): boolean {
  const { parent } = wrapped(value);
  const changed = objectCallOn(value);
  if (changed)
    return (
      /^(?:keys|has|hasOwn|getPrototypeOf)$/.test(changed.method) ||
      ts.isExpressionStatement(changed.call.parent)
    );
  if (ts.isBinaryExpression(parent))
    return /^(?:[!=]==?|instanceof|in)$/.test(parent.operatorToken.getText());
  return ts.isExpressionStatement(parent) || ts.isTypeOfExpression(parent) || ts.isVoidExpression(parent);
}

function isReturned(value: ts.Node): boolean {
  const { parent } = wrapped(value);
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** A kept field's contents go to the next user, so nothing may hold on to them or to a view of them. */
function isOnlyLookedInto(field: Access): boolean {
  const inner = accessOn(field);
  if (!inner) return isWriteTarget(field) || isHarmless(field);
  const call = callOf(inner);
  return (
    !call ||
    ts.isExpressionStatement(call.parent) ||
    /^(?:get|has|at|includes|indexOf|join|reduce|slice)$/.test(accessedName(inner) ?? '')
  );
}
