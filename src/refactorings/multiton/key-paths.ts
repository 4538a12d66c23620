// A key such as `options.name`. The accessor reads it into a variable, and the helpers take it as a parameter.
import { anchorOf } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import { isPrimitiveLiteral, unwrap } from '../../syntax/expressions';
import { freeName, isPlainName, pascalCase } from '../../syntax/names';
import { refuse } from '../../syntax/notes';
import { ts } from '../../syntax/typescript';
import { allows } from '../../project/toolchain';
import type { Subject } from '../../analysis/subject';
import type { Parameter } from '../construction/parameters';
import { typeText } from '../writing/type-text';

export interface PathKey {
  key: Parameter;
  /** The statement that gives the accessor its value. */
  declaration: string;
  /** A default of the constructor's that the accessor cannot repeat. */
  lostDefault?: ts.Expression;
}

export function pathKeyOf(
  subject: Subject,
  root: Parameter,
  properties: string[],
  taken: Set<string>,
): PathKey {
  const { checker } = subject;
  const path = [root.name, ...properties].join('.');
  if (root.rest || !properties.every(isPlainName))
    refuse(
      anchorOf(subject.node),
      'bad-option',
      `The key ${path} is not a parameter followed by property names.`,
    );

  const last = properties.at(-1)!;
  const name = freeName([last, root.name + pascalCase(last)], (wish) => taken.has(wish));
  taken.add(name);
  let type = root.declaration && checker.getTypeAtLocation(root.declaration);
  let [value, mayLack, isOptional] = [root.name, !!root.optional && root.initializer === undefined, false];
  for (const property of properties) {
    mayLack ||= !!type && checker.getNonNullableType(type) !== type && value !== root.name;
    isOptional ||= mayLack;
    value = readFrom(subject, value, property, mayLack);
    type = type && propertyType(subject, type, property, path);
    mayLack = false;
  }
  const fallback = boundDefault(root.declaration?.name, properties);
  const initializer = fallback && isPrimitiveLiteral(fallback) ? fallback.getText() : undefined;
  const defined = type && checker.getNonNullableType(type);
  const written = type && typeText(subject, type, { optional: true });
  const optional = isOptional || defined !== type || initializer !== undefined;
  return {
    key: { name, type: written ?? (subject.style.javascript ? undefined : 'unknown'), optional, initializer },
    declaration: declarationOf(name, value, initializer),
    lostDefault: initializer === undefined ? fallback : undefined,
  };
}

function readFrom(subject: Subject, object: string, property: string, mayLack: boolean): string {
  if (!mayLack) return `${object}.${property}`;
  if (allows(subject, 'nullishOperators')) return `${object}?.${property}`;
  return `${object} && ${object.split(' && ').at(-1)}.${property}`;
}

function declarationOf(name: string, value: string, fallback: string | undefined): string {
  const [, object, property] = /^([^?&]+)\.([^.]+)$/.exec(value) ?? [];
  const assigned = fallback === undefined ? '' : ` = ${fallback}`;
  if (object !== undefined)
    return `const { ${property === name ? name : `${property}: ${name}`}${assigned} } = ${object};`;
  return assigned ? `const [${name}${assigned}] = [${value}];` : `const ${name} = ${value};`;
}

/** Undefined where the owner's type says nothing of its properties. */
function propertyType(subject: Subject, owner: ts.Type, name: string, path: string): ts.Type | undefined {
  const { checker, node, style } = subject;
  const object = checker.getApparentType(checker.getNonNullableType(owner));
  const property = object.getProperty(name);
  if (property) return checker.getTypeOfSymbol(property);
  const known = object.getProperties().map((symbol) => symbol.name);
  if (style.javascript || known.length === 0 || object.getStringIndexType()) return undefined;
  const choice = known.length <= 10 ? ` Choose from ${known.join(', ')}.` : '';
  refuse(anchorOf(node), 'bad-option', `The key ${path} names ${name}, which is no property there.${choice}`);
}

/** The `'main'` of `constructor({ name = 'main' })`. */
function boundDefault(
  pattern: ts.BindingName | undefined,
  [first, ...rest]: string[],
): ts.Expression | undefined {
  if (!pattern || !ts.isObjectBindingPattern(pattern)) return undefined;
  const element = pattern.elements.find(
    ({ propertyName, name }) => (propertyName ?? name).getText() === first,
  );
  return rest.length === 0 ? element?.initializer : boundDefault(element?.name, rest);
}

/** What an argument has at a path, if it is an object literal that says so. */
export function valueAt(argument: ts.Expression, [first, ...rest]: string[]): ts.Expression | undefined {
  if (first === undefined) return argument;
  const entry = entriesOf(argument).findLast((candidate) => declaredName(candidate) === first);
  if (entry && ts.isShorthandPropertyAssignment(entry)) return valueAt(entry.name, rest);
  return entry && ts.isPropertyAssignment(entry) ? valueAt(entry.initializer, rest) : undefined;
}

export function entriesOf(argument: ts.Expression): readonly ts.ObjectLiteralElementLike[] {
  const value = unwrap(argument);
  return ts.isObjectLiteralExpression(value) ? value.properties : [];
}
