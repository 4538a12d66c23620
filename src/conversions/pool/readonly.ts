import { constructorOf, visibilityOf } from '../../source/classes';
import { insertAt, replace, replaceSpan, type Edit } from '../../source/edits';
import { stringLiteral } from '../../source/style';
import { declaredName, docsOf, isAccess, isAssignment, isThis, wrapped } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { couldContinuePreviousLine } from '../shared/calls';
import { instanceType } from '../shared/members';
import { typeText } from '../shared/type-text';
import type { Subject } from '../subject';
import { isTypeChecked } from '../verify';
import { keyOf, type Properties } from './properties';
import { accessOn, isWriteTarget, selfReferences } from './this-flow';
import type { Variant } from './variant';

type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;

const ANY_THIS = '/** @type {*} */ (this)';

export function isReadonly(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0;
}

/** A private field loses `readonly`, which no caller can see. Any other keeps it, and is assigned through a cast. */
export function staysReadonly(subject: Subject, field: Field): boolean {
  return isReadonly(field) && (subject.style.javascript || visibilityOf(field) !== 'private');
}

export function memberOfThis({ name }: Field, receiver = 'this'): string {
  if (ts.isMemberName(name)) return `${receiver}.${name.text}`;
  return ts.isComputedPropertyName(name) ? receiver + name.getText() : `${receiver}[${name.getText()}]`;
}

/** The field as something to assign to outside the constructor. */
export function writableTarget(subject: Subject, { explicit }: Variant, field: Field): string {
  if (!staysReadonly(subject, field)) return memberOfThis(field);
  if (subject.style.javascript) return memberOfThis(field, explicit ? ANY_THIS : 'this');
  return `(${memberOfThis(field)} as ${castType(subject, field)})`;
}

function castType(subject: Subject, field: Field): string {
  const written = field.type?.getText() ?? typeText(subject, subject.checker.getTypeAtLocation(field));
  if (written !== undefined && written.length <= 40 && !field.questionToken && !/[\r\n]/.test(written))
    return written;
  const name = declaredName(field);
  return `${instanceType(subject)}[${name === undefined ? `typeof ${field.name.getText().slice(1, -1)}` : stringLiteral(name, subject.style)}]`;
}

/** Lets the statements that leave the constructor go on assigning what only a constructor may. */
export function keepAssignable(
  subject: Subject,
  variant: Variant,
  moved: readonly ts.Statement[],
  { named }: Properties,
): { edits: Edit[]; declarations: string[] } {
  const targets = moved
    .flatMap(selfReferences)
    .flatMap((self) => (isThis(self) ? (accessOn(self) ?? []) : []))
    .filter(isWriteTarget);
  if (subject.style.javascript)
    return variant.explicit ? declareInJavaScript(subject, targets) : { edits: [], declarations: [] };
  const edits = targets.flatMap((target) => {
    const field = named.get(keyOf(target))?.declaration;
    if (!field || !staysReadonly(subject, field) || wrapped(target) !== target || !isThis(target.expression))
      return [];
    return [
      insertAt(target, target.getStart(), `${couldContinuePreviousLine(target) ? ';' : ''}(`),
      insertAt(target, target.end, ` as ${castType(subject, field)})`),
    ];
  });
  return { edits, declarations: [] };
}

/**
 * JavaScript's checker learns a property from its assignment. In a method, that makes it possibly undefined unless
 * it has a `@type`, and may not be done at all if it is `@readonly`: then the constructor keeps a bare declaration.
 */
function declareInJavaScript(
  subject: Subject,
  targets: ts.Expression[],
): { edits: Edit[]; declarations: string[] } {
  const { checker, node, style } = subject;
  const declarations: string[] = [];
  const edits = targets.filter(isAccess).flatMap((target): Edit[] => {
    const declaration = checker.getSymbolAtLocation(target)?.valueDeclaration;
    if (!declaration || !isThis(target.expression)) return [];
    const statement = target.parent.parent;
    const declares =
      declaration === target.parent && isAssignment(declaration) && ts.isExpressionStatement(statement);
    const type =
      declares && !ts.getJSDocType(statement)
        ? typeText(subject, checker.getTypeAtLocation(target))
        : undefined;
    const doc = docsOf(statement).at(-1);
    if (!isReadonly(declaration)) {
      if (type === undefined || !isTypeChecked(subject, node.getSourceFile())) return [];
      return [
        doc
          ? insertAt(doc, doc.pos + 3, ` @type {${type}}`)
          : insertAt(statement, statement.getStart(), `/** @type {${type}} */ `),
      ];
    }
    const loosened = (couldContinuePreviousLine(target) ? ';' : '') + ANY_THIS;
    if (!declares || !doc || constructorOf(node)?.body !== statement.parent)
      return [replace(target.expression, loosened)];
    const comment = doc.getText().replace(/^\/\*\*/, type === undefined ? '/**' : `/** @type {${type}}`);
    declarations.push(`${comment}${style.newline}${style.memberIndent}${style.indent}${target.getText()};`);
    return [replaceSpan(target, doc.pos, target.expression.end, loosened)];
  });
  return { edits, declarations };
}
