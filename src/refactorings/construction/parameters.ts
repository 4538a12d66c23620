import { startsLine } from '../../syntax/edits';
import { freeName } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { isStrictAbout } from '../../project/compiler-options';
import { constructorOf } from '../../syntax/classes';
import { isPrimitiveLiteral, isThis } from '../../syntax/expressions';
import { isReference } from '../../syntax/references';
import { isJavaScript, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { documentedType, typeText, typeThroughValue } from '../writing/type-text';
import { boundNames } from '../../syntax/declarations';

export type Call = ts.NewExpression | ts.CallExpression;

/** A parameter of a method that passes its arguments on to the constructor. */
export interface Parameter {
  name: string;
  /** For a rest parameter, the type of all of it. */
  type?: string;
  optional?: boolean;
  rest?: boolean;
  /** A default to write out. Otherwise `undefined` is passed on, and the constructor's default applies. */
  initializer?: string;
  /** A destructuring pattern to write in place of the name. */
  pattern?: string;
  /** JSDoc's `options.port`. */
  properties?: Parameter[];
  declaration?: ts.ParameterDeclaration;
}

/** What callers know the parameters by: a destructured one is given a name. */
export function parameterNames(
  declarations: readonly ts.ParameterDeclaration[],
  className: string,
): string[] {
  const taken = new Set([className, ...declarations.flatMap((declaration) => boundNames(declaration.name))]);
  return declarations.map((declaration) => {
    const { name } = declaration;
    if (ts.isIdentifier(name) && name.text !== className) return name.text;
    const documented = ts.getJSDocParameterTags(declaration)[0]?.name.getText();
    const wish =
      documented ??
      (ts.isIdentifier(name) ? name.text : ts.isObjectBindingPattern(name) ? 'options' : 'values');
    const free = freeName([wish], (candidate) => taken.has(candidate));
    taken.add(free);
    return free;
  });
}

/** How the class is constructed, as a method that stands in for `new` must repeat it. */
export interface Signature {
  parameters: Parameter[];
  overloads: { parameters: Parameter[]; declaration?: ts.ConstructorDeclaration }[];
  /** The parameters can only be named through the class's own public constructor. */
  needsPublicConstructor?: boolean;
}

/** The parameters of a constructor or method of the class. */
export function ownParameters(subject: Subject, { parameters }: ts.SignatureDeclaration): Parameter[] {
  const names = parameterNames(parameters, subject.self);
  const isUntyped = areUntyped(parameters);
  return parameters.map((declaration, index) => {
    const [tag] = subject.style.javascript ? ts.getJSDocParameterTags(declaration) : [];
    const rest = declaration.dotDotDotToken !== undefined;
    const parameter: Parameter = {
      name: names[index]!,
      declaration,
      rest,
      ...writtenType(subject, declaration, tag),
    };
    parameter.optional =
      !rest && (parameter.optional || isUntyped || !!(declaration.questionToken ?? declaration.initializer));
    if (parameter.type !== undefined || !declaration.initializer) return parameter;
    const optional = !mayBeUndefined(subject.checker.getTypeAtLocation(declaration.initializer));
    const inferred = subject.checker.getTypeAtLocation(declaration);
    if (subject.style.javascript && !coversBindings(inferred, declaration)) return parameter;
    parameter.type = typeText(subject, inferred, { optional });
    if (parameter.type !== undefined || subject.style.javascript) return parameter;
    // A declaration file has to spell out the type, so there a copy of the default will not do.
    const { declaration: emitsTypes, composite } = subject.program.getCompilerOptions();
    parameter.type = emitsTypes || composite ? typeThroughValue(subject, declaration.initializer) : undefined;
    if (parameter.type === undefined) parameter.initializer = portableDefault(subject, declaration, []);
    return parameter;
  });
}

/** With no tag at all, JavaScript takes every parameter for optional. */
export function areUntyped(parameters: readonly ts.ParameterDeclaration[]): boolean {
  return parameters.every((parameter) => isJavaScript(parameter) && !ts.getJSDocType(parameter));
}

/** The type that JavaScript infers for `{ retries = 1, cause } = {}` has no `cause`. */
function coversBindings(type: ts.Type, { name }: ts.ParameterDeclaration): boolean {
  const keys = ts.isObjectBindingPattern(name)
    ? name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken)
    : [];
  return keys.every((key) => type.getNonNullableType().getProperty((key.propertyName ?? key.name).getText()));
}

function mayBeUndefined(type: ts.Type): boolean {
  return type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined);
}

function writtenType(
  subject: Subject,
  declaration: ts.ParameterDeclaration,
  tag: ts.JSDocParameterTag | undefined,
): Partial<Parameter> {
  if (!subject.style.javascript) return { type: declaration.type?.getText() };
  const type = tag?.typeExpression?.type ?? ts.getJSDocType(declaration);
  return type ? documented(subject, type, tag) : {};
}

function documented(
  subject: Subject,
  type: ts.TypeNode,
  tag: ts.JSDocPropertyLikeTag | undefined,
): Partial<Parameter> {
  const optional = tag?.isBracketed === true || ts.isJSDocOptionalType(type);
  if (ts.isJSDocVariadicType(type)) return { type: `Array<${documentedType(subject, type.type)}>` };
  if (!ts.isJSDocTypeLiteral(type))
    return { optional, type: documentedType(subject, ts.isJSDocOptionalType(type) ? type.type : type) };
  const properties = type.jsDocPropertyTags?.map((property) => ({
    name: ts.isQualifiedName(property.name) ? property.name.right.text : property.name.text,
    ...(property.typeExpression && documented(subject, property.typeExpression.type, property)),
  }));
  return { optional, type: type.isArrayType ? 'Object[]' : 'Object', properties };
}

