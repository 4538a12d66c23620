// Only a constructor may assign a readonly field, and the assignments move out of it.
import { insertAt, type Edit } from '../../../syntax/edits';
import { stringLiteral } from '../../../syntax/style';
import { visibilityOf } from '../../../syntax/classes';
import { declaredName } from '../../../syntax/declarations';
import { isThis, wrapped, type Access } from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import { instanceFields } from '../../../analysis/lineage';
import { orUndefined } from '../../construction/parameters';
import { couldContinuePreviousLine } from '../../writing/calls';
import { instanceType } from '../../writing/members';
import { typeText } from '../../writing/type-text';
import type { Subject } from '../../../analysis/subject';
import { accessOn, hasFlag, keyOf, selfReferences, writesToThisIn, type Field } from '../instance';
import type { Rewrite } from './rewrite';

export const ANY_THIS = '/** @type {*} */ (this)';
const LONGEST_CAST = 40;

export function isReadonly(declaration: ts.Declaration): boolean {
  return hasFlag(declaration, ts.ModifierFlags.Readonly);
}

/** A private field loses `readonly`, which no caller can see. Any other keeps it, and is assigned through a cast. */
export function staysReadonly({ style }: Subject, field: Field): boolean {
  return isReadonly(field) && (style.javascript || visibilityOf(field) !== 'private');
}

export function memberOf(receiver: string, { name }: Field): string {
  if (ts.isMemberName(name)) return `${receiver}.${name.text}`;
  return ts.isComputedPropertyName(name) ? receiver + name.getText() : `${receiver}[${name.getText()}]`;
}

/** The field as something to assign to outside the constructor. */
export function writableTarget({ subject, variant }: Rewrite, field: Field): string {
  // An assignment would narrow the type that an initializer after it sees, but not through a cast.
  const needsCast = staysReadonly(subject, field) || (variant.explicit && mayBeNarrowed(subject, field));
  if (!needsCast) return memberOf('this', field);
  if (subject.style.javascript) return memberOf(variant.explicit ? ANY_THIS : 'this', field);
  return `(${memberOf('this', field)} as ${castType(subject, field)})`;
}

function mayBeNarrowed({ node, checker }: Subject, field: Field): boolean {
  const reads = instanceFields(node)
    .flatMap(({ initializer }) =>
      initializer && !ts.isArrowFunction(initializer) ? selfReferences(initializer) : [],
    )
    .flatMap((self) => accessOn(self) ?? []);
  return reads.map(keyOf).includes(keyOf(field)) && checker.getTypeAtLocation(field).isUnion();
}

function castType(subject: Subject, field: Field): string {
  const written = field.type?.getText() ?? typeText(subject, subject.checker.getTypeAtLocation(field));
  const isShort = written !== undefined && written.length <= LONGEST_CAST && !/[\r\n]/.test(written);
  // A `#name` cannot be looked up in a type.
  if (ts.isPrivateIdentifier(field.name)) return orUndefined(written ?? 'unknown');
  if (isShort && !field.questionToken) return written;
  const name = declaredName(field);
  const key = name === undefined ? `typeof ${keyOf(field).slice(1, -1)}` : stringLiteral(name, subject.style);
  return `${instanceType(subject)}[${key}]`;
}

/** Lets TypeScript statements that leave the constructor go on assigning readonly fields. */
export function castTargets({ subject, state }: Rewrite, tail: ts.Statement[]): Edit[] {
  return tail.flatMap(writesToThisIn).flatMap((target) => {
    const field = state.properties.named.get(keyOf(target))?.declaration;
    const isBare = isThis(target.expression) && wrapped(target) === target;
    if (!field || !isBare || !staysReadonly(subject, field)) return [];
    return [
      insertAt(target, target.getStart(), `${guardOf(subject, target)}(`),
      insertAt(target, target.end, ` as ${castType(subject, field)})`),
    ];
  });
}

/** Without semicolons, even a block's first statement needs one before a parenthesis: others may be put above it. */
export function guardOf({ style }: Subject, target: Access): string {
  const statement = ts.findAncestor(target, ts.isExpressionStatement);
  const opensLine = statement?.getStart() === target.getStart() && ts.isBlock(statement.parent);
  return (opensLine && !style.semi) || couldContinuePreviousLine(target) ? ';' : '';
}
