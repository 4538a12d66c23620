import { declarationOf } from '../../patterns/syntax/bindings';
import { isConstDeclaration, isDeclaredExported } from '../../syntax/declarations';
import { chainRootOf } from '../../syntax/expressions';
import { groupBy } from '../../syntax/group-by';
import { offsetsOfWord } from '../../syntax/names';
import { isReference } from '../../syntax/references';
import { contains, nodeAt } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

/** The name that a read starts with: the `Config` of `Config.getInstance()`. */
export function rootOf(read: ts.Expression): ts.Expression {
  return chainRootOf(ts.isCallExpression(read) ? read.expression : read);
}

/** The imports and constants that nothing names but these reads, in code or in JSDoc. */
export function bindingsOnlyOf(reads: ts.Expression[]): ts.NamedDeclaration[] {
  return [...groupBy(reads.map(rootOf), declarationOf)].flatMap(([binding, roots]) => {
    if (!binding || isDeclaredExported(binding) || ts.isClassLike(binding) || ts.isFunctionLike(binding))
      return [];
    const file = binding.getSourceFile();
    const isOther = (offset: number) => {
      const name = nodeAt(file, offset);
      if (name.getStart() !== offset || roots.includes(name as ts.Expression)) return false;
      if (
        contains(ts.isImportClause(binding) ? binding.name! : binding, name) ||
        ts.isImportSpecifier(name.parent)
      )
        return false;
      return (isReference(name) || ts.isExportSpecifier(name.parent)) && declarationOf(name) === binding;
    };
    return [...offsetsOfWord(file.text, binding.name!.getText())].some(isOther) ? [] : binding;
  });
}

/** The `config` of a statement `const config = Config.getInstance()` that says nothing more. */
export function constantHolding({ parent }: ts.Node): ts.VariableDeclaration | undefined {
  const isSole =
    isConstDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    (parent.parent as ts.VariableDeclarationList).declarations.length === 1;
  return isSole && ts.isVariableStatement(parent.parent.parent) ? parent : undefined;
}

/** It declares a variable or refers to one, so that a new variable of its name would hide it or be hidden. */
export function isVariableName(node: ts.Node): node is ts.Identifier {
  return isReference(node) || (ts.isIdentifier(node) && declarationOf(node)?.name === node);
}
