import { insertAt, removeKeyword, replace, replaceSpan, type Edit } from '../../syntax/edits';
import { isConstDeclaration, modifierOf } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';
import type { Variable } from '../../patterns/parts/store';

/** Drops `readonly`, or turns `const` into `let`. */
export function makeWritable(variable: Variable): Edit[] {
  if (ts.isPropertyDeclaration(variable)) {
    const tag = ts.getJSDocReadonlyTag(variable);
    const untagged = tag ? [replaceSpan(tag, tag.getStart(), tag.tagName.end, '')] : [];
    return [...removeModifier(variable, ts.SyntaxKind.ReadonlyKeyword), ...untagged];
  }
  const keyword = variable.parent.getFirstToken()!;
  return isConstDeclaration(variable) ? [replace(keyword, 'let')] : [];
}

/** Lets a variable whose type is written out hold `undefined`. */
export function allowUndefined(variable: Variable): Edit[] {
  const type = variable.type ?? ts.getJSDocType(variable);
  const isOptional = ts.isPropertyDeclaration(variable) && variable.questionToken !== undefined;
  if (!type || isOptional || admits(type, ts.SyntaxKind.UndefinedKeyword)) return [];
  const { exclamationToken } = variable;
  return [
    ...(exclamationToken ? [replace(exclamationToken, '')] : []),
    insertAt(type, type.end, ' | undefined'),
  ];
}

/** Whether a written type has room for `null` or for `undefined`. */
export function admits(
  type: ts.TypeNode,
  kind: ts.SyntaxKind.NullKeyword | ts.SyntaxKind.UndefinedKeyword,
): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some((member) => admits(member, kind));
  if (ts.isLiteralTypeNode(type)) return type.literal.kind === kind;
  if (ts.isJSDocNullableType(type)) return kind === ts.SyntaxKind.NullKeyword;
  return [kind, ts.SyntaxKind.AnyKeyword, ts.SyntaxKind.UnknownKeyword].includes(type.kind);
}

export function removeModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): Edit[] {
  const keyword = modifierOf(node, kind);
  return keyword ? [removeKeyword(keyword)] : [];
}
