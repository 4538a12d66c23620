// What is left of a field when its value moves into a method.
import { insertAt, replaceSpan, type Edit } from '../../../syntax/edits';
import { constructorOf, visibilityOf } from '../../../syntax/classes';
import { modifierOf } from '../../../syntax/declarations';
import { ts } from '../../../syntax/typescript';
import { orUndefined } from '../../construction/parameters';
import { removeModifier } from '../../writing/declarations';
import type { Subject } from '../../../analysis/subject';
import { isTypeOnly, keyOf, writesToThisIn } from '../instance';
import { redefinesInherited } from '../state/inherited-members';
import { parameterType } from './field-types';
import { staysReadonly } from './readonly';
import type { Rewrite } from './rewrite';

/** `age = 0` becomes `age!: number`. `inferred` is the type of a field that states none. */
export function redeclare(
  { subject, state }: Rewrite,
  field: ts.PropertyDeclaration,
  inferred: string | undefined,
): Edit[] {
  const { initializer, name, type, questionToken, exclamationToken } = field;
  const constructor = constructorOf(subject.node);
  const isAssigned =
    constructor && writesToThisIn(constructor).some((target) => keyOf(target) === keyOf(field));
  const isMoved = initializer !== undefined || isAssigned;
  const losesReadonly = (isMoved || state.blanked.includes(field)) && !staysReadonly(subject, field);
  const unlocked = losesReadonly ? removeModifier(field, ts.SyntaxKind.ReadonlyKeyword) : [];
  if (!isMoved || isTypeOnly(field)) return unlocked;

  const isOverride = redefinesInherited(subject, field);
  const annotation = inferred === undefined ? '' : `: ${inferred}`;
  const needsMark =
    (type ? !admitsUndefined(type) : annotation) && !questionToken && !exclamationToken && !isOverride;
  const suffix = (needsMark ? '!' : '') + annotation;
  return [
    ...(isOverride
      ? [
          insertAt(field, field.getStart(), 'declare '),
          ...removeModifier(field, ts.SyntaxKind.OverrideKeyword),
        ]
      : []),
    ...unlocked,
    ...(suffix ? [insertAt(field, (questionToken ?? exclamationToken ?? name).end, suffix)] : []),
    ...dropInitializer(field),
  ];
}

/** The field that takes the place of a parameter property. */
export function declarationOf(subject: Subject, parameter: ts.ParameterDeclaration): string {
  const type = parameterType(subject, parameter);
  const visibility = visibilityOf(parameter);
  const isOverride = redefinesInherited(subject, parameter);
  const words = [
    isOverride && 'declare',
    (visibility !== 'public' || subject.style.explicitPublic) && visibility,
    !isOverride && modifierOf(parameter, ts.SyntaxKind.OverrideKeyword) && 'override',
    staysReadonly(subject, parameter) && 'readonly',
    parameter.name.getText(),
  ];
  const head = words.filter((word) => typeof word === 'string').join(' ');
  if (parameter.questionToken)
    return `${head}?: ${subject.program.getCompilerOptions().exactOptionalPropertyTypes ? orUndefined(type) : type};`;
  const needsMark = !isOverride && !(parameter.type && admitsUndefined(parameter.type));
  return `${head}${needsMark ? '!' : ''}: ${type};`;
}

export function admitsUndefined(type: ts.TypeNode): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some(admitsUndefined);
  const { AnyKeyword, UnknownKeyword, UndefinedKeyword, JSDocAllType } = ts.SyntaxKind;
  return [AnyKeyword, UnknownKeyword, UndefinedKeyword, JSDocAllType].includes(type.kind);
}

export function dropInitializer({ name, initializer, parent, end }: ts.PropertyDeclaration): Edit[] {
  if (!initializer) return [];
  const start = parent
    .getSourceFile()
    .text.slice(0, initializer.pos - '='.length)
    .trimEnd().length;
  // Left bare, a field with one of these names would be read as a modifier of the next member.
  const needsEnd = ['get', 'set', 'static'].includes(name.getText()) && end === initializer.end;
  return [replaceSpan(parent, start, initializer.end, needsEnd ? ';' : '')];
}
