import { insertAt, replace, replaceSpan, type Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { noteAt, refuse } from '../../syntax/notes';
import { fileStyleOf, stringLiteral } from '../../syntax/style';
import { declaredName, isStatic, rebindsThis } from '../../syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isThis,
  passedThrough,
  wrapped,
  type Access,
} from '../../syntax/expressions';
import { targetAt } from '../../syntax/references';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { importedStatics } from '../../project/uses/imported-statics';
import { usesOfKind, type Use } from '../../project/uses/use';
import { type Draft } from '../draft';
import { replaceValue } from '../dismantling/moved-code';
import type { Subject } from '../../analysis/subject';

export interface StaticUses {
  /** How callers get the instance: `getInstance()` or `instance`. */
  accessor: string;
  /** `X.member`, for the members that move to the instance. */
  named: (Use & { kind: 'static-access' })[];
  /** `this.member` in the statics. */
  onThis: Access[];
  /** The class itself, passed on, destructured or searched with `in`. */
  values: ts.Node[];
  /** The names of the class, among `named` and `values`, that become calls of `getInstance`. */
  outside: ts.Node[];
}

export function staticUsesOf(subject: Subject, accessor: string): StaticUses {
  const { node, uses } = subject;
  const named = usesOfKind(uses, 'static-access').filter((use) => moves(subject, use.member));
  const values = uses
    .filter((use) => use.kind === 'value' || (use.kind === 'inspection' && isSearched(use.node)))
    .map((use) => use.node);
  const merged = values.find(
    (value) => passedThrough(value.parent) === value && !ts.isExpressionStatement(value.parent.parent),
  );
  if (merged)
    refuse(
      merged,
      'indirect-use',
      `The instance would take the place of ${subject.name} here, for code that expects the class. Make this call a statement of its own first.`,
    );
  const onThis = findAll(node, isAccess).filter(
    (access) => isThis(access.expression) && hasOwnThis(subject, access),
  );
  const outside = [...named.map((use) => use.node), ...values].filter((use) => !hasOwnThis(subject, use));
  return { accessor, named, onThis, values, outside };
}

/** The `X` of `key in X`. */
export function isSearched(node: ts.Node): boolean {
  const value = wrapped(node);
  const { parent } = value;
  return (
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.InKeyword &&
    parent.right === value
  );
}

/** Those of `Object.prototype` that tell of the members. */
export const ASKS_FOR_MEMBER = ['hasOwnProperty', 'propertyIsEnumerable'];
const OF_EVERY_CLASS = ['name', 'length', 'prototype', 'call', 'apply', 'toString'];

/** In JavaScript a static need not be declared; in TypeScript an undeclared one belongs to a namespace. */
function moves({ node, style }: Subject, name: string | undefined): boolean {
  if (name === undefined || node.members.some((member) => declaredName(member) === name)) return true;
  return ASKS_FOR_MEMBER.includes(name) || (style.javascript && !OF_EVERY_CLASS.includes(name));
}

/** Whether `this` at a node is, or will be, the object that holds the members. */
export function hasOwnThis(subject: Subject, use: ts.Node): boolean {
  const { node } = subject;
  const isOwnName = (part: ts.Node) => ts.isComputedPropertyName(part) && part.parent.parent === node;
  const owner = ts.findAncestor(
    use,
    (part) => rebindsThis(part) || ts.isClassElement(part) || ts.isDecorator(part) || isOwnName(part),
  );
  return owner?.parent === node && isStatic(owner) && !borrowsThis(subject, owner);
}

/** A method that is only passed on, and takes no member from its `this`, gets that from its caller, as a listener does. */
function borrowsThis({ node, uses }: Subject, method: ts.Node): boolean {
  if (!ts.isMethodDeclaration(method)) return false;
  const keywords = findAll(method, isThis, (part) => !rebindsThis(part)).filter(
    ({ parent }) => !ts.isParameter(parent),
  );
  const takesMember = ({ parent }: ts.Node) =>
    ts.isVariableDeclaration(parent) ||
    (isAccess(parent) && node.members.some((member) => declaredName(member) === accessedName(parent)));
  if (keywords.length === 0 || keywords.some(takesMember)) return false;
  const accesses = [
    ...usesOfKind(uses, 'static-access').map(({ access }) => access),
    ...findAll(node, isAccess).filter((access) => isThis(access.expression)),
  ].filter((access) => accessedName(access) === declaredName(method));
  return accesses.length > 0 && accesses.every((access) => !callOf(access) && !isAccess(access.parent));
}

