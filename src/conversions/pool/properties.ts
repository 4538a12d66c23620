import { constructorOf, type ClassNode } from '../../source/classes';
import {
  accessedName,
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isJavaScript,
  isStatic,
  isThis,
  modifierOf,
  unwrap,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import { instanceFields, instanceMembers } from '../shared/lineage';
import type { Subject } from '../subject';
import { accessOn, isWriteTarget, objectCallOn, selfReferences } from './this-flow';
import { definesFields } from './variant';

export interface Property {
  name: string;
  declaration?: ts.PropertyDeclaration | ts.ParameterDeclaration;
  /** Every instance has it from the start, if only as undefined. */
  present: boolean;
}

export interface Properties {
  /** Every own property that an instance can come to have, as far as names are written out. */
  named: Map<string, Property>;
  /** Some are set under computed names. */
  open: boolean;
  /** The calls of `Object.defineProperty` and `Object.defineProperties` on the instance. */
  definitions: ts.CallExpression[];
  /** A call that freezes or seals the instance. */
  lock?: ts.CallExpression;
}

export function propertiesOf(subject: Subject, classes: ClassNode[]): Properties {
  const properties: Properties = { named: new Map(), open: false, definitions: [] };
  const add = (name: string | undefined) => {
    if (name === undefined) properties.open = true;
    else if (!properties.named.has(name) && !instanceMembers(classes, name).some(ts.isAccessor))
      properties.named.set(name, { name, present: false });
  };

  for (const declaration of classes.flatMap((node) => [
    ...parameterProperties(node),
    ...instanceFields(node),
  ])) {
    const name = declaredName(declaration) ?? declaration.name.getText();
    const isHeld =
      name.startsWith('#') || modifierOf(declaration, ts.SyntaxKind.AccessorKeyword) !== undefined;
    const isReal =
      !modifierOf(declaration, ts.SyntaxKind.DeclareKeyword) &&
      !modifierOf(declaration, ts.SyntaxKind.AbstractKeyword);
    if (!isReal && instanceMembers(classes, name).some(ts.isAccessor)) continue;
    if (!properties.named.has(name))
      properties.named.set(name, {
        name,
        declaration,
        present: isHeld || (isReal && definesFields(subject, declaration)),
      });
  }
  properties.open = classes.some((node) =>
    node.members.some((member) => ts.isIndexSignatureDeclaration(member) && !isStatic(member)),
  );

  for (const self of classes
    .flatMap((node) => node.members.filter((member) => !isStatic(member)))
    .flatMap(selvesIn)) {
    const access = accessOn(self);
    if (access && isWriteTarget(access) && !properties.named.has(keyOf(access))) add(accessedName(access));
    const { method, call } = objectCallOn(self) ?? {};
    if (!call) continue;
    const [, second] = call.arguments;
    if (method === 'freeze' || method === 'seal' || method === 'preventExtensions') properties.lock ??= call;
    if (method === 'defineProperty' || method === 'defineProperties') properties.definitions.push(call);
    if (method === 'defineProperty' || method === 'set')
      add(second && ts.isStringLiteralLike(second) ? second.text : undefined);
    if (method === 'defineProperties' || method === 'assign')
      call.arguments.slice(1).flatMap(keysOf).forEach(add);
  }
  addedFromOutside(subject).forEach(add);
  return properties;
}

/** The name under which `Properties` knows what an access means; a computed one is in brackets, as it is declared. */
export function keyOf(access: ts.PropertyAccessExpression | ts.ElementAccessExpression): string {
  return accessedName(access) ?? `[${(access as ts.ElementAccessExpression).argumentExpression.getText()}]`;
}

export function parameterProperties(node: ClassNode): ts.ParameterPropertyDeclaration[] {
  const constructor = constructorOf(node);
  return (
    constructor?.parameters.filter((parameter) =>
      ts.isParameterPropertyDeclaration(parameter, constructor),
    ) ?? []
  );
}

/** Undefined stands for keys that cannot be read off. */
export function keysOf(object: ts.Expression): (string | undefined)[] {
  return ts.isObjectLiteralExpression(object) ? object.properties.map(declaredName) : [undefined];
}

/** `this`, and the `self` of `const self = this`. */
function selvesIn(member: ts.ClassElement): ts.Node[] {
  const selves = selfReferences(member);
  const aliases = selves.flatMap(({ parent }) =>
    ts.isVariableDeclaration(parent) ? [parent.name.getText()] : [],
  );
  return [...selves, ...findAll(member, ts.isIdentifier).filter(({ text }) => aliases.includes(text))];
}

/** JavaScript lets a caller write `particle.owner = …` without the class knowing of it. */
function addedFromOutside({ traced, checker, node }: Subject): string[] {
  const targets = [...traced.mentions.keys()]
    .filter(isJavaScript)
    .flatMap((file) => findAll(file, isAssignment).map(({ left }) => unwrap(left)));
  const isLocal = (receiver: ts.Expression) =>
    ts.isIdentifier(receiver) || (isAccess(receiver) && isThis(receiver.expression));
  return targets.filter(isAccess).flatMap((access) => {
    const name = accessedName(access);
    if (name === undefined || !isLocal(access.expression)) return [];
    const type = checker.getTypeAtLocation(access.expression).getNonNullableType();
    return type.getSymbol()?.valueDeclaration === node &&
      type.getConstructSignatures().length === 0 &&
      !type.getProperty(name)
      ? [name]
      : [];
  });
}
