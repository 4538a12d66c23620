// Only a constructor may assign a readonly field, and the assignments move out of it.
import { constructorOf, visibilityOf } from '../../../source/classes';
import { insertAt, replace, replaceSpan, type Edit } from '../../../source/edits';
import { stringLiteral } from '../../../source/style';
import { declaredName, docsOf, isAssignment, isThis, wrapped, type Access } from '../../../source/syntax';
import { ts } from '../../../source/typescript';
import { couldContinuePreviousLine } from '../../shared/calls';
import { instanceType } from '../../shared/members';
import { typeText } from '../../shared/type-text';
import type { Subject } from '../../subject';
import { isTypeChecked } from '../../verify';
import { hasFlag, keyOf, writesIn, type Field } from '../instance';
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
  if (!staysReadonly(subject, field)) return memberOf('this', field);
  if (subject.style.javascript) return memberOf(variant.explicit ? ANY_THIS : 'this', field);
  return `(${memberOf('this', field)} as ${castType(subject, field)})`;
}

function castType(subject: Subject, field: Field): string {
  const written = field.type?.getText() ?? typeText(subject, subject.checker.getTypeAtLocation(field));
  if (written && written.length <= LONGEST_CAST && !field.questionToken && !/[\r\n]/.test(written))
    return written;
  const name = declaredName(field);
  const key = name === undefined ? `typeof ${keyOf(field).slice(1, -1)}` : stringLiteral(name, subject.style);
  return `${instanceType(subject)}[${key}]`;
}

export interface Assignable {
  edits: Edit[];
  /** Statements for the constructor, which declare to JavaScript's checker what it learnt from the moved ones. */
  declarations: string[];
}

/** Lets the statements that leave the constructor go on assigning what only a constructor may. */
export function keepAssignable({ subject, state, variant }: Rewrite, tail: ts.Statement[]): Assignable {
  const targets = tail.flatMap(writesIn).filter((target) => isThis(target.expression));
  if (subject.style.javascript) {
    const parts = variant.explicit ? targets.map((target) => assignableInJavaScript(subject, target)) : [];
    return {
      edits: parts.flatMap(({ edits = [] }) => edits),
      declarations: parts.flatMap(({ declarations = [] }) => declarations),
    };
  }
  const edits = targets.flatMap((target) => {
    const field = state.properties.named.get(keyOf(target))?.declaration;
    if (!field || !staysReadonly(subject, field) || wrapped(target) !== target) return [];
    return [
      insertAt(target, target.getStart(), `${guardOf(subject, target)}(`),
      insertAt(target, target.end, ` as ${castType(subject, field)})`),
    ];
  });
  return { edits, declarations: [] };
}

/**
 * JavaScript's checker learns a property from its assignment. In a method, that makes it possibly undefined unless
 * it has a `@type`, and may not be done at all if it is `@readonly`: then the constructor keeps a bare declaration.
 */
function assignableInJavaScript(subject: Subject, target: Access): Partial<Assignable> {
  const { checker, node, style } = subject;
  const symbol = checker.getSymbolAtLocation(target);
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return {};
  const statement = target.parent.parent;
  const declares =
    declaration === target.parent && isAssignment(declaration) && ts.isExpressionStatement(statement);
  const needsType = declares && !ts.getJSDocType(statement);
  const type = needsType ? typeText(subject, checker.getTypeOfSymbol(symbol), { allowAny: true }) : undefined;
  const tag = needsType ? ` @type {${type ?? '*'}}` : '';
  const doc = docsOf(statement).at(-1);

  if (!isReadonly(declaration)) {
    if (type === undefined || type === 'any' || !isTypeChecked(subject, node.getSourceFile())) return {};
    const edit = doc
      ? insertAt(doc, doc.pos + '/**'.length, tag)
      : insertAt(statement, statement.getStart(), `/**${tag} */ `);
    return { edits: [edit] };
  }
  const loosened = guardOf(subject, target) + ANY_THIS;
  if (!declares || !doc || constructorOf(node)?.body !== statement.parent)
    return { edits: [replace(target.expression, loosened)] };
  const comment = `/**${tag}${doc.getText().slice('/**'.length)}`;
  return {
    edits: [replaceSpan(target, doc.pos, target.expression.end, loosened)],
    declarations: [`${comment}${style.newline}${style.memberIndent}${style.indent}${target.getText()};`],
  };
}

/** Without semicolons, even a block's first statement needs one before a parenthesis: others may be put above it. */
function guardOf({ style }: Subject, target: Access): string {
  const statement = ts.findAncestor(target, ts.isExpressionStatement);
  const opensLine = statement?.getStart() === target.getStart() && ts.isBlock(statement.parent);
  return (opensLine && !style.semi) || couldContinuePreviousLine(target) ? ';' : '';
}
