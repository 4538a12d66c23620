import type { ClassNode } from '../../source/classes';
import { indentationOf, insertAt, startsLine, type Edit } from '../../source/edits';
import { noteAt } from '../../source/notes';
import { isModule } from '../../source/project/module-syntax';
import { fileStyleOf } from '../../source/style';
import { contains, findAll, isInType, isReference, modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { kindOf } from '../../source/workspace/paths';
import { pathOf } from '../../source/parse';
import { combine, type Draft } from '../draft';
import { endOfLineAt } from '../shared/class-body';
import { constructionCode } from '../shared/lineage';
import type { Subject } from '../subject';
import { indentEdits } from './indent';
import { createLeakFinder, isCaptured, type LeakFinder } from './this-flow';

/** A variable whose object provably stays in its block. */
interface Loan {
  variable: string;
  /** The class, as this file spells it. */
  owner: string;
  declaration: ts.Statement;
  last: ts.Statement;
  /** Control may leave before the last use has run. */
  needsFinally: boolean;
}

/** Inserts the release where the object cannot outlive its block, and warns of the other sites. */
export function insertReleases(
  subject: Subject,
  classes: ClassNode[],
  kept: string[],
  isCapped: boolean,
): Draft {
  const { name, constructions } = subject;
  const leaks = createLeakFinder(classes, kept);
  // A function in a field only matters once it is read, which `atUse` sees.
  const tiesItself = classes
    .flatMap(constructionCode)
    .some((code) => !ts.isArrowFunction(code) && leaks.inConstruction(code));
  const loans = new Map(
    constructions.map((call) => [call, tiesItself ? undefined : loanOf(subject, call, leaks, isCapped)]),
  );
  const cost = isCapped ? 'or it counts against the cap for good' : 'or it is not reused';
  const warnings = constructions
    .filter((call) => !loans.get(call))
    .map((call) =>
      noteAt(
        call,
        'release-needed',
        `This ${name} may outlive its block. Call ${name}.release() when it is done with, ${cost}.`,
      ),
    );
  return combine({ warnings, edits: releaseEdits([...loans.values()].filter((loan) => loan !== undefined)) });
}

function loanOf(
  { checker, node }: Subject,
  call: ts.NewExpression,
  leaks: LeakFinder,
  isCapped: boolean,
): Loan | undefined {
  const variable = call.parent;
  if (
    !ts.isVariableDeclaration(variable) ||
    !ts.isIdentifier(variable.name) ||
    !/^[\p{ID_Continue}$.]+$/u.test(call.expression.getText())
  )
    return undefined;
  const declaration = variable.parent.parent;
  const block = declaration.parent;
  const scoping: ts.NodeFlags = variable.parent.flags & ts.NodeFlags.BlockScoped;
  const isLocal =
    ts.isBlock(block) || (ts.isSourceFile(block) && isModule(block) && kindOf(pathOf(block)) === 'script');
  const isPlain =
    ts.isVariableStatement(declaration) &&
    !modifierOf(declaration, ts.SyntaxKind.ExportKeyword) &&
    [ts.NodeFlags.Const, ts.NodeFlags.Let].includes(scoping);
  // Inside the constructor, the lines themselves are being rearranged.
  const isMoving = ts.findAncestor(
    call,
    (ancestor) => ancestor.parent === node && !ts.isMethodDeclaration(ancestor) && !ts.isAccessor(ancestor),
  );
  if (
    !isLocal ||
    !isPlain ||
    isMoving ||
    (variable.type && checker.getTypeAtLocation(variable.type).getSymbol()?.valueDeclaration !== node)
  )
    return undefined;

  const { text } = variable.name;
  const means = (use: ts.Node) =>
    checker.resolveName(text, use, ts.SymbolFlags.Value, false)?.valueDeclaration === variable;
  const uses = findAll(
    block,
    (use) =>
      ts.isIdentifier(use) &&
      use.text === text &&
      (ts.isExportSpecifier(use.parent) || isReference(use)) &&
      !isInType(use),
  ).filter(means);
  if (uses.some((use) => isCaptured(use, block) || leaks.atUse(use)) || /\beval\s*\(/.test(block.getText()))
    return undefined;

  const following = block.statements.filter((statement) => statement.pos >= declaration.end);
  const used = following.slice(
    0,
    following.findLastIndex((statement) => uses.some((use) => contains(statement, use))) + 1,
  );
  const needsFinally = used.length > 0 && (isCapped || used.some(mayLeave));
  // A `try` would hide the variables declared in it from what follows.
  const spanned = needsFinally && used.some(declaresName) ? following : used;
  const canWrap =
    spanned.every((statement) => startsLine(statement) && !isModuleLevel(statement)) &&
    startsLine(declaration);
  if (needsFinally && !canWrap) return undefined;
  return {
    variable: text,
    owner: call.expression.getText(),
    declaration,
    last: spanned.at(-1) ?? declaration,
    needsFinally,
  };
}

function mayLeave(statement: ts.Statement): boolean {
  const isExit = (node: ts.Node) =>
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isBreakOrContinueStatement(node) ||
    ts.isYieldExpression(node);
  return isExit(statement) || findAll(statement, isExit, (node) => !ts.isFunctionLike(node)).length > 0;
}

function declaresName(statement: ts.Statement): boolean {
  return ts.isVariableStatement(statement) || ts.isDeclarationStatement(statement);
}

/** What cannot stand in a `try`, or would no longer be hoisted out of one. */
function isModuleLevel(statement: ts.Statement): boolean {
  return (
    ts.isDeclarationStatement(statement) || modifierOf(statement, ts.SyntaxKind.ExportKeyword) !== undefined
  );
}

function releaseEdits(unordered: Loan[]): Edit[] {
  const loans = unordered.toSorted((a, b) => a.declaration.pos - b.declaration.pos);
  const wraps = (outer: Loan, node: ts.Node) =>
    outer.needsFinally &&
    outer.last.getSourceFile() === node.getSourceFile() &&
    outer.declaration.end <= node.pos &&
    node.end <= outer.last.end;
  const marginOf = (loan: Loan, at: ts.Node, indent: string) =>
    indentationOf(loan.declaration) +
    indent.repeat(
      loans.filter((outer) => outer.declaration.pos < loan.declaration.pos && wraps(outer, at)).length,
    );
  const edits = loans.map((loan) => {
    const { declaration, last, owner, variable, needsFinally } = loan;
    const file = declaration.getSourceFile();
    const { newline, indent, semi } = fileStyleOf(file);
    const line = newline + marginOf(loan, last, indent);
    const release = `${owner}.release(${variable})${semi}`;
    const [start, end] = [endOfLineAt(file.text, declaration.end), endOfLineAt(file.text, last.end)];
    if (!needsFinally) {
      const isCrowded = !/^[ \t]*(?:[\r\n]|$)/.test(file.text.slice(end, end + 200));
      return {
        opening: [],
        closing: insertAt(
          file,
          end,
          isCrowded
            ? `${last.getText().endsWith(';') ? '' : ';'} ${owner}.release(${variable});`
            : line + release,
        ),
      };
    }
    const opening = [
      insertAt(file, start, `${line}try {`),
      ...indentEdits(declaration.parent, { start, end }, indent),
    ];
    return { opening, closing: insertAt(file, end, `${line}} finally {${line}${indent}${release}${line}}`) };
  });
  // Where several end at one statement, the innermost closes first.
  return [...edits.map(({ closing }) => closing).reverse(), ...edits.flatMap(({ opening }) => opening)];
}
