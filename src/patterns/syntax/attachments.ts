// Members that stand outside a class body: on a prototype, in a merged namespace, or in a compiler's helper call.
import { wrapped, unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import { declarationOf, valuesOf } from './bindings';
import { callTaking, hasExportKeyword, isStore, isThisValue, lastName, type Func } from './nodes';

interface Holder<Class> {
  owner: Class;
  isStatic: boolean;
}

/** The class that an expression names. Finding that takes attachments in turn, so it is passed in. */
type ClassOf<Class> = (expression: ts.Node) => Class | undefined;

/** The class of which `A` or `A.prototype` holds the members. */
function holderIn<Class>(
  expression: ts.Node | undefined,
  classOf: ClassOf<Class>,
): Holder<Class> | undefined {
  let node = expression && unwrap(expression);
  if (!node || isThisValue(node)) return undefined;
  const declaration = declarationOf(node);
  const alias = declaration && valuesOf(declaration)[0];
  if (lastName(alias) === 'prototype') node = unwrap(alias!);
  const prototypeOf =
    ts.isPropertyAccessExpression(node) && node.name.text === 'prototype' && node.expression;
  const owner = classOf(prototypeOf || node);
  return owner ? { owner, isStatic: !prototypeOf } : undefined;
}

/** Where a function written outside a class body is attached to a class. */
export function attachmentOf<Class>(
  func: Func,
  classOf: ClassOf<Class>,
): (Holder<Class> & { name: string }) | undefined {
  const holderOf = (expression: ts.Node | undefined) => holderIn(expression, classOf);
  const named = (holder: ReturnType<typeof holderOf>, name: ts.Node | undefined) =>
    holder && { ...holder, name: lastName(name) };
  if (ts.isFunctionDeclaration(func)) {
    const isInNamespace = ts.isModuleBlock(func.parent) && hasExportKeyword(func);
    return isInNamespace ? named(holderOf(func.parent.parent.name), func.name) : undefined;
  }
  const { parent } = wrapped(func);
  if (isStore(parent)) {
    const target = unwrap(parent.left);
    return ts.isPropertyAccessExpression(target) ? named(holderOf(target.expression), target) : undefined;
  }
  const property = ts.isPropertyAssignment(parent) ? parent : func;
  const literal = property.parent;
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  if (isStore(literal.parent)) return named(holderOf(literal.parent.left), property.name);
  const list = literal.parent;
  const call = callTaking(ts.isArrayLiteralExpression(list) ? list : literal);
  const holder =
    call && /define|assign|createClass/i.test(lastName(call.expression)) && holderOf(call.arguments?.[0]);
  if (!holder) return undefined;
  if (!ts.isArrayLiteralExpression(list))
    return named(holder, call.arguments?.length === 3 ? call.arguments[1] : property.name);
  // Babel: `_createClass(A, [instance members], [static members])`, each a `{ key, value }`.
  const key = literal.properties.find(ts.isPropertyAssignment)?.initializer;
  return named({ ...holder, isStatic: call.arguments?.[2] === list }, key);
}
