import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { parameterTags, signatureLines, type Parameter } from '../construction/parameters';
import type { Block } from './class-body';
import { inheritedStatic } from './member-names';
import { isLocked } from './static-side';

// Members are written with semicolons; `editBody` drops them for a file that has none.

export interface Field {
  name: string;
  /** Left out where the value shows it. */
  type?: string;
  value?: string;
  readonly?: boolean;
  instance?: boolean;
}

export interface Method {
  name: string;
  parameters?: Parameter[];
  returns: string;
  /** Undefined for an overload signature. */
  body?: string[];
  hidden?: boolean;
  /** Repeats the class's type parameters. */
  generic?: boolean;
  prefix?: 'async' | 'get';
  instance?: boolean;
  /** A static that is called on an instance. */
  takesThis?: boolean;
}

/** A private field, static unless it says otherwise. */
export function field(subject: Subject, { name, type, value, readonly, instance }: Field): Block {
  // Without a value the compiler may leave the property out, and a sealed class could not gain it later.
  const first = value ?? (!instance && !name.startsWith('#') && isLocked(subject) ? 'undefined' : undefined);
  const assigned = first === undefined ? '' : ` = ${first}`;
  const keyword = instance ? '' : 'static ';
  if (subject.style.javascript)
    return [...docs(type ? [`@type {${type}}`] : []), `${keyword}${name}${assigned};`];
  const modifiers = `${hiddenKeyword(subject, name)}${keyword}${readonly ? 'readonly ' : ''}`;
  return [`${modifiers}${name}${type ? `: ${type}` : ''}${assigned};`];
}

/** A method, static unless it says otherwise. */
export function method(subject: Subject, member: Method): Block {
  const { name, parameters = [], returns, body, hidden, generic, prefix, instance } = member;
  const overrides =
    !hidden && !instance && inheritedStatic(subject, name) !== undefined && marksOverrides(subject);
  const keyword = instance ? '' : 'static ';
  const kind = prefix ? `${prefix} ` : '';
  const list = member.takesThis ? [{ name: 'this', type: instanceType(subject) }, ...parameters] : parameters;
  const block = (before: string, after = '') => [
    ...signatureLines(subject, before, list, after + (body ? ' {' : ';')),
    ...(body ? [...indented(body), '}'] : []),
  ];
  if (subject.style.javascript) {
    const tags = [
      ...(overrides ? ['@override'] : []),
      ...(generic ? templateTags(subject) : []),
      ...parameterTags(subject, parameters),
      ...(returns === 'void' ? [] : [`@returns {${returns}}`]),
    ];
    return [...docs(tags), ...block(`${keyword}${kind}${name}`)];
  }
  const access = hidden ? hiddenKeyword(subject, name) : subject.style.explicitPublic ? 'public ' : '';
  const modifiers = `${access}${keyword}${overrides ? 'override ' : ''}${kind}`;
  return block(`${modifiers}${name}${generic ? typeParameterList(subject) : ''}`, `: ${returns}`);
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => (line ? `\t${line}` : ''));
}

export function docs(tags: string[]): string[] {
  if (tags.length <= 1) return tags.map((tag) => `/** ${tag} */`);
  return ['/**', ...tags.map((tag) => ` * ${tag}`), ' */'];
}

export function cast({ style }: Subject, expression: string, type: string): string {
  return style.javascript ? `/** @type {${type}} */ (${expression})` : `${expression} as ${type}`;
}

export function typeParametersOf({ node }: Subject): readonly ts.TypeParameterDeclaration[] {
  return ts.getEffectiveTypeParameterDeclarations(node);
}

/** `Box<T>`: the instance type within a generic method. */
export function instanceType(subject: Subject): string {
  const names = typeParametersOf(subject).map(({ name }) => name.text);
  return names.length > 0 ? `${subject.self}<${names.join(', ')}>` : subject.self;
}

/** The type under which a static field keeps an instance. A static has no type parameters to name. */
export function storedType(subject: Subject): string {
  return typeParametersOf(subject).length > 0 ? 'unknown' : subject.self;
}

/** An expression of the stored type as one of the given type. */
export function fromStore(subject: Subject, expression: string, type = instanceType(subject)): string {
  return typeParametersOf(subject).length > 0 ? cast(subject, expression, type) : expression;
}

function marksOverrides({ program, node, style }: Subject): boolean {
  if (program.getCompilerOptions().noImplicitOverride) return true;
  return (
    !style.javascript && findAll(node, (child) => child.kind === ts.SyntaxKind.OverrideKeyword).length > 0
  );
}

function hiddenKeyword({ concessions }: Subject, name: string): string {
  return name.startsWith('#') || concessions.publicState ? '' : 'private ';
}

function typeParameterList({ node }: Subject): string {
  // `in` and `out` are for classes only.
  const texts = node.typeParameters?.map((parameter) =>
    parameter.getText().replace(/^(const\s+)?(?:in\s+)?(?:out\s+(?!extends\b|=))?/, '$1'),
  );
  return texts ? `<${texts.join(', ')}>` : '';
}

function templateTags(subject: Subject): string[] {
  return typeParametersOf(subject).map((parameter) => {
    const written = ts.getEffectiveConstraintOfTypeParameter(parameter);
    const constraint = written && ts.isJSDocTypeExpression(written) ? written.type : written;
    const name = parameter.default
      ? `[${parameter.name.text}=${parameter.default.getText()}]`
      : parameter.name.text;
    return `@template ${constraint ? `{${constraint.getText()}} ` : ''}${name}`;
  });
}
