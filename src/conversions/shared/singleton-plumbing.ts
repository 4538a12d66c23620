import { constructorOf, visibilityOf } from '../../source/classes';
import { removeNode, type Edit } from '../../source/edits';
import {
  accessedName,
  contains,
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isThis,
  unwrap,
  wrapped,
  type Access,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import { flattenDescendants } from '../../source/uses/descendants';
import { findUses } from '../../source/uses/find-uses';
import { usesOfKind } from '../../source/uses/use';
import { refuse } from '../draft';
import type { Subject } from '../subject';
import { isInStatic, writes, type ExistingSingleton } from './existing-singleton';

/** What has to go, and who depends on it, when a singleton's static members are taken out or replaced. */
export interface Dismantling {
  members: ts.ClassElement[];
  /** A module variable, or an assignment beside the class. */
  statements: ts.Statement[];
  /** The constructor's `if (instance) throw …` and `instance = this`. */
  guards: ts.Statement[];
  /** What the accessor does to a new instance before it hands it out. */
  setUp: ts.ExpressionStatement[];
  /** Where the accessor is named. */
  accesses: Access[];
  /** Where code that stays reads the store. */
  reads: ts.Node[];
}

export function dismantle(subject: Subject, singleton: ExistingSingleton): Dismantling {
  const { node, name } = subject;
  const { accessor, store, seam, creation } = singleton;
  const maker = node.members.find((member) => contains(member, creation));
  const overloads = node.members.filter(
    (member) =>
      accessor &&
      ts.isMethodDeclaration(member) &&
      !member.body &&
      declaredName(member) === declaredName(accessor),
  );
  const members = node.members.filter((member) =>
    [accessor, maker, ...overloads, ...seam, ...store.declarations].includes(member),
  );
  const statements = store.declarations.filter(
    (declaration): declaration is ts.Statement => !ts.isClassElement(declaration),
  );
  const guards =
    constructorOf(node)?.body?.statements.filter((statement) => isGuard(statement, singleton)) ?? [];
  const stays = (use: ts.Node) => ![...members, ...statements, ...guards].some((part) => contains(part, use));

  const inFile = findAll(node.getSourceFile(), (candidate) => store.matches(candidate));
  const direct =
    store.field === undefined
      ? inFile.filter((use) => meansStore(subject, use, statements))
      : accessesOf(subject, store.field);
  const written = direct.filter(stays).find(isWritten);
  if (written)
    refuse(
      written,
      'instance-replaced',
      `This replaces the instance of ${name}, which would no longer work. Remove it first.`,
    );

  const publicNames = [accessor ? declaredName(accessor) : store.field, ...seam.map(declaredName)];
  refuseSubclassCallers(subject, publicNames, creation);
  const accesses = accessor ? accessesOf(subject, declaredName(accessor)).filter(stays) : [];
  return {
    members,
    statements,
    guards,
    setUp: singleton.form === 'async' ? [] : setUpOf(subject, singleton, members),
    accesses,
    reads: direct.filter(stays),
  };
}

/** Every `X.member`, and `this.member` in the class's statics. */
export function accessesOf({ uses, node }: Subject, member: string | undefined): Access[] {
  const isOwnThis = (access: Access) =>
    isThis(access.expression) && isInStatic(access) && ts.findAncestor(access, ts.isClassLike) === node;
  return [
    ...usesOfKind(uses, 'static-access')
      .filter((use) => use.member === member)
      .map((use) => use.access),
    ...findAll(node, isAccess).filter((access) => accessedName(access) === member && isOwnThis(access)),
  ];
}

/** The call that an access is the callee of. */
export function callOf(access: ts.Node): ts.CallExpression | undefined {
  const callee = wrapped(access);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee
    ? callee.parent
    : undefined;
}

/** Removes statements, and the blank line that would be left leading a block or doubling another. */
export function removeStatements(statements: ts.Statement[]): Edit[] {
  return statements.map((statement) => {
    const edit = removeNode(statement);
    const { text } = edit.file;
    const blank = /^[ \t]*\r?\n/.exec(text.slice(edit.end, edit.end + 80))?.[0] ?? '';
    const followsGap = /(?:^|\{[ \t]*\r?\n|\n[ \t]*\r?\n)$/.test(
      text.slice(Math.max(0, edit.start - 80), edit.start),
    );
    return followsGap && text[edit.end - 1] === '\n' ? { ...edit, end: edit.end + blank.length } : edit;
  });
}

function meansStore({ checker }: Subject, use: ts.Node, statements: ts.Statement[]): boolean {
  const declaration = ts.isIdentifier(use) ? checker.getSymbolAtLocation(use)?.valueDeclaration : undefined;
  return !declaration || statements.some((statement) => contains(statement, declaration));
}

function isWritten(use: ts.Node): boolean {
  const target = wrapped(use);
  return (
    ts.isDeleteExpression(target.parent) || (isAssignment(target.parent) && target.parent.left === target)
  );
}

function isGuard(statement: ts.Statement, { store }: ExistingSingleton): boolean {
  if (writes(statement, store)) return true;
  if (!ts.isIfStatement(statement) || statement.elseStatement) return false;
  const [only, ...more] = ts.isBlock(statement.thenStatement)
    ? statement.thenStatement.statements
    : [statement.thenStatement];
  const testsStore = [statement.expression, ...findAll(statement.expression, () => true)].some((part) =>
    store.matches(part),
  );
  return (
    testsStore &&
    only !== undefined &&
    more.length === 0 &&
    (ts.isThrowStatement(only) || ts.isReturnStatement(only))
  );
}

/** Refuses plumbing that does more than make, set up, keep and return the instance: that work would be lost. */
function setUpOf(
  { name }: Subject,
  { creation, store }: ExistingSingleton,
  members: ts.ClassElement[],
): ts.ExpressionStatement[] {
  const made = ts.findAncestor(creation, ts.isStatement);
  const branch =
    made &&
    ts.isBlock(made.parent) &&
    (ts.isIfStatement(made.parent.parent) || ts.isClassStaticBlockDeclaration(made.parent.parent))
      ? made.parent
      : undefined;
  const following =
    branch && made && writes(made, store)
      ? branch.statements.filter((statement) => statement.pos >= made.end)
      : [];
  const setUp = following.filter(ts.isExpressionStatement).filter((statement) => !writes(statement, store));

  const isWork = (part: ts.Node) =>
    (ts.isCallExpression(part) && part.expression.getText() !== 'Symbol.for') ||
    ts.isThrowStatement(part) ||
    ts.isPostfixUnaryExpression(part) ||
    (isAssignment(part) && !store.matches(unwrap(part.left)) && !isLocal(part.left));
  const code = members.filter((member) => contains(member, creation) || visibilityOf(member) === 'public');
  const isHelperCall = (part: ts.Node) =>
    ts.isCallExpression(part) &&
    isAccess(part.expression) &&
    members.some((member) => declaredName(member) === accessedName(part.expression as Access));
  const work = code
    .flatMap((member) =>
      findAll(member, isWork, (part) => part !== creation && !setUp.includes(part as ts.ExpressionStatement)),
    )
    .find((part) => !isHelperCall(part));
  if (work)
    refuse(
      work,
      'accessor-does-more',
      `This does more than hand out the instance of ${name}, and would be lost. Move it into the constructor first.`,
    );
  return setUp;
}

function isLocal(target: ts.Expression): boolean {
  const owner = ts.findAncestor(target, ts.isClassElement)!;
  return findAll(owner, ts.isVariableDeclaration).some((local) => local.name.getText() === target.getText());
}

function refuseSubclassCallers(
  { project, descendants, name }: Subject,
  members: (string | undefined)[],
  creation: ts.NewExpression,
): void {
  for (const subclass of flattenDescendants(descendants)) {
    const outside = usesOfKind(findUses(project, subclass).uses, 'static-access').map((use) => use.access);
    const inside = findAll(subclass, isAccess).filter(
      (access) => /^(?:this|super)$/.test(access.expression.getText()) && isInStatic(access),
    );
    const isOwn = (member: string | undefined) =>
      subclass.members.some((candidate) => declaredName(candidate) === member);
    const access = [...outside, ...inside].find(
      (candidate) => members.includes(accessedName(candidate)) && !isOwn(accessedName(candidate)),
    );
    const remedy = isThis(creation.expression)
      ? 'Give the subclass an accessor of its own first.'
      : `Call it on ${name} first.`;
    if (access)
      refuse(
        access,
        'called-on-subclass',
        `This reaches the instance of ${name} through a subclass. ${remedy}`,
      );
  }
}
