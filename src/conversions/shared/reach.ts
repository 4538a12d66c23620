import { accessedName, isAccess, isThis, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Subject } from '../subject';
import { constructionCode, instanceMembers, lineageOf } from './lineage';

/** The code that a construction runs, each node with whether it runs every time. */
export type Reach = Map<ts.Node, boolean>;

export function reachOfConstruction(subject: Subject, also: readonly ts.Node[] = []): Reach {
  return reachOf(subject, [
    ...lineageOf(subject.checker, subject.node).classes.flatMap(constructionCode),
    ...also,
  ]);
}

/** Follows calls, getters and `new` into the files that are loaded. */
export function reachOf({ checker, node: subjectClass, project }: Subject, roots: readonly ts.Node[]): Reach {
  const reach: Reach = new Map();
  const { classes } = lineageOf(checker, subjectClass);
  const pending = roots.map((root) => ({ root, certain: true, isCalled: ts.isConstructorDeclaration(root) }));
  const call = (root: ts.Node | undefined, certain: boolean) =>
    root && pending.push({ root, certain, isCalled: ts.isFunctionLike(root) });

  function declarationsOf(callee: ts.Expression): ts.Node[] {
    const isOwn =
      isAccess(callee) &&
      isThis(callee.expression) &&
      classes.includes(ts.findAncestor(callee, ts.isClassLike)!);
    const overriding = isOwn ? instanceMembers(classes, accessedName(callee)) : [];
    const symbol = overriding.length > 0 ? undefined : checker.getSymbolAtLocation(callee);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return [...overriding, ...(target?.declarations ?? [])].map((declaration) => {
      const { initializer } = declaration as { initializer?: ts.Expression };
      return initializer ? unwrap(initializer) : declaration;
    });
  }

  function enterCallee(expression: ts.Expression, certain: boolean): void {
    const callee = unwrap(expression);
    const isIndirect = isAccess(callee) && ['call', 'apply'].includes(accessedName(callee) ?? '');
    for (const declaration of ts.isFunctionLike(callee)
      ? [callee]
      : declarationsOf(isIndirect ? callee.expression : callee)) {
      if (ts.isFunctionLike(declaration)) call(declaration, certain);
      else if (ts.isClassLike(declaration))
        lineageOf(checker, declaration)
          .classes.flatMap(constructionCode)
          .forEach((code) =>
            pending.push({ root: code, certain, isCalled: ts.isConstructorDeclaration(code) }),
          );
    }
  }

  function visit(node: ts.Node, certain: boolean, isCalled = false): void {
    if (
      ts.isTypeNode(node) ||
      ts.isDecorator(node) ||
      (ts.isFunctionLike(node) && !isCalled) ||
      ts.isClassLike(node)
    )
      return;
    if (reach.get(node) === true || reach.get(node) === certain) return;
    reach.set(node, certain);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      if (node.expression.kind !== ts.SyntaxKind.SuperKeyword) enterCallee(node.expression, certain);
      const callbacks = DEFERRING.test(node.expression.getText()) ? [] : (node.arguments ?? []);
      for (const argument of callbacks)
        if (!ts.isClassLike(declarationsOf(argument)[0] ?? argument)) enterCallee(argument, false);
    } else if (isAccess(node)) {
      call(declarationsOf(node).find(ts.isGetAccessor), certain);
    }
    let isReached = certain;
    ts.forEachChild(node, (child) => {
      visit(child, isReached && !isConditional(child));
      if (
        ts.isStatement(child) &&
        /\b(?:return|await|yield)\b/.test(child.getText()) &&
        !ts.isFunctionLike(child)
      )
        isReached = false;
    });
  }

  for (const { root, certain, isCalled } of pending) {
    project.checkpoint();
    visit(root, certain, isCalled);
  }
  return reach;
}

/** Calls that run their callbacks only after the current module has loaded. */
const DEFERRING =
  /(?:^|\.)(?:setTimeout|setInterval|setImmediate|queueMicrotask|requestAnimationFrame|nextTick|addEventListener|then|catch|finally|on|once)$/;

const SHORT_CIRCUITS = [
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
];

function isConditional(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.expression !== node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && SHORT_CIRCUITS.includes(parent.operatorToken.kind);
  if (ts.isIterationStatement(parent, false)) return parent.statement === node;
  return (
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    (ts.isBlock(node) && 'asteriskToken' in parent && parent.asteriskToken !== undefined)
  );
}
