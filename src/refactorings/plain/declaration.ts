import { endOfStatement, indentationOf, insertAt, matchAt, replace, type Edit } from '../../syntax/edits';
import { render } from '../../syntax/style';
import { isDeclaredExported } from '../../syntax/declarations';
import { statementOf } from '../../syntax/tree';
import type { ts } from '../../syntax/typescript';
import type { MovedCode } from '../dismantling/moved-code';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { endOfLineAt } from '../writing/class-body';
import { commentsOn } from '../writing/comments';
import type { Subject } from '../../analysis/subject';
import { commonJsExportIn, exportBeside, takesExportKeyword } from './exports';
import type { Instance } from './instance-name';

export interface Declaration extends Instance {
  making: MovedCode;
  /** Written out only where it says more than the creation does. */
  type?: string;
  /** The statement that it follows, unless it is adopted. */
  after: ts.Statement;
}

/** `export const config = new Config()`, with the statements that go with it. */
export function declareInstance(
  subject: Subject,
  singleton: ExistingSingleton,
  declaration: Declaration,
): Edit[] {
  const { node, meanings } = subject;
  const { name, adopted } = declaration;
  const home = node.getSourceFile();
  const isExportedAlready =
    adopted !== undefined && (isDeclaredExported(adopted) || meanings.exportsOf(home).includes(adopted));
  const keyword = !isExportedAlready && takesExportKeyword(subject) ? 'export ' : '';
  const end = endOfLineAt(home.text, endOfStatement(adopted ? statementOf(adopted) : declaration.after));
  const exported = isExportedAlready ? undefined : commonJsExportIn(subject, home);
  return [
    ...(adopted
      ? adopt(subject, adopted, declaration, keyword, end)
      : [insert(subject, singleton, declaration, keyword, end)]),
    ...(exported ? [exportBeside(exported, name, name, end)] : []),
  ];
}

function insert(
  subject: Subject,
  singleton: ExistingSingleton,
  declaration: Declaration,
  keyword: string,
  end: number,
): Edit {
  const { node, style } = subject;
  const { name, type, making, after } = declaration;
  const lines = [
    ...making.before,
    // Where callers read a field, its comments speak of the instance and not of plumbing.
    ...(singleton.accessor || singleton.form !== 'eager' ? [] : commentsOn(singleton.store)),
    `${keyword}const ${name}${type ? `: ${type}` : ''} = ${making.creation};`,
    ...making.after(name),
  ];
  const sharesLine = matchAt(/[ \t]*\S/y, node.getSourceFile().text, end) !== '';
  const text =
    style.newline + below(subject, after, lines) + (sharesLine ? style.newline + indentationOf(after) : '');
  return insertAt(node, end, text);
}

function adopt(
  subject: Subject,
  variable: ts.VariableDeclaration,
  { name, type, making }: Declaration,
  keyword: string,
  end: number,
): Edit[] {
  const statement = statementOf(variable);
  const margin = subject.style.newline + indentationOf(statement);
  const above = making.before.length > 0 ? below(subject, statement, making.before).trimStart() + margin : '';
  return [
    insertAt(variable, statement.getStart(), above + keyword),
    insertAt(variable, variable.name.end, type ? `: ${type}` : ''),
    replace(variable.initializer!, making.creation),
    insertAt(variable, end, below(subject, statement, making.after(name))),
  ].filter(({ text }) => text);
}

/** Lines to follow a statement, at its margin. */
function below({ style }: Subject, statement: ts.Node, lines: string[]): string {
  const written = lines.map((line) => line.replace(/;$/, style.semi));
  return lines.length > 0 ? style.newline + render(written, indentationOf(statement), style) : '';
}
