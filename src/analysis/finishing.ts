// What still shapes a class after its own statement has run.
import { requiredSpecifier, specifierAround } from '../project/module-syntax';
import type { Use } from '../project/uses/use';
import { baseOf } from '../syntax/classes';
import { declaredName, isStatic } from '../syntax/declarations';
import { accessedName, isAccess, isAssignment, isThis, wrapped, writeTo } from '../syntax/expressions';
import {
  contains,
  findAll,
  isInClosure,
  isJavaScript,
  siblingsOf,
  statementOf,
  tightTextOf,
} from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { runsInPlace } from './import-cycles';
import type { Reach } from './reach';
import type { Subject } from './subject';

export interface FinishingStep {
  statement: ts.Statement;
  /** The call that is given the class, the write to its prototype, or the loading of a module for its effects. */
  node: ts.Node;
  /** Of the module that it loads. */
  specifier?: string;
}

/** The statements below a class that may add to it or register it, in order. */
export function finishingSteps(subject: Subject): FinishingStep[] {
  const home = statementOf(subject.node);
  const uses = subject.uses.filter(({ node }) => node.getSourceFile() === home.getSourceFile());
  return siblingsOf(home)
    .filter(({ pos }) => pos > home.pos)
    .flatMap((statement): FinishingStep[] => {
      const specifier = loadedForEffects(subject, statement);
      if (specifier !== undefined) return [{ statement, node: statement, specifier }];
      const [node] = uses
        .filter((use) => contains(statement, use.node) && !isDeferred(use.node, statement))
        .flatMap((use) => shapingBy(use) ?? [])
        .filter((step) => !isUnnoticed(subject, step));
      return node ? [{ statement, node }] : [];
    });
}

/** The decorators of members that a construction could notice, where they run only after the static fields are set. */
export function lateDecorators({ node, program }: Subject, construction: Reach): ts.Decorator[] {
  // Which kind a JavaScript file has is up to a configuration of Babel, which is code.
  if (!program.getCompilerOptions().experimentalDecorators && !isJavaScript(node)) return [];
  const running = [...construction.keys()];
  const named = new Set(running.filter(isAccess).map(accessedName));
  const isHandedOut =
    !!baseOf(node) || running.some((part) => isThis(part) && !isAccess(wrapped(part).parent));
  const isNoticed = (member: ts.ClassElement) =>
    isHandedOut ||
    named.has(declaredName(member)) ||
    (ts.isPropertyDeclaration(member) && !isStatic(member) && member.initializer !== undefined);
  return node.members.flatMap(
    (member) => (isNoticed(member) && ts.canHaveDecorators(member) && ts.getDecorators(member)) || [],
  );
}

/** `require('./patch')` or, where imports are not hoisted, `import './patch'`. */
function loadedForEffects({ project }: Subject, statement: ts.Statement): string | undefined {
  if (ts.isExpressionStatement(statement)) return requiredSpecifier(statement.expression);
  const isBare = ts.isImportDeclaration(statement) && !statement.importClause;
  return isBare && runsInPlace(project, statement) ? specifierAround(statement) : undefined;
}

/** A callback of a call, as in `names.forEach((name) => …)`, runs with its statement. */
function isDeferred(node: ts.Node, statement: ts.Statement): boolean {
  if (ts.isFunctionLike(statement) || ts.isClassLike(statement)) return true;
  if (!isInClosure(node, statement)) return false;
  const func = ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isClassLike(outer))!;
  const call = wrapped(func).parent;
  const isRunNow =
    ts.isCallExpression(call) &&
    (call.expression === wrapped(func) ||
      (isAccess(call.expression) && call.expression.getText().endsWith('.forEach')));
  return !isRunNow || isDeferred(call, statement);
}

/** `Object.freeze(A)`, or `Object.assign(A, { version })` with statics that the class never reads. */
function isUnnoticed({ node, self }: Subject, step: ts.Node): boolean {
  if (!ts.isCallExpression(step)) return false;
  const callee = tightTextOf(step.expression);
  if (/^Object\.(?:freeze|seal|preventExtensions)$/.test(callee)) return true;
  const [target, ...sources] = step.arguments;
  if (callee !== 'Object.assign' || target?.getText() !== self || baseOf(node)) return false;
  const read = new Set(findAll(node, isAccess).map(accessedName));
  const isUnread = (entry: ts.ObjectLiteralElementLike) => {
    const name = declaredName(entry);
    return name !== undefined && !read.has(name);
  };
  return sources.every((source) => ts.isObjectLiteralExpression(source) && source.properties.every(isUnread));
}

function shapingBy(use: Use): ts.Node | undefined {
  const isPrototype = use.kind === 'static-access' && use.member === 'prototype';
  if (use.kind !== 'value' && !isPrototype) return undefined;
  const value = wrapped(isPrototype ? use.access : use.node);
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) return parent.expression === value ? undefined : parent;
  const target = isPrototype && isAccess(parent) ? parent : value;
  const write = writeTo(target);
  if (write) return write;
  // `const proto = A.prototype` is taken in order to write to it.
  return isPrototype && (ts.isVariableDeclaration(parent) || isAssignment(parent)) ? parent : undefined;
}
