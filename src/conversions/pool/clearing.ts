import { visibilityOf } from '../../source/classes';
import { insertAt, type Edit } from '../../source/edits';
import { stringLiteral } from '../../source/style';
import { declaredName } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { refuse } from '../draft';
import type { Subject } from '../subject';
import type { Properties, Property } from './properties';
import { isReadonly, memberOfThis, writableTarget } from './readonly';
import { hasGlobal, type Variant } from './variant';

/** The statements that take away what an instance's last user left. */
export interface Clearing {
  /** For properties that a new object lacks until it is given them. */
  deletions: string[];
  /** For the class's own fields that a new object has as undefined. */
  blanks: string[];
}

export function clearingOf(
  subject: Subject,
  variant: Variant,
  properties: Properties,
  stale: Property[],
  kept: string[],
): Clearing {
  const isOwnField = ({ declaration }: Property) =>
    ts.findAncestor(declaration, ts.isClassLike) === subject.node;
  const isCleared = ({ name }: Property) => !kept.includes(name);
  // After a sweep every field is put back, so that the keys are in the order of a new object's.
  const blanked = (properties.open ? [...properties.named.values()] : stale).filter(
    (property) => property.present && isOwnField(property),
  );
  return {
    deletions: properties.open
      ? sweep(subject, kept)
      : stale
          .filter((property) => !property.present && isCleared(property))
          .map((property) => deletion(subject, property)),
    blanks: blanked
      .filter(isCleared)
      .map(
        (property) =>
          `${writableTarget(subject, variant, property.declaration!)} = ${nothing(subject, property.declaration!)};`,
      ),
  };
}

function sweep({ style }: Subject, kept: string[]): string[] {
  const spared = kept
    .filter((name) => !name.startsWith('#'))
    .map((name) => `key !== ${stringLiteral(name, style)}`);
  const removal = 'Reflect.deleteProperty(this, key);';
  const loop = 'for (const key of Reflect.ownKeys(this))';
  return spared.length > 0
    ? [`${loop} {`, `\tif (${spared.join(' && ')}) ${removal}`, '}']
    : [`${loop} ${removal}`];
}

function deletion(subject: Subject, { name, declaration }: Property): string {
  const { style, node, program } = subject;
  const isComputed = declaration !== undefined && declaredName(declaration) === undefined;
  const member = declaration
    ? memberOfThis(declaration)
    : /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)
      ? `this.${name}`
      : undefined;
  const { strict, strictNullChecks = strict } = program.getCompilerOptions();
  const isReachable =
    declaration &&
    !isReadonly(declaration) &&
    (declaration.parent === node || visibilityOf(declaration) !== 'private');
  const property = subject.checker.getTypeAtLocation(node).getProperty(name)?.valueDeclaration;
  const isPlain = style.javascript
    ? property &&
      !isReadonly(property) &&
      (!strictNullChecks || declaration?.questionToken) &&
      ts.findAncestor(property, ts.isClassLike) === node
    : isReachable && (declaration.questionToken || !strictNullChecks);
  if (member && isPlain) return `delete ${member};`;
  const key = isComputed ? name.slice(1, -1) : stringLiteral(name, style);
  return hasGlobal(subject, 'Reflect')
    ? `Reflect.deleteProperty(this, ${key});`
    : `delete (this as any)[${key}];`;
}

function nothing(
  { style, program }: Subject,
  declaration: ts.PropertyDeclaration | ts.ParameterDeclaration,
): string {
  const { strict, strictNullChecks = strict, exactOptionalPropertyTypes } = program.getCompilerOptions();
  const takesUndefined =
    (declaration.questionToken !== undefined && !exactOptionalPropertyTypes) ||
    /\b(?:undefined|any|unknown)$/.test((declaration.type ?? ts.getJSDocType(declaration))?.getText() ?? '');
  if (style.javascript)
    return takesUndefined || !strictNullChecks ? 'undefined' : '/** @type {*} */ (undefined)';
  return takesUndefined ? 'undefined' : 'undefined!';
}

/** A property that is not configurable can be neither deleted nor defined again. */
export function makeConfigurable({ name }: Subject, { definitions }: Properties): Edit[] {
  const descriptors = definitions.flatMap(({ arguments: [, second, third] }): (ts.Node | undefined)[] => {
    if (third ?? !second) return [third];
    return ts.isObjectLiteralExpression(second!)
      ? second.properties.map((entry) => (ts.isPropertyAssignment(entry) ? entry.initializer : entry))
      : [second];
  });
  return descriptors.flatMap((descriptor) => {
    if (!descriptor) return [];
    const entries =
      ts.isObjectLiteralExpression(descriptor) && descriptor.properties.every((entry) => entry.name)
        ? descriptor.properties
        : undefined;
    const stated = entries?.find((entry) => declaredName(entry) === 'configurable');
    if (stated?.getText().endsWith('true')) return [];
    if (stated || !entries?.[0])
      refuse(
        stated ?? descriptor,
        'fixed-property',
        `A reused ${name} has to define this property again. Give it configurable: true first.`,
      );
    const gap =
      /\s*$/.exec(descriptor.getSourceFile().text.slice(entries.pos, entries[0].getStart()))![0] || ' ';
    return [insertAt(descriptor, entries[0].getStart(), `configurable: true,${gap}`)];
  });
}
