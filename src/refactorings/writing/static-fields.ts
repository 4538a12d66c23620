// JavaScript before ES2022 has no `static a = 1`. There a new static is assigned after the class: `A.a = 1;`.
import { endOfStatement, indentationOf, insertAt, replaceSpan, type Edit } from '../../syntax/edits';
import { anchorOf } from '../../syntax/classes';
import { isNameChain, isPlainAssignment } from '../../syntax/expressions';
import { refuse } from '../../syntax/notes';
import { render } from '../../syntax/style';
import { siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';

const STATIC_FIELD = /^static ([\p{ID_Continue}$]+)(?: = ([^]*))?;$/u;
const COMMENT = /^(?:\/[/*]| \*)/;

/** Takes the static fields out of generated members, and gives them as statements, each with its comments. */
export function splitOffFields(
  { self }: Subject,
  lines: string[],
): { members: string[]; statements: string[] } {
  const [members, statements]: [string[], string[]] = [[], []];
  for (const line of lines) {
    const [, name, value = 'undefined'] = STATIC_FIELD.exec(line) ?? [];
    if (name === undefined) {
      members.push(line);
      continue;
    }
    const comments = members.splice(members.findLastIndex((above) => !COMMENT.test(above)) + 1);
    statements.push(...comments, `${self}.${name} = ${value};`);
  }
  return {
    members: members.slice(
      Math.max(
        0,
        members.findIndex((line) => line !== ''),
      ),
    ),
    statements,
  };
}

/** Puts statements right after the class. `module.exports = class A {}` becomes a declaration, so that they can name it. */
export function insertAfterClass(subject: Subject, statements: string[]): Edit[] {
  const { node, style, self } = subject;
  if (statements.length === 0) return [];
  const statement = ts.isClassDeclaration(node) ? node : statementHolding(subject);
  const margin = indentationOf(statement);
  const gap = style.newline.repeat(2);
  const written =
    gap +
    render(
      statements.map((line) => line.replace(/;$/, style.semi)),
      margin,
      style,
    );
  const { parent } = node;
  if (statement === node) return [insertAt(node, node.end, written)];
  if (ts.isVariableDeclaration(parent) && parent.name.getText() === self)
    return [
      replaceSpan(node, parent.parent.getStart(), node.getStart(), ''),
      replaceSpan(node, node.end, endOfStatement(statement), written),
    ];
  const start = statement.getStart();
  const holder = node.getSourceFile().text.slice(start, node.getStart());
  return [
    replaceSpan(node, start, node.getStart(), ''),
    insertAt(node, node.end, written + gap + margin + holder + self),
  ];
}

/** The statement of which a class expression is the whole value. */
function statementHolding({ node, name, self, checker }: Subject): ts.Node {
  let { parent } = node;
  while (isPlainAssignment(parent) && isNameChain(parent.left)) parent = parent.parent;
  const isOnlyVariable =
    ts.isVariableDeclaration(parent) &&
    ts.isVariableDeclarationList(parent.parent) &&
    parent.parent.declarations.length === 1;
  const statement = isOnlyVariable ? parent.parent.parent : parent;
  const isWhole = isOnlyVariable || ts.isExpressionStatement(statement) || ts.isReturnStatement(statement);
  const namesake = checker.resolveName(self, statement, ts.SymbolFlags.Value, true)?.valueDeclaration;
  const isNameFree = !namesake || namesake === node || namesake === node.parent;
  if (isWhole && isNameFree && siblingsOf(statement).length > 0) return statement;
  refuse(
    anchorOf(node),
    'class-expression',
    `This project's JavaScript has no static fields, so those of ${name} have to be assigned after it. Make it a class declaration first.`,
  );
}
