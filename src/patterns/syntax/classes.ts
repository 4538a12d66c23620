import { groupBy } from '../../syntax/group-by';
import { isStatic, returnsOf } from '../../syntax/declarations';
import { wrapped, unwrap } from '../../syntax/expressions';
import { tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { attachmentOf } from './attachments';
import { declarationOf, valuesOf } from './bindings';
import { perNode } from '../../syntax/memoize';
import { allIn, invokedAtOnce, isFunc, isStore, isThisValue, lastName, type Func } from './nodes';

/** A class, or a function that is used as one. */
export type Class = ts.ClassLikeDeclaration | ts.FunctionDeclaration | ts.FunctionExpression;

/** A method, accessor, field or static block, however the compiler or the author attached it. */
export interface Member {
  owner: Class;
  node: ts.Node;
  name: string;
  isStatic: boolean;
  isConstructor: boolean;
}

/** What compilers wrap a class in, with the position of the class among the arguments. */
const CLASS_HELPERS = new Map([
  ['decorate', 1],
  ['decorateClass', 1],
  ['ts_decorate', 1],
  ['createClass', 0],
  ['name', 0],
]);

/** The name that a class or function goes by: that of the variable it is given to, or else its own. */
export function nameNodeOf(node: ts.Node): ts.Node | undefined {
  const own = (node as ts.NamedDeclaration).name;
  if (!ts.isExpression(node)) return own;
  const { parent } = wrapped(ts.isNewExpression(wrapped(node).parent) ? wrapped(node).parent : node);
  const isNamedByParent =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
  const target = isStore(parent) ? unwrap(parent.left) : undefined;
  const given = isNamedByParent
    ? parent.name
    : target && ts.isPropertyAccessExpression(target)
      ? target.name
      : target;
  // A bundler writes `var A = class _A`, or `const _A = class _A {}; let A = _A`.
  const alias =
    own && lastName(own).startsWith('_') && bundlerAliases(node.getSourceFile()).get(lastName(own))?.[0];
  if (alias) return alias.name;
  return own && lastName(own) !== `_${lastName(given)}` ? own : lastName(given) === 'exports' ? own : given;
}

const bundlerAliases = perNode((file: ts.SourceFile) =>
  groupBy(
    allIn(file, ts.isVariableDeclaration).filter(
      ({ name, initializer }) => lastName(initializer) === `_${lastName(name)}`,
    ),
    ({ initializer }) => lastName(initializer),
  ),
);

export function nameOf(node: ts.Node): string {
  return lastName(nameNodeOf(node)) || 'default';
}

function isConstructorFunction(node: ts.Node): node is Class {
  return (
    (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) && /^[_$]*\p{Lu}/u.test(nameOf(node))
  );
}

/** The class of this file that an expression stands for. */
export function classOf(expression: ts.Node, depth = 0): Class | undefined {
  const node = unwrap(expression);
  if (ts.isClassLike(node) || isConstructorFunction(node)) return node;
  if (depth > 8) return undefined;
  const firstOf = (values: readonly (ts.Node | undefined)[]) => {
    for (const value of values.slice(0, 3)) {
      const found = value && classOf(value, depth + 1);
      if (found) return found;
    }
    return undefined;
  };
  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(node);
    if (declaration && ts.isParameter(declaration)) return firstOf([namespaceArgument(declaration)]);
    return (
      declaration && firstOf(ts.isVariableDeclaration(declaration) ? valuesOf(declaration) : [declaration])
    );
  }
  if (isThisValue(node)) {
    const member = memberAround(node);
    return member?.isStatic ? member.owner : undefined;
  }
  if (ts.isMetaProperty(node)) return node.name.text === 'target' ? memberAround(node)?.owner : undefined;
  if (ts.isPropertyAccessExpression(node)) {
    if (node.name.text === 'constructor' && isThisValue(node.expression)) return memberAround(node)?.owner;
    return assignedClasses(node.getSourceFile()).get(tightTextOf(node));
  }
  if (ts.isBinaryExpression(node)) return firstOf([node.right, node.left]);
  if (!ts.isCallExpression(node)) return undefined;
  const func = invokedAtOnce(node);
  if (func) return firstOf(returnsOf(func).slice(-1));
  return firstOf([node.arguments[CLASS_HELPERS.get(lastName(node.expression).replace(/^_+/, '')) ?? -1]]);
}

