import { isAccess, isPlainAssignment, wrapped } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../subject';
import { valueBehind } from './nearby';

/** What a test puts in the place of a class. `at` is the line that a person would change. */
export type Double = Written | Automock | { kind: 'unreadable'; at: ts.Node };

interface Written {
  kind: 'written';
  at: ts.Node;
  value: ts.Expression | ts.ClassDeclaration;
  /** Its name among the exports of a mock. */
  entry?: ts.Node;
}

/** The runner derives it from the real module. */
export interface Automock {
  kind: 'automock';
  at: ts.Node;
  module: string;
  exportName: string;
  /** Undefined where the runner's config asks for it. */
  call?: ts.CallExpression;
}

/** The double that an expression gives. There is none where that is the real class, as when a test puts it back. */
export function written(subject: Subject, expression: ts.Expression, entry?: ts.Node): Double[] {
  const value = valueBehind(expression);
  const at = ts.isClassDeclaration(value) ? (value.name ?? value) : value;
  return isReal(subject, value) ? [] : [{ kind: 'written', at, value, entry }];
}

function isReal({ uses }: Subject, value: ts.Node): boolean {
  if (isAccess(value) && /Actual|importOriginal/.test(valueBehind(value.expression).getText())) return true;
  return uses.some(({ node }) => {
    if (node.getSourceFile() !== value.getSourceFile()) return false;
    const { parent } = wrapped(node);
    return (
      node === value ||
      (isPlainAssignment(parent) &&
        parent.right === wrapped(node) &&
        parent.left.getText() === value.getText())
    );
  });
}
