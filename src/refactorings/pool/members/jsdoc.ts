// JavaScript's checker learns of properties from initializers and the constructor. JSDoc tells it what moved away.
import { insertAt, replace, replaceSpan, type Edit } from '../../../syntax/edits';
import { docsOf } from '../../../syntax/compiler-internals';
import { spanOf } from '../../../syntax/parse';
import { isStrictAbout } from '../../../project/compiler-options';
import { isPlainAssignment, isThis, type Access } from '../../../syntax/expressions';
import { applyEdits } from '../../../syntax/text-edits';
import { ts } from '../../../syntax/typescript';
import { typeText } from '../../writing/type-text';
import type { Subject } from '../../../analysis/subject';
import { isTypeChecked } from '../../verify';
import { checksNulls } from '../environment';
import { writesToThisIn } from '../instance';
import { inheritedMember } from '../state/inherited-members';
import { dropInitializer } from './declarations';
import { ANY_THIS, guardOf, isReadonly } from './readonly';
import type { Rewrite } from './rewrite';

/** `age = 0` becomes `age`, with a `@type`. `inferred` is the type of a field that states none. */
export function redeclareInJavaScript(
  { subject, variant }: Rewrite,
  field: ts.PropertyDeclaration,
  inferred: string | undefined,
): Edit[] {
  const isChecked = variant.explicit && isTypeChecked(subject, field.getSourceFile());
  const isTyped = ts.getJSDocType(field) !== undefined;
  const losesType = field.initializer !== undefined || isStrictAbout(subject.program, 'noImplicitAny');
  const needsType = !isTyped && inferred !== undefined && (losesType || isChecked);
  // JavaScript has no `!` to promise that a field will be assigned.
  const needsValue = isChecked && (isTyped || needsType);
  const lineBreak = subject.style.newline + subject.style.memberIndent;
  const doc = docsOf(field).at(-1);
  const tag = (type: string) =>
    doc
      ? addType(doc, type, lineBreak)
      : insertAt(field, field.getStart(), `/** @type {${type}} */${lineBreak}`);
  return [
    ...(needsType ? [tag(inferred)] : []),
    ...(needsValue ? [insertAt(field, field.name.end, ' = /** @type {*} */ (undefined)')] : []),
    ...dropInitializer(field),
  ];
}

/**
 * A property that only a method assigns is possibly undefined, and a method may not assign a `@readonly` one. So the
 * constructor keeps a bare `this.name;` with the comment, which declares it.
 */
export function declareAssigned(
  { subject, variant }: Rewrite,
  tail: ts.Statement[],
): { edits: Edit[]; declarations: string[] } {
  const { checker } = subject;
  // Even where the class's own file is not checked, TypeScript that uses its instances sees these types.
  const isStrict = checksNulls(subject);
  const edits: Edit[] = [];
  const declarations = new Map<ts.Symbol, string>();
  for (const target of variant.explicit || isStrict ? tail.flatMap(writesToThisIn) : []) {
    const symbol = checker.getSymbolAtLocation(target);
    if (!symbol?.valueDeclaration || !isThis(target.expression)) continue;
    const inherited = inheritedMember(subject, symbol.name)?.valueDeclaration;
    const isLocked =
      isReadonly(symbol.valueDeclaration) || (inherited !== undefined && isReadonly(inherited));
    const declares =
      !ts.isClassElement(symbol.valueDeclaration) &&
      symbol.declarations?.some((found) => found === target.parent);
    const isOpen = !isStrict && isOpenEnded(symbol, target);
    if (declares && (isStrict || isLocked || isOpen) && !declarations.has(symbol)) {
      const type = isOpen
        ? undefined
        : typeText(subject, checker.getTypeOfSymbol(symbol), { allowAny: true });
      const statement = target.parent.parent;
      const doc = ts.isExpressionStatement(statement) ? docsOf(statement).at(-1) : undefined;
      declarations.set(symbol, bareDeclaration(subject, type ?? '*', target, doc));
      if (doc) edits.push(replaceSpan(doc, doc.pos, statement.getStart(), ''));
    }
    if (isLocked) edits.push(replace(target.expression, guardOf(subject, target) + ANY_THIS));
  }
  return { edits, declarations: [...declarations.values()] };
}

/** A literal that the constructor assigns takes any further keys. Joined with one from another method, it does not. */
function isOpenEnded({ declarations = [] }: ts.Symbol, { parent }: Access): boolean {
  const isLiteral = isPlainAssignment(parent) && ts.isObjectLiteralExpression(parent.right);
  return isLiteral && declarations.length > 1 && !ts.getJSDocType(parent.parent);
}

function bareDeclaration(subject: Subject, type: string, target: Access, doc: ts.JSDoc | undefined): string {
  const { newline, memberIndent, indent } = subject.style;
  const lineBreak = newline + memberIndent + indent;
  const tags = doc && !doc.tags?.some(ts.isJSDocTypeTag) ? [addType(doc, type, lineBreak)] : [];
  const comment = doc ? applyEdits(doc.getSourceFile().text, tags, spanOf(doc)) : `/** @type {${type}} */`;
  return `${comment}${lineBreak}${target.getText()};`;
}

function addType(doc: ts.JSDoc, type: string, lineBreak: string): Edit {
  const text = doc.getText();
  const end = doc.pos + text.slice(0, -'*/'.length).trimEnd().length;
  return insertAt(doc, end, `${/[\r\n]/.test(text) ? `${lineBreak} *` : ''} @type {${type}}`);
}
