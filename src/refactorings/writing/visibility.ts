import {
  insertAt,
  lineStartAt,
  matchAt,
  removeKeyword,
  replace,
  replaceSpan,
  type Edit,
} from '../../syntax/edits';
import { docsOf } from '../../syntax/compiler-internals';
import type { ClassStyle } from '../../syntax/style';
import { visibilityOf, type Visibility } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';

const KEYWORDS = [ts.SyntaxKind.PublicKeyword, ts.SyntaxKind.ProtectedKeyword, ts.SyntaxKind.PrivateKeyword];

/** By keyword in TypeScript, by JSDoc tag in JavaScript. */
export function setVisibility(
  constructor: ts.ConstructorDeclaration,
  visibility: Visibility,
  style: ClassStyle,
): Edit[] {
  if (visibilityOf(constructor) === visibility) return [];
  if (style.javascript)
    return visibility === 'public'
      ? removeVisibilityTag(constructor)
      : addTag(constructor, `@${visibility}`, style);
  const keyword = ts.getModifiers(constructor)?.find((modifier) => KEYWORDS.includes(modifier.kind));
  if (!keyword) return [insertAt(constructor, constructor.getStart(), `${visibility} `)];
  return [
    visibility !== 'public' || style.explicitPublic ? replace(keyword, visibility) : removeKeyword(keyword),
  ];
}

function visibilityTag(node: ts.Node): ts.JSDocTag | undefined {
  return ts.getJSDocPublicTag(node) ?? ts.getJSDocProtectedTag(node) ?? ts.getJSDocPrivateTag(node);
}

function addTag(node: ts.Node, tag: string, { newline, memberIndent }: ClassStyle): Edit[] {
  const existing = visibilityTag(node);
  if (existing) return [replaceSpan(node, existing.getStart(), existing.tagName.end, tag)];
  const { text } = node.getSourceFile();
  // The compiler takes a comment that shares its line with the member before for that member's.
  const doc =
    docsOf(node).at(-1) ??
    ts
      .getTrailingCommentRanges(text, node.pos)
      ?.findLast(
        ({ pos, end }) => text.startsWith('/**', pos) && !/[\r\n]/.test(text.slice(end, node.getStart())),
      );
  if (!doc) return [insertAt(node, node.getStart(), `/** ${tag} */${newline}${memberIndent}`)];
  const content = text.slice(doc.pos, doc.end).replace(/\s*\*+\/$/, '');
  const contentEnd = doc.pos + content.length;
  const margin = text.slice(lineStartAt(text, doc.end - 2), doc.end - 2);
  if (margin.trim() === '') return [insertAt(node, contentEnd, `${newline}${margin}* ${tag}`)];
  const line = `${newline}${memberIndent} *`;
  const spaces = matchAt(/[ \t]+(?=\S)/y, text, doc.end);
  const opening = /[\r\n]/.test(content) || content.length < 3 ? [] : [insertAt(node, doc.pos + 3, line)];
  return [
    ...opening,
    replaceSpan(
      node,
      contentEnd,
      doc.end + spaces.length,
      `${line} ${tag}${line}/${spaces && newline + memberIndent}`,
    ),
  ];
}

function removeVisibilityTag(node: ts.Node): Edit[] {
  const tag = visibilityTag(node);
  if (!tag) return [];
  const { text } = node.getSourceFile();
  const doc = tag.parent;
  const [before, after] = [text.slice(doc.pos, tag.getStart()), text.slice(tag.tagName.end, doc.end)];
  if (/^[\s*/]*$/.test(before + after))
    return [replaceSpan(node, doc.pos, doc.end + matchAt(/\s*/y, text, doc.end).length, '')];
  const lead = (/^[ \t]*[\r\n]/.test(after) ? /(?:\r?\n[ \t]*\*?)?[ \t]*$/ : /[ \t]*$/).exec(before)![0];
  return [replaceSpan(node, tag.getStart() - lead.length, tag.tagName.end, '')];
}
