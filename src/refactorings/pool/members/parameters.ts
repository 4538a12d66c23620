// The parameters of the helpers that take over from the constructor.
import { replace, replaceSpan, type Edit } from '../../../syntax/edits';
import { hasWord } from '../../../syntax/names';
import { isReference } from '../../../syntax/references';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { canBeOmitted, orUndefined, ownParameters, type Parameter } from '../../construction/parameters';
import { cast } from '../../writing/members';
import { typeText } from '../../writing/type-text';
import type { Subject } from '../../../analysis/subject';
import { isWriteTarget } from '../instance';
import type { ConstructorParts } from './constructor-parts';
import { copyOf, type Rewrite } from './rewrite';
import { boundNames } from '../../../syntax/declarations';

/** The constructor's parameters as they are written, defaults and patterns included. */
export function parametersAsWritten(rewrite: Rewrite, constructor: ts.ConstructorDeclaration): Parameter[] {
  return ownParameters(rewrite.subject, constructor).map((parameter) => {
    const { name, initializer } = parameter.declaration!;
    return {
      ...parameter,
      pattern: copyOf(rewrite, name),
      initializer: initializer && copyOfDefault(rewrite, initializer),
    };
  });
}

/** Unchecked JavaScript may have a default that does not fit its JSDoc. The copy must not repeat that error. */
function copyOfDefault(rewrite: Rewrite, value: ts.Expression): string {
  const { subject, variant } = rewrite;
  const { checker, style } = subject;
  const stated = style.javascript && variant.explicit ? ts.getJSDocType(value.parent) : undefined;
  const fits =
    !stated ||
    checker.isTypeAssignableTo(checker.getTypeAtLocation(value), checker.getTypeFromTypeNode(stated));
  return fits ? copyOf(rewrite, value) : cast(subject, copyOf(rewrite, value), '*');
}

/** Lets the constructor pass its arguments on whole: a pattern gets a name, and a default that reads it goes. */
export function passOnWhole({ style }: Subject, parameters: Parameter[]): Edit[] {
  const isRenamed = ({ name, declaration }: Parameter) => declaration!.name.getText() !== name;
  const gone = parameters.filter(isRenamed).flatMap(({ declaration }) => boundNames(declaration!.name));
  return parameters.flatMap((parameter, index) => {
    const { name, type } = parameter;
    const declaration = parameter.declaration!;
    if (gone.some((bound) => hasWord(parameter.initializer ?? '', bound))) {
      const typed = canBeOmitted(parameters, index)
        ? `?: ${type ?? 'any'}`
        : `: ${orUndefined(type ?? 'any')}`;
      const bare = name + (style.javascript ? '' : typed);
      return [replaceSpan(declaration, declaration.name.getStart(), declaration.end, bare)];
    }
    if (!isRenamed(parameter)) return [];
    const needsType = type !== undefined && !declaration.type && !style.javascript;
    return [replace(declaration.name, needsType ? `${name}: ${type}` : name)];
  });
}

/** A constructor that passes `arguments` on reads none of its parameters. */
export function markUnused({ program }: Subject, parameters: Parameter[]): Edit[] {
  if (!program.getCompilerOptions().noUnusedParameters) return [];
  return unusedMarked(parameters, []).flatMap(({ name, pattern, declaration }) =>
    pattern ? [] : replace(declaration!.name, name),
  );
}

/** What the tail needs of the constructor's parameters and of what the head declares. */
export function variablesPassed(
  { subject, variant }: Rewrite,
  constructor: ts.ConstructorDeclaration,
  { head, tail }: ConstructorParts,
): Parameter[] {
  const references = tail.flatMap((statement) => findAll(statement, isReference));
  const declared = ownParameters(subject, constructor);
  const names = [...constructor.parameters, ...head].flatMap(bindingsOf);
  return names.flatMap((name) => {
    const uses = references.filter(({ text }) => text === name.text);
    if (uses.length === 0 && !ts.isParameterPropertyDeclaration(name.parent, constructor)) return [];
    const mayBeNarrowed = variant.explicit && head.length > 1 && !uses.some(isWriteTarget);
    const narrowed = mayBeNarrowed
      ? typeText(subject, subject.checker.getTypeAtLocation(uses[0] ?? name))
      : undefined;
    return [{ name: name.text, type: narrowed ?? declaredType(subject, name, declared) }];
  });
}

function bindingsOf(node: ts.Node): ts.Identifier[] {
  if (ts.isIdentifier(node)) return [node];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(bindingsOf);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return node.elements.flatMap(bindingsOf);
  const isBinding =
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node);
  return isBinding && node.name ? bindingsOf(node.name) : [];
}

function declaredType(subject: Subject, name: ts.Identifier, parameters: Parameter[]): string | undefined {
  const { parent } = name;
  const parameter = parameters.find(({ declaration }) => declaration === parent);
  if (parameter?.type !== undefined && !parameter.properties)
    return parameter.optional && !parameter.declaration!.initializer
      ? orUndefined(parameter.type)
      : parameter.type;
  if (ts.isVariableDeclaration(parent) && parent.type) return parent.type.getText();
  return typeText(subject, subject.checker.getTypeAtLocation(name));
}

/** Puts `_` before those that the body does not read, such as the base's arguments where `reset()` stands in. */
export function unusedMarked(parameters: Parameter[], body: string[]): Parameter[] {
  const code = [...body, ...parameters.map(({ initializer }) => initializer ?? '')].join('\n');
  return parameters.map((parameter) => {
    const { name, pattern = name } = parameter;
    const names = pattern === name ? [name] : boundNames(parameter.declaration!.name);
    if (name.startsWith('_') || names.some((bound) => hasWord(code, bound))) return parameter;
    return { ...parameter, name: `_${name}`, pattern: undefined };
  });
}
