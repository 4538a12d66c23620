import { insertAt, replace, type Edit } from '../../source/edits';
import { noteAt } from '../../source/notes';
import { anchorOf, constructorOf, type ClassNode } from '../../source/syntax/classes';
import { asThisAccess, isPlainAssignment, isPrimitiveLiteral, unwrap } from '../../source/syntax/expressions';
import { isReference } from '../../source/syntax/references';
import { contains, findAll } from '../../source/syntax/tree';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import { constructionCode, instanceFields } from '../shared/construction/lineage';
import { boundNames } from '../shared/construction/parameters';
import type { Subject } from '../subject';
import {
  accessOn,
  codeRunBy,
  fieldsOf,
  hasValue,
  keyOf,
  parameterProperties,
  selfReferences,
  selvesOf,
  writesToThisIn,
  type Field,
} from './instance';
import { inheritedMember } from './state/inherited-members';

/** The fields that are worth building only once: those that start as an object. */
export function keepableFields(node: ClassNode): string[] {
  const isBuilt = (value: ts.Expression) =>
    !isPrimitiveLiteral(value) && !ts.isIdentifier(unwrap(value)) && !ts.isBinaryExpression(unwrap(value));
  const built = [...valuesSet(node)].filter(([, values]) => values.some(isBuilt));
  return built.map(([name]) => name).filter((name) => !name.startsWith('['));
}

/** A kept field's initializer can stay where it is unless it reads the fields that move. */
export function staysInPlace(field: ts.PropertyDeclaration, kept: string[]): boolean {
  const { initializer } = field;
  if (!initializer || !kept.includes(keyOf(field))) return false;
  return ts.isFunctionLike(initializer) || selfReferences(initializer).length === 0;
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

  const values = valuesSet(node).get(name) ?? [];
  const dependent =
    field && ts.isParameter(field) ? field : values.find((value) => readsParameter(node, value));
  const message = `${subject.name} builds ${name} once, from a constructor parameter. A reused one keeps what its first caller gave.`;
  return {
    edits: assignments.flatMap((assignment) => guard(assignment, field)),
    warnings: dependent ? [noteAt(dependent, 'kept-from-parameter', message)] : [],
  };
}

function guard({ left, operatorToken, parent }: ts.BinaryExpression, field: Field | undefined): Edit[] {
  if (field || !ts.isExpressionStatement(parent)) return [replace(operatorToken, '??=')];
  // JavaScript's checker learns of an undeclared property only from a plain assignment.
  const test = `if (${left.getText()} === undefined) `;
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
  const calledBy = (selves: ts.Node[]) =>
    selves
      .flatMap((self) => accessOn(self) ?? [])
      .filter(({ parent }) => ts.isCallExpression(parent))
      .flatMap((callee) => codeRunBy([node], callee));
  const isRunAtOnce = (self: ts.Node) =>
    !ts.findAncestor(self, (outer) => ts.isArrowFunction(outer) && contains(node, outer));
  const methods = new Set(calledBy(constructionCode(node).flatMap(selfReferences).filter(isRunAtOnce)));
  for (const method of methods) for (const next of calledBy(selvesOf(method))) methods.add(next);
  return [...methods]
    .flatMap(writesToThisIn)
    .find(
      (target) =>
        keyOf(target) === name &&
        isPlainAssignment(target.parent) &&
        ts.isFunctionLike(target.parent.parent.parent.parent),
    );
}

function constructorAssignments(node: ClassNode): ts.BinaryExpression[] {
  const body = constructorOf(node)?.body;
  const assignments = body ? findAll(body, isPlainAssignment, (inner) => !ts.isFunctionLike(inner)) : [];
  return assignments.filter(({ left }) => keyOnThis(left) !== undefined);
}

/** What the initializers and the constructor put into each field. */
function valuesSet(node: ClassNode): Map<string, ts.Expression[]> {
  const values = new Map<string, ts.Expression[]>();
  const add = (name: string, value: ts.Expression) => values.set(name, [...(values.get(name) ?? []), value]);
  for (const field of instanceFields(node)) if (field.initializer) add(keyOf(field), field.initializer);
  for (const { left, right } of constructorAssignments(node)) add(keyOnThis(left)!, right);
  return values;
}

/** Directly, or through the constructor's locals and the fields that it sets. */
function readsParameter(node: ClassNode, value: ts.Expression): boolean {
  const constructor = constructorOf(node);
  if (!constructor) return false;
  const parameters = ['arguments', ...constructor.parameters.flatMap(({ name }) => boundNames(name))];
  const locals = findAll(constructor, ts.isVariableDeclaration);
  const sources = new Set([value]);
  for (const source of sources) {
    const references = contains(constructor, source)
      ? [source, ...findAll(source, isReference)].filter(isReference)
      : [];
    const names = references.map(({ text }) => text);
    const fields = selfReferences(source)
      .flatMap((self) => accessOn(self) ?? [])
      .map(keyOf);
    if (names.some((name) => parameters.includes(name))) return true;
    if (parameterProperties(node).some((parameter) => fields.includes(keyOf(parameter)))) return true;
    for (const { name, initializer } of locals)
      if (initializer && boundNames(name).some((bound) => names.includes(bound))) sources.add(initializer);
    for (const field of fields) for (const set of valuesSet(node).get(field) ?? []) sources.add(set);
  }
  return false;
}

function keyOnThis(expression: ts.Expression): string | undefined {
  const access = asThisAccess(expression);
  return access && keyOf(access);
}
