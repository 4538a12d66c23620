// How many objects one test makes. Tests are in no program, so calls are followed by name.
import { existingSingletonOf } from '../../patterns/parts/singleton';
import { isFunc } from '../../patterns/syntax/nodes';
import { baseOf, type ClassNode } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { EAGER_METHODS, isAccess, isThis, wrapped } from '../../syntax/expressions';
import { groupBy } from '../../syntax/group-by';
import { isReference } from '../../syntax/references';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { constructionCode } from '../lineage';
import { calledName } from './nearby';
import { isRunOnLoad } from './reaching-tests';
import { testFunctionOf } from './runner';
import { isRunByRunner, testsIn } from './test-order';

/** How many objects of each key some code makes. */
type Counts = Map<string, number>;

function merge(all: Counts[], join: (a: number, b: number) => number): Counts {
  const merged: Counts = new Map();
  for (const counts of all)
    for (const [key, count] of counts) merged.set(key, join(merged.get(key) ?? 0, count));
  return merged;
}
const allOf = (all: Counts[]) => merge(all, (a, b) => a + b);
const oneOf = (all: Counts[]) => merge(all, Math.max);

/**
 * The first test of a file that makes two objects of one key. `keys` has the key of each construction, `holders` the
 * declarations that the file reaches, and `targets` the declaration that a name means.
 */
export function testMakingTwo(
  file: ts.SourceFile,
  keys: Map<ts.Node, string | undefined>,
  holders: Set<ts.Node>,
  targets: Map<ts.Node, ts.Node>,
): ts.Node | undefined {
  const functions = groupBy(
    [...holders].flatMap((holder) => findAll(holder, isFunc)),
    nameOfFunction,
  );
  const known = new Map<ts.Node, Counts>();

  function called(code: ts.Node): Counts {
    if (!known.has(code)) {
      // A call that leads back here adds nothing.
      known.set(code, new Map());
      const parts = ts.isClassLike(code)
        ? [baseOf(code) ?? [], constructionCode(code)].flat()
        : childrenOf(code);
      known.set(code, allOf(parts.map((part) => (ts.isConstructorDeclaration(part) ? called : made)(part))));
    }
    return known.get(code)!;
  }

  function calleesOf(name: ts.MemberName): ts.Node[] {
    const target = targets.get(name);
    if (target && !holders.has(target)) return [];
    const value = target && ts.isVariableDeclaration(target) ? target.initializer : target;
    const access = isAccess(name.parent) && !isReference(name) ? name.parent : undefined;
    if (value && ts.isClassLike(value)) return isConstructed(access ?? name) ? [value] : [];
    if (value && isFunc(value)) return [value];
    const named = functions.get(name.text) ?? [];
    if (access) return named.filter((func) => isMemberOf(access.expression, func));
    return isReference(name) ? named.filter((func) => func.getSourceFile() === name.getSourceFile()) : [];
  }

  function isMemberOf(receiver: ts.Expression, func: ts.FunctionLikeDeclaration): boolean {
    if (!isStatic(func)) return !ts.isFunctionDeclaration(func);
    const owner = func.parent as ClassNode;
    const isOwner = targets.get(receiver) === owner || (isThis(receiver) && contains(owner, receiver));
    // Another singleton is made once, however often it is asked for.
    return isOwner && existingSingletonOf(owner)?.accessor !== func;
  }

  function made(node: ts.Node): Counts {
    if (ts.isMemberName(node)) return oneOf(calleesOf(node).map(called));
    // These count where they are called.
    if (isFunc(node) && isHandler(node)) return new Map();
    if (ts.isClassLike(node) || isRunByRunner(node) || (isFunc(node) && nameOfFunction(node)))
      return new Map();
    const parts = childrenOf(node).map(made);
    const key = keys.get(node);
    if (key !== undefined) parts.push(new Map([[key, 1]]));
    if (ts.isIfStatement(node) || ts.isConditionalExpression(node))
      return allOf([parts[0]!, oneOf(parts.slice(1))]);
    if (ts.isCaseBlock(node) || ts.isTryStatement(node)) return oneOf(parts);
    if (ts.isBlock(node))
      return parts.reduceRight<Counts>(
        (rest, part, index) => (isGuard(node.statements[index]!) ? oneOf : allOf)([part, rest]),
        new Map(),
      );
    return allOf(isLoop(node) ? [...parts, ...parts] : parts);
  }

  const hasTwo = (code: Counts[]) => [...allOf(code).values()].some((count) => count > 1);
  if (hasTwo([...holders].map(made))) return testFunctionOf(file)!.first;
  const found = testsIn(file).find(({ test, hooks }) => hasTwo([test, ...hooks].map(called)));
  return found && ts.findAncestor(found.test, ts.isCallExpression)!.expression;
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** Its own, or that of the variable or property that holds it. */
function nameOfFunction(func: ts.FunctionLikeDeclaration): string | undefined {
  const { parent } = func;
  const isHeld =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  return isHeld ? declaredName(parent) : ts.isFunctionExpression(func) ? undefined : declaredName(func);
}

/** Production code that hands a function to JSX, or to a call as its module loads, does not run it yet. */
function isHandler(func: ts.Node): boolean {
  const isInProduction = testFunctionOf(func.getSourceFile()) === undefined;
  return isInProduction && !isLoop(func) && (ts.isJsxExpression(func.parent) || isRunOnLoad(func.parent));
}

function isConstructed(value: ts.Node): boolean {
  const { parent } = wrapped(value);
  return ts.isNewExpression(parent) || ts.isExpressionWithTypeArguments(parent);
}

/** `if (…) return …`, after which the rest of its block does not run. */
function isGuard(statement: ts.Statement): boolean {
  if (!ts.isIfStatement(statement)) return false;
  const { thenStatement: branch } = statement;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return last !== undefined && (ts.isReturnStatement(last) || ts.isThrowStatement(last));
}

function isLoop(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isIterationStatement(node, false) ||
    (isFunc(node) && ts.isCallExpression(parent) && EAGER_METHODS.test(calledName(parent)))
  );
}
