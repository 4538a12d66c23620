import { isStatic, returnsOf } from '../../syntax/declarations';
import { wrapped, unwrap } from '../../syntax/expressions';
import { isReference } from '../../syntax/references';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { perNode } from '../../syntax/memoize';
import {
  allIn,
  callTaking,
  functionAround,
  invokedAtOnce,
  isFunc,
  isStore,
  lastName,
  type Func,
} from './nodes';

/** The functions that module loaders and bundlers put around a module. */
const MODULE_WRAPPERS = /^(?:define|__commonJS\w*|__esm\w*|createCommonjsModule)$/;

function isScope(node: ts.Node): boolean {
  return (
    ts.isSourceFile(node) ||
    ts.isBlock(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isClassExpression(node) ||
    isFunc(node)
  );
}

export function declaresValue(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isClassLike(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportClause(node) ||
    ts.isImportSpecifier(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

function scopeOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isClassExpression(declaration) || ts.isFunctionExpression(declaration)) return declaration;
  if (ts.isParameter(declaration)) return declaration.parent;
  const list = declaration.parent;
  const isHoisted = ts.isVariableDeclarationList(list) && !(list.flags & ts.NodeFlags.BlockScoped);
  return ts.findAncestor(
    declaration.parent,
    isHoisted ? (node) => isFunc(node) || ts.isSourceFile(node) || ts.isModuleBlock(node) : isScope,
  );
}

const declarationsByScope = perNode((file: ts.SourceFile) => {
  const scopes = new Map<ts.Node | undefined, Map<string, ts.NamedDeclaration>>();
  for (const declaration of allIn(file, declaresValue)) {
    if (!declaration.name || !ts.isIdentifier(declaration.name)) continue;
    if (isFunc(declaration) && !declaration.body) continue;
    const scope = scopeOf(declaration);
    const names = scopes.get(scope) ?? new Map<string, ts.NamedDeclaration>();
    const known = names.get(declaration.name.text);
    // A namespace merges into the class or function of its name.
    if (!known || ts.isModuleDeclaration(known)) names.set(declaration.name.text, declaration);
    scopes.set(scope, names);
  }
  return scopes;
});

/** The declaration that a name refers to; undefined for a global, or for anything but a name. */
export function declarationOf(expression: ts.Node): ts.NamedDeclaration | undefined {
  const name = unwrap(expression);
  return ts.isIdentifier(name) ? declarationNamed(name) : undefined;
}

const declarationNamed = perNode((name: ts.Identifier): ts.NamedDeclaration | undefined => {
  const scopes = declarationsByScope(name.getSourceFile());
  for (let scope = name.parent; scope; scope = scope.parent) {
    const declaration = scopes.get(scope)?.get(name.text);
    if (declaration) return declaration;
  }
  return undefined;
});

const assignedValues = perNode((file: ts.SourceFile) => {
  const values = new Map<ts.Node, ts.Expression[]>();
  for (const { left, right } of allIn(file, ts.isBinaryExpression).filter(isStore)) {
    const declaration = declarationOf(left);
    if (!declaration) continue;
    if (!values.has(declaration)) values.set(declaration, []);
    values.get(declaration)!.push(right);
  }
  return values;
});

/** Everything that a variable is given: its initializer, then what is assigned to it. */
export function valuesOf(declaration: ts.Node): ts.Expression[] {
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const assigned = assignedValues(declaration.getSourceFile()).get(declaration) ?? [];
  return initializer ? [initializer, ...assigned] : assigned;
}

/** A function that runs when the code around it does: called on the spot, or the body of a wrapped module. */
function runsInPlace(func: Func): boolean {
  const outer = wrapped(func);
  const call = ts.findAncestor(
    outer.parent,
    (node) => ts.isCallExpression(node) || (ts.isStatement(node) && 'quit'),
  );
  if (!call || !ts.isCallExpression(call)) return false;
  if (invokedAtOnce(call) === func) return true;
  if (callTaking(func) === call && invokedAtOnce(call)) return true;
  const isOwnArgument = callTaking(func) === call || callTaking(func.parent) === call;
  return isOwnArgument && MODULE_WRAPPERS.test(lastName(call.expression));
}

/** The function whose call runs the node. Undefined when it runs as the module loads. */
export const runnerOf = perNode((node: ts.Node): ts.Node | undefined => {
  const runner = ts.findAncestor(
    node.parent,
    (outer) => isFunc(outer) || (ts.isPropertyDeclaration(outer) && !isStatic(outer)),
  );
  return runner && isFunc(runner) && runsInPlace(runner) ? runnerOf(runner) : runner;
});

/** A variable of a function that runs at once, which no other function can see, lasts no longer than that run. */
export const isTemporary = perNode((variable: ts.Node): boolean => {
  const func = functionAround(variable);
  if (
    !func ||
    !ts.isCallExpression(wrapped(func).parent) ||
    !returnsOf(func).some((value) => declarationOf(value) === variable)
  )
    return false;
  return !subtreeOf(func).some(
    (node) => isReference(node) && functionAround(node) !== func && declarationOf(node) === variable,
  );
});

/** The parameters whose values go into an expression, directly or through local variables. */
export function parametersIn(expression: ts.Node, seen = new Set<ts.Node>()): ts.ParameterDeclaration[] {
  return subtreeOf(expression).flatMap((node) => {
    const named = isReference(node) ? declarationOf(node) : undefined;
    const declaration =
      named && ts.isBindingElement(named) ? ts.walkUpBindingElementsAndPatterns(named) : named;
    if (!declaration || seen.has(declaration) || !functionAround(declaration) || !runnerOf(declaration))
      return [];
    seen.add(declaration);
    if (ts.isParameter(declaration)) return [declaration];
    const loop = declaration.parent.parent;
    const sources = ts.isForOfStatement(loop) ? [loop.expression] : valuesOf(declaration);
    return sources.flatMap((value) => parametersIn(value, seen));
  });
}