/** A parameter's default, if it means the same in a static method of the class that has the parameters `available`. */
export function portableDefault(
  { node }: Subject,
  declaration: ts.ParameterDeclaration,
  available: string[],
): string | undefined {
  const { initializer } = declaration;
  if (!initializer) return undefined;
  const parts = subtreeOf(initializer);
  const names = parts.filter(isReference).map((name) => name.text);
  if (declaration.parent.parent !== node)
    return isPrimitiveLiteral(initializer) ? initializer.getText() : undefined;
  const siblings = declaration.parent.parameters.flatMap((parameter) => boundNames(parameter.name));
  const isLost = (name: string) =>
    name === 'arguments' || (siblings.includes(name) && !available.includes(name));
  return parts.some((part) => isThis(part) || ts.isMetaProperty(part)) || names.some(isLost)
    ? undefined
    : initializer.getText();
}

/** Prettier's and most linters' limits lie between 80 and 120. */
const LINE_WIDTH = 100;

/** `before(parameters)after`, with a parameter a line if the constructor has that or one line is too short. */
export function signatureLines(
  subject: Subject,
  before: string,
  parameters: Parameter[],
  after: string,
): string[] {
  const { node, style } = subject;
  const written = writtenParameters(subject, parameters);
  const opening = `${before}${style.spaceBeforeParameters ? ' ' : ''}(`;
  const line = `${opening}${written.join(', ')})${after}`;
  const own = constructorOf(node)?.parameters;
  const isListed = own?.[0] !== undefined && startsLine(own[0]);
  // A type of several lines keeps its indentation, so it has to stand as deep as it did.
  const wraps = /[\r\n]/.test(line)
    ? isListed
    : written.length > 1 && style.memberIndent.length + line.length > LINE_WIDTH;
  if (!wraps) return [line];
  const endsInComma = isListed && own.hasTrailingComma && !parameters.at(-1)?.rest;
  return [
    opening,
    ...written.map((text, index) => `\t${text}${index < written.length - 1 || endsInComma ? ',' : ''}`),
    `)${after}`,
  ];
}

function writtenParameters(subject: Subject, parameters: Parameter[]): string[] {
  return parameters.map((parameter, index) => {
    const { rest, initializer, declaration, pattern: name = parameter.name } = parameter;
    const assigned = initializer === undefined ? '' : ` = ${initializer}`;
    if (subject.style.javascript) return `${rest ? '...' : ''}${name}${assigned}`;
    if (assigned)
      return `${name}${parameter.type && (!declaration || declaration.type) ? `: ${parameter.type}` : ''}${assigned}`;
    const type = parameter.type ?? (mustBeTyped(subject) ? (rest ? 'any[]' : 'any') : undefined);
    const mark = canBeOmitted(parameters, index) ? '?' : '';
    if (mark && type && !declaration?.type) return `${name}?: ${type.replace(/ \| undefined$/, '')}`;
    return `${rest ? '...' : ''}${name}${mark}${type ? `: ${parameter.optional && !mark ? orUndefined(type) : type}` : ''}`;
  });
}

export function parameterTags(subject: Subject, parameters: Parameter[]): string[] {
  if (parameters.every(({ type }) => type === undefined) && !mustBeTyped(subject)) return [];
  return parameters.flatMap((parameter, index) => {
    const isRequired =
      parameter.optional && !canBeOmitted(parameters, index) && parameter.type && !parameter.properties;
    if (isRequired) return tagsOf({ ...parameter, type: orUndefined(parameter.type!), optional: false }, '');
    return tagsOf({ ...parameter, optional: canBeOmitted(parameters, index) }, '');
  });
}

function tagsOf({ name, type, optional, rest, properties = [] }: Parameter, prefix: string): string[] {
  const written = rest ? (type ?? 'Array<*>').replace(/^Array<(.*)>$/, '...$1') : (type ?? '*');
  const path = prefix + name;
  const inner = `${path}${type === 'Object[]' ? '[]' : ''}.`;
  return [
    `@param {${written}} ${optional ? `[${path}]` : path}`,
    ...properties.flatMap((property) => tagsOf(property, inner)),
  ];
}

export function argumentList(parameters: Parameter[]): string {
  return parameters.map(({ name, rest }) => (rest ? `...${name}` : name)).join(', ');
}

export function canBeOmitted(parameters: Parameter[], index: number): boolean {
  return (
    parameters[index]?.optional === true &&
    parameters.slice(index).every(({ optional, rest }) => optional || rest)
  );
}

export function orUndefined(type: string): string {
  if (/^(?:any|unknown|\*)$|\|\s*undefined$/.test(type) && !type.includes('=>')) return type;
  return /=>|\bextends\b|^[?!]|^function\b/.test(type) ? `(${type}) | undefined` : `${type} | undefined`;
}

function mustBeTyped({ project, node, program, style }: Subject): boolean {
  return (
    isStrictAbout(program, 'noImplicitAny') &&
    (!style.javascript || project.configs.of(pathOf(node))?.options.checkJs === true)
  );
}
