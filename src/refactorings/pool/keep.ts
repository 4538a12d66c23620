import { insertAt, replace, type Edit } from '../../syntax/edits';
import { anchorOf, type ClassNode } from '../../syntax/classes';
import { isNullish, isPlainAssignment, unwrap, writeTo } from '../../syntax/expressions';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import type { Subject } from '../../analysis/subject';
import { accessOn, fieldsOf, hasValue, keyOf, selfReferences, writesToThisIn, type Field } from './instance';
import {
  constructorAssignments,
  isBuilt,
  keyOnThis,
  runInConstruction,
  valuesSet,
} from './state/construction';
import { inheritedMember } from './state/inherited-members';
import { allows } from '../../project/toolchain';
import { orElse } from '../writing/operators';
import { runeOf } from './reactive/svelte';

/** The fields that are worth building only once: those that start as an object. */
export function keepableFields(node: ClassNode): string[] {
  const built = [...valuesSet([node])].filter(([, values]) => values.some(isBuilt));
  return built.map(([name]) => name).filter((name) => !name.startsWith('['));
}

/** A kept field's initializer can stay where it is unless it reads the fields that move, or may have to run again. */
export function staysInPlace(field: ts.PropertyDeclaration, kept: string[]): boolean {
  const { initializer } = field;
  if (runeOf(initializer) === 'derived') return true;
  if (!initializer || !kept.includes(keyOf(field)) || isCleared(field.parent, keyOf(field))) return false;
  return ts.isFunctionLike(initializer) || selfReferences(initializer).length === 0;
}

/** Whether a method such as `dispose` takes a field's value away, so that the next user needs a new one. */
function isCleared(node: ClassNode, name: string): boolean {
  const empties = (write: ts.Expression): boolean =>
    ts.isDeleteExpression(write) ||
    (isPlainAssignment(write) && (isNullish(write.right) || empties(write.right)));
  return node.members
    .flatMap(selfReferences)
    .flatMap((self) => accessOn(self) ?? [])
    .filter((access) => keyOf(access) === name)
    .flatMap((access) => writeTo(access) ?? [])
    .some(empties);
}

/** Makes the constructor's assignments to kept fields happen on the first use only. */
export function buildOnce(subject: Subject, kept: string[]): Draft {
  return combine(...kept.map((name) => keepField(subject, name)));
}

function keepField(subject: Subject, name: string): Partial<Draft> {
  const { node } = subject;
  const field = fieldsOf(node).find((candidate) => keyOf(candidate) === name);
  const isAssigned = node.members.flatMap(writesToThisIn).some((target) => keyOf(target) === name);
  if ((!field && !isAssigned) || inheritedMember(subject, name))
    refuse(anchorOf(node), 'bad-option', `${subject.name} has no field ${name} of its own to keep.`);
  const assignments = constructorAssignments(node).filter(({ left }) => keyOnThis(left) === name);
  const rebuilding = secondBuild(field, assignments) ?? buildInMethod(node, name);
  if (rebuilding) {
    const message = `${subject.name} can keep ${name} only if its initializer or one statement of the constructor builds it. Move this there first.`;
    refuse(rebuilding, 'kept-twice', message);
  }

  const isEmpty = isCleared(node, name) || (field && hasValue(field)) ? '== null' : '=== undefined';
  return { edits: assignments.flatMap((assignment) => guard(subject, assignment, field, isEmpty)) };
}

function guard(
  subject: Subject,
  { left, operatorToken, right, parent }: ts.BinaryExpression,
  field: Field | undefined,
  isEmpty: string,
): Edit[] {
  const isStatement = ts.isExpressionStatement(parent);
  if ((field || !isStatement) && allows(subject, 'logicalAssignment')) return [replace(operatorToken, '??=')];
  if (!isStatement)
    return [
      replace(operatorToken, `= ${left.getText()} ${orElse(subject)} (`),
      insertAt(right, right.end, ')'),
    ];
  // JavaScript's checker learns of an undeclared property only from a plain assignment.
  const test = `if (${left.getText()} ${isEmpty}) `;
  if (ts.isBlock(parent.parent)) return [insertAt(parent, parent.getStart(), test)];
  return [insertAt(parent, parent.getStart(), `{ ${test}`), insertAt(parent, parent.end, ' }')];
}

/** An assignment that may follow another, and so would be skipped on the first use too. */
function secondBuild(field: Field | undefined, assignments: ts.BinaryExpression[]): ts.Node | undefined {
  const startsEmpty = (value?: ts.Expression) =>
    value && ['null', 'undefined'].includes(unwrap(value).getText());
  if (field && hasValue(field) && (ts.isParameter(field) || !startsEmpty(field.initializer)))
    return assignments[0];
  const isInLoop = (node: ts.Node) => ts.findAncestor(node, (outer) => ts.isIterationStatement(outer, false));
  return assignments.find(
    (later, index) =>
      isInLoop(later) ?? assignments.slice(0, index).some((earlier) => !areAlternatives(earlier, later)),
  );
}

function areAlternatives(first: ts.Node, second: ts.Node): boolean {
  const parts = (node: ts.Node) =>
    ts.isIfStatement(node) &&
    contains(node.thenStatement, first) &&
    !!node.elseStatement &&
    contains(node.elseStatement, second);
  return ts.findAncestor(first, parts) !== undefined;
}

/** An unguarded assignment in a method that construction calls. */
function buildInMethod(node: ClassNode, name: string): ts.Node | undefined {
  return runInConstruction([node])
    .flatMap(writesToThisIn)
    .find(
      (target) =>
        keyOf(target) === name &&
        isPlainAssignment(target.parent) &&
        ts.isFunctionLike(target.parent.parent.parent.parent),
    );
}
