import { insertAt, replaceSpan, type Edit } from '../../syntax/edits';
import { isStrictAbout } from '../../project/compiler-options';
import { declaredName } from '../../syntax/declarations';
import { accessedName, isAccess, writeTo } from '../../syntax/expressions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Block } from '../writing/class-body';
import { admits, removeModifier } from '../writing/declarations';
import { docs, indented } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { hasOwnThis, type StaticUses } from './static-uses';
import { allows } from '../../project/toolchain';

/** Takes `static` off the members, and `abstract` off the class. */
export function toInstanceMembers(subject: Subject): Edit[] {
  const { node } = subject;
  const members = node.members.filter((member) => !ts.isClassStaticBlockDeclaration(member));
  const unassigned = node.members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => isAssignedLater(subject, field));
  return [
    ...removeModifier(node, ts.SyntaxKind.AbstractKeyword),
    ...members.flatMap((member) => removeModifier(member, ts.SyntaxKind.StaticKeyword)),
    ...unassigned.map(({ name }) => insertAt(name, name.end, '!')),
  ];
}

/** The compiler asks of an instance's field, and not of a static, that it be assigned from the start. */
function isAssignedLater({ program, node }: Subject, field: ts.PropertyDeclaration): boolean {
  const { type, initializer, questionToken } = field;
  if (!isStrictAbout(program, 'strictPropertyInitialization') || !type || initializer || questionToken)
    return false;
  if (
    ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Ambient ||
    admits(type, ts.SyntaxKind.UndefinedKeyword)
  )
    return false;
  const statements = node.members.find(ts.isClassStaticBlockDeclaration)?.body.statements ?? [];
  return !statements
    .filter(ts.isExpressionStatement)
    .flatMap((statement) => findAll(statement, isAccess))
    .some((access) => accessedName(access) === declaredName(field) && writeTo(access));
}

/** In JavaScript, the statics that nothing declares and no method assigns on `this`. */
function undeclaredNames(subject: Subject, { named, onThis }: StaticUses): string[] {
  const { node } = subject;
  const assigned = named.map(({ access }) => access).filter((access) => writeTo(access));
  const inside = [...onThis, ...assigned].filter((access) => writeTo(access) && hasOwnThis(subject, access));
  const declared = [...node.members.map(declaredName), ...inside.map(accessedName)];
  const names = assigned.filter(ts.isPropertyAccessExpression).map(({ name }) => name.text);
  return [...new Set(names)].filter((name) => !declared.includes(name));
}

export function undeclaredFields(subject: Subject, uses: StaticUses): Block {
  return allows(subject, 'classFields') ? undeclaredNames(subject, uses).map((name) => `${name};`) : [];
}

/** Where there are no fields, the constructor declares them. */
export function undeclaredAssignments(subject: Subject, uses: StaticUses): string[] {
  const names = allows(subject, 'classFields') ? [] : undeclaredNames(subject, uses);
  return names.flatMap((name) => [...docs(['@type {*}']), `this.${name} = undefined;`]);
}

export function constructorWith({ style }: Subject, statements: string[]): Block {
  const head = `${style.javascript ? '' : 'private '}constructor() {`;
  return [
    ...docs(style.javascript ? ['@private'] : []),
    ...(statements.length > 0 ? [head, ...indented(statements), '}'] : [`${head}}`]),
  ];
}

/** `statements` go first. */
export function blockToConstructor(
  { style }: Subject,
  block: ts.ClassStaticBlockDeclaration,
  statements: string[],
): Edit {
  const { newline, memberIndent, indent, javascript } = style;
  const head = javascript
    ? `/** @private */${newline}${memberIndent}constructor() {`
    : 'private constructor() {';
  const semi = /[\r\n]/.test(block.body.getText()) ? style.semi : ';';
  const lines = statements.map(
    (statement) => newline + memberIndent + indent + statement.replace(/;$/, semi),
  );
  return replaceSpan(block, block.getStart(), block.body.getStart() + 1, head + lines.join(''));
}