/** Points every use of a static at the instance: `this` inside the class, `getInstance()` elsewhere. */
export function followStatics(
  subject: Subject,
  { accessor, named, onThis, values, outside }: StaticUses,
): Partial<Draft> {
  const { uses, self } = subject;
  if (accessor.endsWith(')')) for (const { access } of named) refuseWhereNameIsNeeded(subject, access);
  const [nested] = uses.filter(
    ({ node: { parent } }) => ts.isBindingElement(parent) && !ts.isIdentifier(parent.name),
  );
  if (nested)
    refuse(
      nested.node,
      'name-needed',
      `This takes the statics of ${subject.name} out of its module in one step. Give the class a variable first.`,
    );
  const isMember = (name: string) => subject.node.members.some((member) => declaredName(member) === name);
  const [imported] = importedStatics(subject.project, subject, subject.node, isMember);
  if (imported)
    refuse(
      imported,
      'name-needed',
      `This imports a static of ${subject.name} by its name. Import the class first.`,
    );
  const isTested = (node: ts.Node) =>
    isThis(node) &&
    ts.isBinaryExpression(node.parent) &&
    node.parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword &&
    node.parent.right === node &&
    hasOwnThis(subject, node);
  const staying = onThis.filter((access) => !moves(subject, accessedName(access)));
  return {
    edits: [
      ...[...named.map((use) => use.node), ...values].flatMap((use) => toInstance(subject, use, accessor)),
      ...[...staying.map((access) => access.expression), ...findAll(subject.node, isTested)].map((keyword) =>
        replace(keyword, self),
      ),
      ...uses.flatMap((use) => inType(subject, use)),
    ],
    warnings: escapeWarnings(subject, values),
    alsoCheck: usesOfKind(uses, 'type').map((use) => use.node),
    calls: outside,
  };
}

function toInstance(subject: Subject, use: ts.Node, accessor: string): Edit[] {
  if (hasOwnThis(subject, use)) return [replaceValue(use, 'this')];
  if (ts.isShorthandPropertyAssignment(use.parent))
    return [replaceValue(use, `${use.getText()}.${accessor}`)];
  const call = insertAt(use, use.end, `.${accessor}`);
  const head = accessor.endsWith(')') ? headStartedBy(use) : undefined;
  return head ? [insertAt(use, head.getStart(), '('), call, insertAt(use, head.end, ')')] : [call];
}

/** Without parentheses, `new` would take `X.getInstance` for the class, and a decorator would end at the call. */
function headStartedBy(use: ts.Node): ts.Node | undefined {
  const chain = chainFrom(use);
  if (ts.isNewExpression(chain.parent) && chain.parent.expression === chain) return chain;
  const whole = callOf(chain) ?? chain;
  return ts.isDecorator(whole.parent) ? whole : undefined;
}

/** The whole of `a.b.c`, from its `a`. */
function chainFrom(node: ts.Node): ts.Node {
  return isAccess(node.parent) && node.parent.expression === node ? chainFrom(node.parent) : node;
}

/** Where the language asks for a dotted name, a call cannot stand. */
function refuseWhereNameIsNeeded(subject: Subject, access: Access): void {
  const { parent } = chainFrom(access);
  const isKey = ts.isComputedPropertyName(parent) && !ts.isObjectLiteralExpression(parent.parent.parent);
  const isTag = ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent);
  const declaration = callOf(access) && targetAt(subject.checker, access)?.valueDeclaration;
  const returns = declaration && ts.isMethodDeclaration(declaration) ? declaration.type : undefined;
  const isAssertion = returns && ts.isTypePredicateNode(returns) && returns.assertsModifier;
  if ((isKey || isTag || isAssertion) && !hasOwnThis(subject, access))
    refuse(
      access,
      'name-needed',
      `Only a name can stand here, not a call that gives the instance of ${subject.name}. Use a getter, or move ${accessedName(access) ?? 'this member'} out of the class first.`,
    );
}

/** `typeof X` becomes `X`, and `typeof X.a` becomes `X['a']`. */
function inType(subject: Subject, { kind, node }: Use): Edit[] {
  const query = ts.findAncestor(node.parent, (ancestor) => !ts.isQualifiedName(ancestor));
  if (!query || !ts.isTypeQueryNode(query) || (kind !== 'type' && kind !== 'constructor-type')) return [];
  const path: string[] = [];
  for (let name = node.parent; ts.isQualifiedName(name); name = name.parent) path.push(name.right.text);
  if (!moves(subject, path[0])) return [];
  const style = fileStyleOf(node.getSourceFile());
  const indexes = path.map((name) => `[${stringLiteral(name, style)}]`).join('');
  return [replaceSpan(node, query.getStart(), query.exprName.end, node.getText() + indexes)];
}

function escapeWarnings({ name, uses }: Subject, values: ts.Node[]): Note[] {
  const isFollowed = ({ parent }: ts.Node) =>
    ts.isVariableDeclaration(parent) ||
    (ts.isCallExpression(parent) &&
      isAccess(parent.expression) &&
      ['bind', 'call', 'apply'].includes(accessedName(parent.expression) ?? ''));
  const passed = `${name} is passed as a value here. Its instance will be passed, which has the members but is no class.`;
  const inModule = `A module that exports ${name} is used as a value here. Statics that are reached through it are not rewritten.`;
  return [
    ...values
      .filter((use) => !isFollowed(use) && !isSearched(use))
      .map((use) => noteAt(use, 'class-as-value', passed)),
    ...usesOfKind(uses, 'module-value').map((use) => noteAt(use.node, 'class-as-value', inModule)),
  ];
}
