import { isAccess, isPlainAssignment, type Access, unwrap } from '../../syntax/expressions';
import { siblingsOf, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { declarationOf, parametersIn, runnerOf, valuesOf } from './bindings';
import { calleeOf } from './callees';
import { classOf, memberAround, nameOf } from './classes';
import { returnsOf } from '../../syntax/declarations';
import {
  functionAround,
  isFunc,
  isStore,
  isThisValue,
  lastName,
  methodCallOf,
  type MethodCall,
} from './nodes';
import { accessTo, declaredSlot, fieldOf, isLocalTo, staticSlot, type SlotPath } from './slots';

const GLOBAL_OBJECT = /^(?:globalThis|window|global|self)$/;

/** The slot that an expression reads or writes, through local aliases and the file's own helpers. */
export function accessOf(expression: ts.Node, seen = new Set<ts.Node>()): SlotPath | undefined {
  const node = unwrap(expression);
  if (seen.has(node) || seen.size > 60) return undefined;
  seen.add(node);
  const among = (values: readonly ts.Node[]) => {
    const found = values.flatMap((value) => accessOf(value, seen) ?? []);
    return found.find(({ keys }) => keys.length > 0) ?? found[0];
  };

  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(node);
    if (!declaration || !ts.isVariableDeclaration(declaration)) return undefined;
    if (isLocalTo(declaration, node)) return withSteps(among(valuesOf(declaration)), declaration);
    const isAlias =
      declaration.parent.flags & ts.NodeFlags.Const && /\b(?:global|window)/.test(declaration.getText());
    const aliased =
      isAlias && ts.isPropertyAccessExpression(node.parent) ? among(valuesOf(declaration)) : undefined;
    return aliased?.slot.kind === 'global' ? aliased : { slot: declaredSlot(declaration), keys: [] };
  }
  if (isAccess(node)) return memberAccess(node, seen);
  if (isStore(node)) return among([node.left, node.right]);
  if (ts.isBinaryExpression(node)) return isFallback(node) ? among([node.left, node.right]) : undefined;
  if (ts.isConditionalExpression(node)) return among([node.whenTrue, node.whenFalse]);
  if (!ts.isCallExpression(node)) return undefined;
  if (/private(?:Field)?(?:Spec)?Get|assertClassBrand/i.test(lastName(node.expression)))
    return loweredPrivate(node);
  const call = methodCallOf(node);
  const receiver = call && /^(?:get|deref)$/.test(call.method) ? accessOf(call.receiver, seen) : undefined;
  if (receiver) return { ...receiver, keys: [...receiver.keys, ...call!.args.slice(0, 1)] };
  const callee = calleeOf(node);
  return callee
    ? among(returnsOf(callee))
    : call && /^(?:get|has)$/.test(call.method)
      ? entryForOwnClass(call)
      : undefined;
}

/** `context().get(A)` in a static member of A: a table from elsewhere keeps the instance under its class. */
export function entryForOwnClass({ args: [key] }: MethodCall): SlotPath | undefined {
  const member = key && ts.isIdentifier(key) ? memberAround(key) : undefined;
  return member?.isStatic && classOf(key!) === member.owner
    ? accessTo('static', member.owner, `[${nameOf(member.owner)}]`)
    : undefined;
}

