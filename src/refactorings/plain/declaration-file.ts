import { indentationOf, insertAt, type Edit } from '../../syntax/edits';
import { declaredName, isDeclaredExported, isStatic } from '../../syntax/declarations';
import { classStyleOf } from '../../syntax/style';
import { statementOf } from '../../syntax/tree';
import type { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { declarationBeside } from '../declaration-files';
import { editBody, endOfLineAt } from '../writing/class-body';

/** A JavaScript class's own `.d.ts` loses the same statics, and declares the instance. */
export function redeclare(subject: Subject, removed: ts.ClassElement[], instance: string): Edit[] {
  const node = declarationBeside(subject);
  if (!node?.name) return [];
  const style = classStyleOf(node);
  const names = removed.map(declaredName);
  const members = node.members.filter((member) => isStatic(member) && names.includes(declaredName(member)));
  const { text } = node.getSourceFile();
  const isExported = isDeclaredExported(node) || /^\s*export\s*(?:\{|default\b)/m.test(text);
  const line = `${isExported ? 'export ' : ''}declare const ${instance}: ${node.name.text}${style.semi}`;
  return [
    ...editBody({ ...subject, node, style }, [], members),
    insertAt(node, endOfLineAt(text, statementOf(node).end), style.newline + indentationOf(node) + line),
  ];
}
