import { DIRECTIVE } from '../rules/silencing';
import type { TextEdit } from '../syntax/model';
import { parse } from '../syntax/parse';
import { lineColumnAt, offsetAt } from '../syntax/positions';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';

/** Adds the comment that silences a rule on the line of the offset. Undefined where no comment can stand above it. */
export function silencingEdit(
  path: string,
  text: string,
  offset: number,
  code: string,
): TextEdit | undefined {
  const { line } = lineColumnAt(text, offset);
  const startOf = (line: number) => offsetAt(text, { line, character: 0 });
  const insert = (at: number, inserted: string) => ({ start: at, end: at, text: inserted });
  const start = startOf(line);
  // Only the comment directly above counts, so a second rule joins the first.
  const existing = line > 0 ? text.slice(startOf(line - 1), start).indexOf(DIRECTIVE) : -1;
  if (existing >= 0) return insert(startOf(line - 1) + existing + DIRECTIVE.length, ` ${code},`);

  const file = parse(path, text);
  // In a component, the markup before a script is blanked.
  if (file?.text.slice(start, offset) !== text.slice(start, offset)) return undefined;
  const before = nodeAt(file, Math.max(0, start - 1));
  const isInLiteral = ts.isStringLiteral(before) || ts.isTemplateLiteralToken(before);
  if (isInLiteral && before.getStart() < start) return undefined;
  const comment = ts.isJsxText(before) ? `{/* ${DIRECTIVE} ${code} */}` : `// ${DIRECTIVE} ${code}`;
  const indent = /^[ \t]*/.exec(text.slice(start, offset))![0];
  return insert(start, `${indent}${comment}${text.includes('\r\n') ? '\r\n' : '\n'}`);
}