export function isFallback({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
}

/** A variable that walks down nested maps (`level = level.get(key)`) has those keys too. */
function withSteps(access: SlotPath | undefined, variable: ts.VariableDeclaration): SlotPath | undefined {
  if (!access || access.keys.length > 0 || valuesOf(variable).length < 2) return access;
  return {
    ...access,
    keys: valuesOf(variable)
      .slice(1)
      .filter((value) => mentions(value, variable)),
  };
}

function mentions(value: ts.Node, variable: ts.VariableDeclaration): boolean {
  const declaration = declarationOf(value);
  const sources = declaration && declaration !== variable ? valuesOf(declaration) : [value];
  return sources.some((source) => tightTextOf(source).includes(`${lastName(variable.name)}.get(`));
}

function memberAccess(node: Access, seen: Set<ts.Node>): SlotPath | undefined {
  const key =
    ts.isElementAccessExpression(node) && !isFixedKey(node.argumentExpression) && node.argumentExpression;
  const name =
    lastName(node) || (ts.isElementAccessExpression(node) ? node.argumentExpression.getText() : '');
  const object = unwrap(node.expression);
  if (isGlobalObject(object)) {
    const access = accessTo('global', node.getSourceFile(), name);
    return key ? { ...access, keys: [key] } : access;
  }
  if (!key) {
    const owner = classOf(lastName(object) === 'prototype' && isAccess(object) ? object.expression : object);
    if (owner) return { slot: staticSlot(owner, name), keys: [] };
    const home = objectOf(object);
    if (home) return accessTo('field', home, name);
    if (/^(?:module\.)?exports$/.test(tightTextOf(object)))
      return accessTo('variable', node.getSourceFile(), name);
  }
  const outer = accessOf(object, seen);
  return outer && key ? { ...outer, keys: [...outer.keys, key] } : outer;
}

/** The class whose instance `this` is, or the object literal that `this` or a module's variable stands for. */
function objectOf(node: ts.Node): ts.Node | undefined {
  const declaration = declarationOf(node);
  const value = declaration ? valuesOf(declaration)[0] : node;
  if (!value) return undefined;
  if (declaration && ts.isObjectLiteralExpression(unwrap(value)) && !isLocalTo(declaration, node))
    return unwrap(value);
  if (!isThisValue(value)) return undefined;
  let func = functionAround(value);
  while (func && ts.isArrowFunction(func)) func = functionAround(func);
  const member = memberAround(value);
  const literal = func && (ts.isPropertyAssignment(func.parent) ? func.parent : func).parent;
  if (!literal || !ts.isObjectLiteralExpression(literal) || member?.node === func) return member?.owner;
  // In a literal of nothing but functions, such as a descriptor, `this` is some other object.
  const hasState = literal.properties.some(
    (property) => ts.isPropertyAssignment(property) && !isFunc(property.initializer),
  );
  return hasState ? literal : undefined;
}

/** A key that no caller chooses: a string, a constant, or the class itself. */
export function isFixedKey(key: ts.Node): boolean {
  const node = unwrap(key);
  if (ts.isStringLiteralLike(node) || classOf(node)) return true;
  if (ts.isCallExpression(node))
    return /^Symbol(?:\.for)?$/.test(tightTextOf(node.expression)) && parametersIn(node).length === 0;
  if (ts.isPropertyAccessExpression(node)) return classOf(node.expression) !== undefined;
  const declaration = declarationOf(node);
  if (!declaration) return ts.isIdentifier(node);
  if (!ts.isVariableDeclaration(declaration))
    return !runnerOf(declaration) && !ts.isBindingElement(declaration);
  const [value, ...others] = valuesOf(declaration);
  return value !== undefined && others.length === 0 && !ts.isIdentifier(value) && isFixedKey(value);
}

/** The value of an `A.name = value` that stands beside the class, as JavaScript without static fields has it. */
function assignedAfter(owner: ts.Node, name: string): ts.Expression | undefined {
  return siblingsOf(owner)
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? statement.expression : []))
    .filter(isPlainAssignment)
    .find(({ left }) => isAccess(left) && lastName(left) === name && classOf(left.expression) === owner)
    ?.right;
}

function isGlobalObject(expression: ts.Node, depth = 0): boolean {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return isGlobalObject(node.whenTrue, depth);
  if (ts.isBinaryExpression(node)) return isFallback(node) && isGlobalObject(node.left, depth);
  const declaration = declarationOf(node);
  const owner = ts.isPropertyAccessExpression(node) ? classOf(node.expression) : undefined;
  const value = owner
    ? (fieldOf(staticSlot(owner, lastName(node)))?.initializer ?? assignedAfter(owner, lastName(node)))
    : declaration && valuesOf(declaration)[0];
  if (value) return depth < 3 && isGlobalObject(value, depth + 1);
  return ts.isIdentifier(node) && GLOBAL_OBJECT.test(node.text) && !(declaration && node.text === 'self');
}

/** `A.#b` for a target with no private names: a helper that is given the class and a variable named after the field. */
export function loweredPrivate({ arguments: args }: ts.CallExpression): SlotPath | undefined {
  const owner = args[0] && classOf(args[0]);
  const field = args.findLast(
    (arg) => ts.isIdentifier(arg) && arg.text[0] === '_' && !runnerOf(declarationOf(arg) ?? arg),
  );
  return (
    owner &&
    field && {
      slot: staticSlot(
        owner,
        `#${lastName(field)
          .replace(`_${nameOf(owner)}`, '')
          .slice(1)}`,
      ),
      keys: [],
    }
  );
}
