import { specifierAround } from '../project/module-syntax';
import {
  accessedName,
  callOf,
  isAccess,
  isAssignment,
  isPlainAssignment,
  isThis,
  writeTo,
} from '../syntax/expressions';
import { isReference, symbolAt, targetAt } from '../syntax/references';
import { isImplicitSelf, isSelf } from '../syntax/self';
import { contains, findAll, isOutsideFunctions, siblingsOf, statementOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Use } from '../project/uses/use';
import type { Subject } from './subject';
import { runsInPlace } from './import-cycles';
import type { Reach } from './reach';
import { staticSideOf } from './static-side';

/** A read of something that gets its value from the class's own statement or from a later one. */
export interface EarlyRead {
  node: ts.Node;
  /** It runs on every construction, and there is no value before `statement`. */
  certain: boolean;
  statement: ts.Statement;
}

export function earlyReads(subject: Subject, reach: Reach): EarlyRead[] {
  const { checker, node: own } = subject;
  const home = statementOf(own);
  const pending = statementsFrom(home);
  const statementHolding = (node: ts.Node) => pending.find((statement) => contains(statement, node));
  const assignments = pending
    .filter((statement) => statement !== home && isOutsideFunctions(statement) && !ts.isClassLike(statement))
    .flatMap((statement) => findAll(statement, isAssignment, isOutsideFunctions));
  const mixing = pending.findLast((statement) => statement !== home && mayMixIn(subject, statement));

  return [...reach].flatMap(([node, certain]): EarlyRead[] => {
    if (!isRead(subject, node)) return [];
    const symbol = symbolRead(subject, node);
    if (mixing && isMixedIn(subject, node, symbol)) return [{ node, certain: false, statement: mixing }];
    const loading = isReference(node) && statementHolding(loadedInPlace(subject, node) ?? own);
    if (loading && loading !== home) return [{ node, certain, statement: loading }];
    if (!symbol) return [];
    const declarations = symbol.declarations?.filter(hasValue) ?? [];
    const [first] = declarations;
    if (first && declarations.every((part) => isMadeInPassing(part, home) && statementHolding(part)))
      return [{ node, certain, statement: statementHolding(first)! }];
    const assignment = assignments.findLast(({ left }) => targetAt(checker, left) === symbol);
    return assignment ? [{ node, certain: false, statement: statementHolding(assignment)! }] : [];
  });
}

/** The first read of each outer variable that some other function assigns, perhaps only once the program runs. */
export function readsOfLateVariables({ checker }: Subject, reach: Reach): ts.Identifier[] {
  const firstReads = new Map(
    [...reach.keys()]
      .filter(isReference)
      .reverse()
      .map((read) => [targetAt(checker, read), read]),
  );
  return [...firstReads].flatMap(([symbol, read]) => {
    const variable = symbol?.valueDeclaration;
    if (!variable || !ts.isVariableDeclaration(variable) || reach.has(variable)) return [];
    if (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const) return [];
    const isLate = (assignment: ts.BinaryExpression) =>
      isPlainAssignment(assignment) &&
      !reach.has(assignment) &&
      ts.findAncestor(assignment, ts.isFunctionLike) !== undefined &&
      ts.isIdentifier(assignment.left) &&
      targetAt(checker, assignment.left) === symbol;
    return findAll(variable.getSourceFile(), isAssignment).some(isLate) ? [read] : [];
  });
}

/** A statement and those that run after it, out of any namespace or block, as far as the end of its function. */
function statementsFrom(statement: ts.Statement): ts.Statement[] {
  const own = siblingsOf(statement).filter(({ pos }) => pos >= statement.pos);
  const list = statement.parent;
  if (ts.isSourceFile(list) || ts.isFunctionLike(list.parent)) return own;
  return [...own, ...statementsFrom(statementOf(list.parent)).slice(1)];
}

/** The `require`, or the import that is not hoisted, from which a name gets its value. */
function loadedInPlace({ checker, project }: Subject, name: ts.Identifier): ts.Node | undefined {
  const symbol = symbolAt(checker, name);
  const declaration = symbol && symbol.flags & ts.SymbolFlags.Alias ? symbol.declarations?.[0] : undefined;
  const statement = declaration && statementOf(declaration);
  if (!statement || ts.findAncestor(statement, ts.isFunctionLike)) return undefined;
  return ts.isVariableStatement(statement) || runsInPlace(project, statement) ? statement : undefined;
}

/** `Object.assign(X.prototype, …)` or `applyMixins(X)`. */
function mayMixIn({ uses }: Subject, statement: ts.Statement): boolean {
  const opens = (use: Use) =>
    use.kind === 'value' || (use.kind === 'static-access' && use.member === 'prototype');
  const isCall = ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression);
  return isCall && uses.some((use) => opens(use) && contains(statement, use.node));
}

/** A member of `this` or of the class that no class gives it. */
function isMixedIn({ node: own }: Subject, node: ts.Node, symbol: ts.Symbol | undefined): boolean {
  if (!isAccess(node) || !(isThis(node.expression) || isSelf(own, node.expression))) return false;
  if (!callOf(node)) return symbol === undefined;
  return (symbol?.declarations ?? []).every(({ parent }) => ts.isInterfaceDeclaration(parent));
}

/** To the compiler, `this.constructor` is any function. */
function symbolRead(subject: Subject, node: ts.Node): ts.Symbol | undefined {
  const name = isAccess(node) && isImplicitSelf(subject.node, node.expression) && accessedName(node);
  return targetAt(subject.checker, node) ?? (name ? staticSideOf(subject).getProperty(name) : undefined);
}

function isRead({ node: own, self }: Subject, node: ts.Node): boolean {
  // Inside its own body a class is known from the start; outside, only once its statics are set up.
  if (isReference(node)) return node.text !== self || !contains(own, node);
  const write = writeTo(node);
  return isAccess(node) && !(write && isPlainAssignment(write));
}

function hasValue(declaration: ts.Declaration): boolean {
  return !ts.isInterfaceDeclaration(declaration) && !ts.isTypeAliasDeclaration(declaration);
}

/** Whether a declaration takes effect only as the statements around the class are run. */
function isMadeInPassing(declaration: ts.Declaration, home: ts.Statement): boolean {
  const scope = ts.findAncestor(
    declaration.parent,
    (node) => ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isObjectLiteralExpression(node),
  );
  if (scope && !contains(scope, home.parent)) return false;
  if (ts.findAncestor(declaration, isErased)) return false;
  if (ts.isFunctionDeclaration(declaration)) return !contains(declaration.parent, home);
  if (ts.isModuleDeclaration(declaration)) return !contains(declaration, home);
  return (
    !ts.isEnumMember(declaration) &&
    !ts.isTypeElement(declaration) &&
    specifierAround(declaration) === undefined
  );
}

/** `declare` and `const enum`. */
function isErased(node: ts.Node): boolean {
  const flags = ts.getCombinedModifierFlags(node as ts.Declaration);
  return (flags & (ts.ModifierFlags.Ambient | ts.ModifierFlags.Const)) !== 0;
}
