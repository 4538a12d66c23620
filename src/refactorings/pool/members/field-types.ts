// A field that loses its initializer has to say what type that gave it.
import { pascalCase } from '../../../syntax/names';
import { isStrictAbout } from '../../../project/compiler-options';
import { stringLiteral } from '../../../syntax/style';
import { constructorOf } from '../../../syntax/classes';
import { declaredName } from '../../../syntax/declarations';
import {
  isNameChain,
  isPlainAssignment,
  isPrimitiveLiteral,
  isThis,
  unwrap,
} from '../../../syntax/expressions';
import { isReference } from '../../../syntax/references';
import { contains, subtreeOf } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { ownParameters } from '../../construction/parameters';
import type { Block } from '../../writing/class-body';
import { instanceType } from '../../writing/members';
import { typeText, typeThroughValue } from '../../writing/type-text';
import type { Subject } from '../../../analysis/subject';
import { keyOf, writesToThisIn } from '../instance';
import { helperNamed, typeArgumentsOf } from '../variant';
import type { Rewrite } from './rewrite';
import { allows } from '../../../project/toolchain';

/** Undefined if the type has no name in the class. */
export function inferredType(subject: Subject, field: ts.PropertyDeclaration): string | undefined {
  const { checker, style } = subject;
  const { initializer, questionToken } = field;
  const type = checker.getTypeAtLocation(field);
  const written = initializer && typeWrittenIn(initializer, type);
  if (written) return written;

  const isUntyped = !initializer || saysNothingOfType(unwrap(initializer));
  const text = typeText(subject, type, { allowAny: isUntyped, optional: questionToken !== undefined });
  if (style.javascript) return text === 'any' ? undefined : text;
  if (!initializer) return typeFromConstructor(subject, field, type, text);
  if (text !== undefined) return text;
  if (isUntyped) return checker.typeToString(type);
  return isNameChain(initializer) ? `typeof ${initializer.getText()}` : undefined;
}

/** Under `noImplicitAny`, a field with neither type nor value has the type of what the constructor assigns. */
function typeFromConstructor(
  subject: Subject,
  field: ts.PropertyDeclaration,
  type: ts.Type,
  text: string | undefined,
): string | undefined {
  const { node, checker, program } = subject;
  if (!isStrictAbout(program, 'noImplicitAny')) return text === 'any' ? undefined : text;
  // What a file that was not loaded leaves is printed as `any` too, but is another type.
  if (text !== undefined && (text !== 'any' || type === checker.getAnyType())) return text;
  const constructor = constructorOf(node);
  const values = (constructor ? writesToThisIn(constructor) : [])
    .filter((target) => keyOf(target) === keyOf(field))
    .map(({ parent }) => (isPlainAssignment(parent) ? parent.right : undefined));
  const types = new Set(values.map((value) => value && typeOfOuterValue(subject, value)));
  return types.size === 1 ? [...types][0] : undefined;
}

/** For a call or `new` of something from outside the class, whose type does not depend on the arguments. */
function typeOfOuterValue(subject: Subject, value: ts.Expression): string | undefined {
  const { node, checker } = subject;
  if (!ts.isCallExpression(value) && !ts.isNewExpression(value)) return undefined;
  const isInner = (part: ts.Node) => {
    const declaration = isReference(part) && checker.getSymbolAtLocation(part)?.valueDeclaration;
    return isThis(part) || (declaration && declaration !== node && contains(node, declaration));
  };
  const kind = ts.isCallExpression(value) ? ts.SignatureKind.Call : ts.SignatureKind.Construct;
  const [signature, overload] = checker.getSignaturesOfType(
    checker.getTypeAtLocation(value.expression),
    kind,
  );
  const isFixed = signature && !overload && (!signature.typeParameters || value.typeArguments);
  return isFixed && !subtreeOf(value.expression).some(isInner) ? typeThroughValue(subject, value) : undefined;
}

/** The `T` of `value as T`, and the `Set<T>` of `new Set<T>()`. */
function typeWrittenIn(value: ts.Expression, type: ts.Type): string | undefined {
  if (ts.isAssertionExpression(value))
    return ts.isConstTypeReference(value.type) ? undefined : value.type.getText();
  if (!ts.isNewExpression(value) || !value.typeArguments || !isNameChain(value.expression)) return undefined;
  const name = value.expression.getText();
  const isClass = type.getSymbol()?.name === name.split('.').at(-1);
  return isClass
    ? `${name}<${value.typeArguments.map((argument) => argument.getText()).join(', ')}>`
    : undefined;
}

/** An `any` in the type of such a value is real, and not the trace of a file that was not loaded. */
function saysNothingOfType(value: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(value)) return value.elements.length === 0;
  if (!ts.isNewExpression(value)) return isPrimitiveLiteral(value);
  const isCollection = ['Map', 'Set', 'WeakMap', 'WeakSet', 'Array'].includes(value.expression.getText());
  return isCollection && !value.typeArguments && !value.arguments?.length;
}

export function parameterType(subject: Subject, parameter: ts.ParameterDeclaration): string {
  const { type } = ownParameters(subject, parameter.parent).find(
    ({ declaration }) => declaration === parameter,
  )!;
  const value = parameter.initializer;
  if (type !== undefined || !value) return type ?? 'any';
  return typeThroughValue(subject, value) ?? 'any';
}

/** A method that holds an initializer, so that the field can name its type through it. */
export interface ValueMethod {
  method: Block;
  call: string;
  type: string;
}

export function valueMethodOf(
  { subject, variant }: Rewrite,
  field: ts.PropertyDeclaration,
  value: string,
): ValueMethod {
  const { self, style } = subject;
  // A type cannot refer to a `#name`.
  const plain = { ...subject, style: { ...style, hashPrivate: false } };
  const helper = helperNamed(
    plain,
    variant,
    `create${pascalCase(declaredName(field) ?? `field ${field.pos}`)}`,
  );
  const [head, ...body] = helper.write([`return ${value};`]);
  const method = variant.structural
    ? `typeof ${self}.${helper.name}${allows(subject, 'instantiationExpressions') ? typeArgumentsOf(subject) : ''}`
    : `${instanceType(subject)}[${stringLiteral(helper.name, style)}]`;
  return {
    method: [head!.replace(/: void {$/, ' {'), ...body],
    call: helper.call('this'),
    type: `ReturnType<${method}>`,
  };
}
