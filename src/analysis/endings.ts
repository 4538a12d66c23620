// Where code ends the life of an object that it constructed, as with `dispose()` or `using`.
import { declaredName, isStatic } from '../syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isAssignment,
  isThis,
  unwrap,
  wrapped,
  type Access,
} from '../syntax/expressions';
import { symbolAt } from '../syntax/references';
import { contains, findAll, isOutsideFunctions, tightTextOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { lineageOf } from './lineage';
import type { Subject } from './subject';

export interface Ending {
  /** The call, or the `new` that is declared with `using` or handed to an owner. */
  node: ts.Node;
  how: 'call' | 'using' | 'owner';
  /** As it is written after the object: `.close` or `[Symbol.dispose]`. */
  member: string;
}

const ALWAYS_FINAL = /^(?:dispose|destroy|terminate|shut_?down|tear_?down)(?:Async|Sync)?$/i;

/** With an argument, as in `close(door)`, these end something else. */
const FINAL_ALONE =
  /^(?:close|kill|free|quit|finalize|clean_?up|unsubscribe|abort|deinit|stop|disconnect|end|release|delete)(?:Async|Sync)?$/i;

/** A class that has the second can undo the first. */
const UNDONE_BY: Record<string, string> = {
  stop: 'start',
  disconnect: 'connect',
  end: 'begin',
  release: 'acquire',
};

/** Calls that take an object in order to dispose of it later. */
const TAKES_OWNERSHIP =
  /(?:\b_register|(?:subscriptions|disposables?|toDispose\w*)\.(?:push|add)|stack\.use)$/i;

export function endingsOf(subject: Subject, sites: ts.NewExpression[]): Ending[] {
  const { checker, node } = subject;
  const members = lineageOf(checker, node).classes.flatMap((owner) => [...owner.members]);
  const holders = new Set(sites.flatMap((site) => holderOf(subject, site) ?? []));
  const isInstance = (value: ts.Expression) =>
    sites.includes(unwrap(value) as ts.NewExpression) ||
    holders.has(symbolAt(checker, unwrap(value))!) ||
    checker.getNonNullableType(checker.getTypeAtLocation(value)).getSymbol()?.valueDeclaration === node;

  const endingBy = (member: string, depth = 0): string | undefined => {
    const body = bodyOf(
      members.find((candidate) => !isStatic(candidate) && spellingOf(candidate) === member),
    );
    if (isFinal(subject, member))
      return body && ts.isBlock(body) && body.statements.length === 0 ? undefined : member;
    // `finish() { …; this.close(); }` ends it too.
    const calls = body && ts.isBlock(body) && depth < 2 ? body.statements.flatMap(ownCallIn) : [];
    return calls.map((callee) => endingBy(memberOf(callee), depth + 1)).find((found) => found);
  };
  const files = new Set(subject.uses.map((use) => use.node.getSourceFile()));
  const endings = new Map<string, string | undefined>();
  const calls = [...files]
    .flatMap((file) => findAll(file, isAccess))
    .flatMap((access): Ending[] => {
      const call = callOf(access);
      if (!call || contains(node, access)) return [];
      const called = memberOf(access);
      if (!endings.has(called)) endings.set(called, endingBy(called));
      const member = endings.get(called);
      return member && isInstance(access.expression) ? [{ node: call, how: 'call', member }] : [];
    });
  return [...sites.flatMap((site) => handOver(subject, site) ?? []), ...calls];
}

function handOver(subject: Subject, site: ts.NewExpression): Ending | undefined {
  const { parent } = wrapped(site);
  if (ts.isVariableDeclaration(parent) && parent.parent.flags & ts.NodeFlags.Using) {
    const isAwaited = parent.parent.getFirstToken()?.kind === ts.SyntaxKind.AwaitKeyword;
    const isAsync = isAwaited && propertyOf(subject, '[Symbol.asyncDispose]');
    return { node: site, how: 'using', member: isAsync ? '[Symbol.asyncDispose]' : '[Symbol.dispose]' };
  }
  const isOwned = ts.isCallExpression(parent) && TAKES_OWNERSHIP.test(tightTextOf(parent.expression));
  const member = isOwned && ['.dispose', '[Symbol.dispose]'].find((name) => propertyOf(subject, name));
  return member ? { node: site, how: 'owner', member } : undefined;
}

function isFinal(subject: Subject, member: string): boolean {
  if (/^\[Symbol\.(?:dispose|asyncDispose)]$/.test(member)) return true;
  const name = member.slice(1);
  const property = (ALWAYS_FINAL.test(name) || FINAL_ALONE.test(name)) && propertyOf(subject, member);
  if (!property || ALWAYS_FINAL.test(name)) return !!property;
  const takesNothing = signaturesOf(subject, property).some(({ parameters }) =>
    parameters.every(({ valueDeclaration: parameter }) => {
      return (
        !parameter ||
        !ts.isParameter(parameter) ||
        subject.checker.isOptionalParameter(parameter) ||
        parameter.dotDotDotToken
      );
    }),
  );
  return takesNothing && !propertyOf(subject, `.${UNDONE_BY[name]}`);
}

/** The member of the class's instances, its own or inherited. */
export function propertyOf({ checker, node }: Subject, member: string): ts.Symbol | undefined {
  const type = checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(node).symbol);
  return member.startsWith('.')
    ? type.getProperty(member.slice(1))
    : type.getProperties().find((property) => checker.symbolToString(property) === member);
}

export function signaturesOf({ checker }: Subject, property: ts.Symbol): readonly ts.Signature[] {
  return checker.getTypeOfSymbol(property).getCallSignatures();
}

export function spellingOf(member: ts.ClassElement): string {
  const name = declaredName(member);
  return name === undefined ? tightTextOf(member.name ?? member) : `.${name}`;
}

/** Of a method, or of the arrow function in a field. */
export function bodyOf(member: ts.ClassElement | undefined): ts.ConciseBody | undefined {
  const code = member && ts.isPropertyDeclaration(member) ? member.initializer : member;
  return code && (ts.isMethodDeclaration(code) || ts.isArrowFunction(code)) ? code.body : undefined;
}

function memberOf(access: Access): string {
  const name = accessedName(access);
  return name === undefined && ts.isElementAccessExpression(access)
    ? `[${tightTextOf(access.argumentExpression)}]`
    : `.${name}`;
}

/** The `this.close` of a statement that calls it on every path. */
function ownCallIn(statement: ts.Statement): Access[] {
  if (!ts.isExpressionStatement(statement) && !ts.isReturnStatement(statement)) return [];
  return findAll(statement, isAccess, isOutsideFunctions).filter(
    (access) => isThis(access.expression) && callOf(access),
  );
}

/** The variable or property that is given the new object, whatever type it is declared with. */
function holderOf({ checker }: Subject, site: ts.NewExpression): ts.Symbol | undefined {
  const { parent } = wrapped(site);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return symbolAt(checker, parent.name);
  return isAssignment(parent) ? symbolAt(checker, unwrap(parent.left)) : undefined;
}
