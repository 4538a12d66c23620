import { baseOf, constructorOf } from '../../syntax/classes';
import { docsOf } from '../../syntax/compiler-internals';
import { rebindsThis } from '../../syntax/declarations';
import { isReference } from '../../syntax/references';
import { findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { inheritedSignature } from './inherited-signature';
import { canBeOmitted, orUndefined, ownParameters, type Parameter, type Signature } from './parameters';

export function signatureOf(subject: Subject): Signature {
  const signature = declaredSignatureOf(subject);
  const constructor = constructorOf(subject.node);
  return constructor && readsArguments(constructor)
    ? { ...signature, parameters: [asTuple(subject, signature.parameters)] }
    : signature;
}

/** With the parameters by name, even for a constructor that counts its arguments. */
export function declaredSignatureOf(subject: Subject): Signature {
  const constructor = constructorOf(subject.node);
  if (!constructor)
    return baseOf(subject.node)
      ? inheritedSignature(subject, readsArguments)
      : { parameters: [], overloads: [] };
  const overloads = subject.node.members
    .filter(ts.isConstructorDeclaration)
    .filter((overload) => !overload.body);
  return {
    parameters: ownParameters(subject, constructor),
    overloads: [
      ...overloads.map((declaration) => ({ declaration, parameters: ownParameters(subject, declaration) })),
      ...documentedOverloadsOf(constructor),
    ],
  };
}

/** JavaScript's `@overload` tags. A method that stands in for `new` needs only their lengths. */
function documentedOverloadsOf(constructor: ts.ConstructorDeclaration): Signature['overloads'] {
  const tags = isJavaScript(constructor) ? docsOf(constructor).flatMap((doc) => doc.tags ?? []) : [];
  return tags.filter(ts.isJSDocOverloadTag).map(({ typeExpression }) => ({
    parameters: typeExpression.parameters.map((tag) => ({
      name: tag.name.getText(),
      rest: tag.typeExpression !== undefined && ts.isJSDocVariadicType(tag.typeExpression.type),
    })),
  }));
}

export function readsArguments(declaration: ts.Node): boolean {
  const isArguments = (node: ts.Node) => isReference(node) && node.text === 'arguments';
  return findAll(declaration, isArguments, (node) => !rebindsThis(node)).length > 0;
}

/** One rest parameter that takes the same arguments, and passes on exactly as many as it got. */
function asTuple({ style }: Subject, parameters: Parameter[]): Parameter {
  const elements = parameters.map(({ name, type, optional, rest, properties }, index) => {
    const written = (properties ? undefined : type) ?? (rest ? 'any[]' : 'any');
    if (rest) return `...${name}: ${written}`;
    return canBeOmitted(parameters, index)
      ? `${name}?: ${written}`
      : `${name}: ${optional ? orUndefined(written) : written}`;
  });
  if (style.javascript && elements.length === 0) return { name: 'args', rest: true, type: 'any[]' };
  const more = style.javascript && !parameters.some(({ rest }) => rest) ? ['...more: any[]'] : [];
  return { name: 'args', rest: true, type: `[${[...elements, ...more].join(', ')}]` };
}
