import { lineStartAt } from '../../syntax/edits';
import { offsetsOfWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { importedSpecifier, requiredSpecifier } from '../../project/module-syntax';
import { isDeclaredExported } from '../../syntax/declarations';
import { isAccess, unwrap } from '../../syntax/expressions';
import { referencesIn, symbolAt } from '../../syntax/references';
import { contains, nodeAt } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { isNothing } from '../../patterns/syntax/nodes';
import type { Subject } from '../../analysis/subject';

/**
 * The imports, aliases, constants and functions of a file that only the code that goes has used. Code that is
 * `moved` out of what goes still counts.
 */
export function leftUnused(subject: Subject, going: ts.Node[], moved: ts.Node[] = []): ts.NamedDeclaration[] {
  const unused: ts.NamedDeclaration[] = [];
  const gone = [...going];
  const isGone = (node: ts.Node) =>
    gone.some((part) => contains(part, node)) && !moved.some((part) => contains(part, node));
  for (const code of gone) {
    for (const name of referencesIn(code)) {
      const declaration = symbolAt(subject.checker, name)?.declarations?.[0];
      const isCandidate = declaration?.getSourceFile() === code.getSourceFile() && isDispensable(declaration);
      if (!isCandidate || isGone(declaration) || unused.includes(declaration)) continue;
      if (isUsed(subject, declaration, name.text, isGone)) continue;
      unused.push(declaration);
      gone.push(ts.isImportClause(declaration) ? declaration.name! : declaration);
    }
  }
  return unused;
}

function isDispensable(declaration: ts.Declaration): boolean {
  if (
    isDeclaredExported(declaration) ||
    ts.findAncestor(declaration, ts.isCatchClause)?.variableDeclaration === declaration
  )
    return false;
  if (ts.isVariableDeclaration(declaration))
    return ts.isVariableStatement(declaration.parent.parent) && isInert(declaration.initializer);
  if (ts.isBindingElement(declaration))
    return (
      ts.isObjectBindingPattern(declaration.parent) && !declaration.parent.elements.at(-1)?.dotDotDotToken
    );
  return (
    ts.isFunctionDeclaration(declaration) ||
    ts.isImportSpecifier(declaration) ||
    ts.isImportClause(declaration) ||
    ts.isNamespaceImport(declaration) ||
    ts.isImportEqualsDeclaration(declaration)
  );
}

/** Whether nothing is lost when an expression is not evaluated, the loading of a module apart. */
export function isInert(expression: ts.Expression | undefined): boolean {
  const bare = expression && unwrap(expression);
  if (!bare || ts.isIdentifier(bare) || ts.isLiteralExpression(bare) || ts.isArrowFunction(bare)) return true;
  if (isNothing(bare)) return true;
  if (ts.isObjectLiteralExpression(bare))
    return bare.properties.every((entry) => ts.isPropertyAssignment(entry) && isInert(entry.initializer));
  if (isAccess(bare) || ts.isAwaitExpression(bare)) return isInert(bare.expression);
  const isSymbol = ts.isCallExpression(bare) && bare.expression.getText() === 'Symbol.for';
  return isSymbol || (requiredSpecifier(bare) ?? importedSpecifier(bare)) !== undefined;
}

/** By the text, so that JSDoc types and a component's template count; comments and strings do not. */
export function isUsed(
  { project, checker }: Subject,
  declaration: ts.NamedDeclaration,
  name: string,
  isGone: (node: ts.Node) => boolean,
): boolean {
  const file = declaration.getSourceFile();
  const text = project.workspace.file(pathOf(file))?.content().text ?? file.text;
  const scope = ts.findAncestor(declaration.parent, ts.isFunctionLike) ?? file;
  return [...offsetsOfWord(text, name)].some((offset) => {
    if (!file.text.startsWith(name, offset)) return true;
    const node = nodeAt(file, offset);
    if (!ts.isIdentifier(node) || node.getStart() !== offset) return isInDocs(file, offset);
    const isOwnName = node.parent === declaration;

    const meant = ts.isExportSpecifier(node.parent)
      ? declaration
      : symbolAt(checker, node)?.declarations?.[0];
    const isNamesake = meant !== undefined && meant !== declaration && meant.getSourceFile() === file;
    return contains(scope, node) && !isOwnName && !namesOtherThing(node) && !isNamesake && !isGone(node);
  });
}

/** A property, or what another module exports: the `A` of `x.A`, `import { A as B }` or `export { A } from`. */
function namesOtherThing(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) return parent.propertyName === name;
  if (ts.isExportSpecifier(parent))
    return (
      parent.parent.parent.moduleSpecifier !== undefined || (parent.propertyName ?? parent.name) !== name
    );
  if (ts.isQualifiedName(parent)) return parent.right === name;
  return ts.isPropertyAccessExpression(parent) && parent.name === name;
}

/** `{@link Name}` and `@type {Name}`, where the tree does not hold them. */
function isInDocs({ text }: ts.SourceFile, offset: number): boolean {
  return /(?:\{@link\w*\s+|@\w+\s+\{[^}]*)$/.test(text.slice(lineStartAt(text, offset), offset));
}
