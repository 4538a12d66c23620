import { anchorOf, constructorOf, type ClassNode } from '../../source/classes';
import { insertAt, replaceSpan } from '../../source/edits';
import { noteAt } from '../../source/notes';
import {
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isPrimitiveLiteral,
  isReference,
  isThis,
  unwrap,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import { instanceFields } from '../shared/lineage';
import { boundNames } from '../shared/parameters';
import type { Subject } from '../subject';
import { keyOf, parameterProperties } from './properties';
import { selfReferences } from './this-flow';

/** The fields that are worth building only once: those that start as an object. */
export function keepableFields(node: ClassNode): string[] {
  const isBuilt = (value: ts.Expression | undefined) =>
    value !== undefined &&
    !isPrimitiveLiteral(value) &&
    !ts.isIdentifier(unwrap(value)) &&
    !ts.isBinaryExpression(unwrap(value));
  const declared = instanceFields(node)
    .filter(({ initializer }) => isBuilt(initializer))
    .map(declaredName);
  const assigned = constructorAssignments(node)
    .filter(({ assignment }) => isBuilt(assignment.right))
    .map(({ name }) => name);
  return [...new Set([...declared, ...assigned])].filter((name) => name !== undefined);
}

/** A kept field's initializer can stay where it is unless it reads the fields that move. */
export function staysInPlace(field: ts.PropertyDeclaration, kept: string[]): boolean {
  return (
    kept.includes(declaredName(field) ?? '') &&
    (!field.initializer ||
      ts.isFunctionLike(field.initializer) ||
      selfReferences(field.initializer).length === 0)
  );
}

/** Makes the constructor's assignments to kept fields happen on the first use only. */
export function buildOnce(subject: Subject, kept: string[]): Draft {
  const { node, name: className } = subject;
  const assignments = constructorAssignments(node);
  const own = [...instanceFields(node), ...parameterProperties(node)];
  const parameters = constructorOf(node)?.parameters.flatMap((parameter) => boundNames(parameter.name)) ?? [];
  const fromParameter = (at: ts.Node, name: string) =>
    noteAt(
      at,
      'kept-from-parameter',
      `${className} builds ${name} once, from a constructor parameter. A reused one keeps what its first caller gave.`,
    );

  return combine(
    ...kept.map((name): Partial<Draft> => {
      const declaration = own.find((field) => declaredName(field) === name);
      const writes = assignments.filter((write) => write.name === name).map(({ assignment }) => assignment);
      if (!declaration && writes.length === 0 && !isAssignedAnywhere(node, name))
        refuse(anchorOf(node), 'bad-option', `${className} has no field ${name} of its own to keep.`);
      const isSetBefore =
        declaration !== undefined && (ts.isParameter(declaration) || declaration.initializer !== undefined);
      const tangled = writes.find(
        (write, index) =>
          isSetBefore ||
          !ts.isExpressionStatement(write.parent) ||
          (index > 0 && !areAlternatives(writes[0]!, write)),
      );
      if (tangled)
        refuse(
          tangled,
          'kept-twice',
          `${className} can keep ${name} only if one statement builds it. Merge its assignments first.`,
        );

      const sources = [
        ...writes.map(({ right }) => right),
        ...(declaration && !ts.isParameter(declaration) && declaration.initializer
          ? [declaration.initializer]
          : []),
      ];
      const dependent =
        declaration && ts.isParameter(declaration)
          ? declaration
          : sources.find((source) => readsAny(node, source, parameters));
      const edits = writes.flatMap(({ parent, left }) => {
        const guard = `if (${left.getText()} === undefined) `;
        const needsBraces = !ts.isBlock(parent.parent);
        return [
          replaceSpan(parent, parent.getStart(), parent.getStart(), needsBraces ? `{ ${guard}` : guard),
          ...(needsBraces ? [insertAt(parent, parent.end, ' }')] : []),
        ];
      });
      return { edits, warnings: dependent ? [fromParameter(dependent, name)] : [] };
    }),
  );
}

function constructorAssignments(node: ClassNode): { name: string; assignment: ts.BinaryExpression }[] {
  const constructor = constructorOf(node);
  return (
    constructor ? findAll(constructor, isAssignment, (inner) => !ts.isFunctionLike(inner)) : []
  ).flatMap((assignment) => {
    const target = unwrap(assignment.left);
    return isAccess(target) && isThis(target.expression) ? [{ name: keyOf(target), assignment }] : [];
  });
}

function isAssignedAnywhere(node: ClassNode, name: string): boolean {
  return findAll(node, isAssignment).some(({ left }) => left.getText() === `this.${name}`);
}

function areAlternatives(first: ts.Node, second: ts.Node): boolean {
  const holds = (branch: ts.Node | undefined, node: ts.Node) =>
    branch !== undefined && branch.pos <= node.pos && node.end <= branch.end;
  return (
    ts.findAncestor(
      first,
      (node) =>
        ts.isIfStatement(node) && holds(node.thenStatement, first) && holds(node.elseStatement, second),
    ) !== undefined
  );
}

/** Directly, or through the constructor's locals and the fields that it sets. */
function readsAny(
  node: ClassNode,
  source: ts.Node,
  parameters: string[],
  seen = new Set<ts.Node>(),
): boolean {
  if (seen.has(source)) return false;
  const constructor = constructorOf(node);
  const parts = [source, ...findAll(source, () => true)];
  const names = ts.findAncestor(source, ts.isConstructorDeclaration)
    ? parts.filter(isReference).map(({ text }) => text)
    : [];
  const fields = parts
    .filter(isAccess)
    .filter(({ expression }) => isThis(expression))
    .map(keyOf);
  if (
    names.some((name) => parameters.includes(name)) ||
    parameterProperties(node).some(({ name }) => fields.includes(name.getText()))
  )
    return true;
  const locals = (constructor ? findAll(constructor, ts.isVariableDeclaration) : []).filter((local) =>
    boundNames(local.name).some((name) => names.includes(name)),
  );
  const values = [
    ...locals.flatMap(({ initializer }) => initializer ?? []),
    ...constructorAssignments(node)
      .filter(({ name }) => fields.includes(name))
      .map(({ assignment }) => assignment.right),
  ];
  return values.some((value) => readsAny(node, value, parameters, seen.add(source)));
}