/** The classes that only a property names: `App.Store = function () {…}`. */
const assignedClasses = perNode((file: ts.SourceFile) => {
  const classes = new Map<string, Class>();
  for (const { left, right } of allIn(file, ts.isBinaryExpression).filter(isStore)) {
    const value = unwrap(right);
    if (ts.isClassLike(value) || isConstructorFunction(value)) classes.set(tightTextOf(left), value);
  }
  return classes;
});

/** A namespace compiles to `(function (A) {…})(A || (A = {}))`. */
function namespaceArgument(parameter: ts.ParameterDeclaration): ts.Node | undefined {
  const call = wrapped(parameter.parent).parent;
  return ts.isCallExpression(call) && invokedAtOnce(call) === parameter.parent
    ? call.arguments[parameter.parent.parameters.indexOf(parameter)]
    : undefined;
}

function isMemberKind(node: ts.Node): node is Func | ts.ClassElement {
  return isFunc(node) || ts.isClassElement(node);
}

const memberAt = perNode((node: ts.Node): Member | undefined => {
  if (node.parent && ts.isClassLike(node.parent) && ts.isClassElement(node)) {
    const isConstructor = ts.isConstructorDeclaration(node);
    return { owner: node.parent, node, name: lastName(node.name), isStatic: isStatic(node), isConstructor };
  }
  if (!isFunc(node)) return undefined;
  if (isConstructorFunction(node) && isUsedAsClass(node))
    return { owner: node, node, name: '', isStatic: false, isConstructor: true };
  const attachment = attachmentOf(node, classOf);
  return attachment && { ...attachment, node, isConstructor: false };
});

/** A capital letter is not enough: a component or a factory has one too. */
function isUsedAsClass(func: Class): boolean {
  return /\bthis\b/.test(func.getText()) || namesUsedAsClasses(func.getSourceFile()).has(nameOf(func));
}

const namesUsedAsClasses = perNode((file: ts.SourceFile) => {
  const prototypes = allIn(file, ts.isPropertyAccessExpression).filter(
    ({ name }) => name.text === 'prototype',
  );
  return new Set(
    [...allIn(file, ts.isNewExpression), ...prototypes].map(({ expression }) => lastName(expression)),
  );
});

/** The nearest member that is or holds the node. */
export function memberAround(node: ts.Node): Member | undefined {
  for (let outer = node; outer; outer = outer.parent) {
    const member = isMemberKind(outer) ? memberAt(outer) : undefined;
    if (member) return member;
  }
  return undefined;
}

const membersByClass = perNode((file: ts.SourceFile) => {
  const nodes = allIn(file, isMemberKind);
  const members = nodes.flatMap((node) => ((!isFunc(node) || node.body) && memberAt(node)) || []);
  return groupBy(members, ({ owner }) => owner);
});

export function classLikesIn(file: ts.SourceFile): Class[] {
  return [...membersByClass(file).keys()];
}

export function membersOf(owner: Class): Member[] {
  return membersByClass(owner.getSourceFile()).get(owner) ?? [];
}

/** The function that a member is, or that a field holds. */
export function funcOf({ node }: Member): Func | undefined {
  const value = ts.isPropertyDeclaration(node) && node.initializer ? unwrap(node.initializer) : node;
  return isFunc(value) ? value : undefined;
}

/** Whether a class is the other, or extends or implements it. */
export function isKindOf(subject: Class, other: Class, depth = 0): boolean {
  if (subject === other) return true;
  const types = ts.isClassLike(subject)
    ? (subject.heritageClauses?.flatMap((clause) => clause.types) ?? [])
    : [];
  return (
    depth < 8 &&
    types.some((type) => {
      const base = classOf(type);
      return base !== undefined && isKindOf(base, other, depth + 1);
    })
  );
}
