import { accessedName, isAccess, isAssignment, isReference, isThis, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Subject } from '../subject';
import type { Reach } from './reach';

/** Globals that give the same, and change nothing outside their arguments, whenever they are called. */
const TIMELESS =
  /^(?:(?:Weak)?(?:Map|Set)|\w*Array|ArrayBuffer|Object|String|Number|Boolean|BigInt|Symbol|RegExp|JSON|Math|Promise|\w*Error|parse(?:Int|Float)|is(?:NaN|Finite)|undefined|NaN|Infinity|arguments|Reflect)$/;

/** The first thing in the code whose outcome may depend on when it runs. */
export function effectIn(subject: Subject, reach: Reach): ts.Node | undefined {
  return [...reach.keys()].find((node) => {
    if (isAssignment(node)) return isOutside(subject, rootOf(node.left), reach);
    if (isAccess(node)) return accessedName(node) === 'random';
    return isReference(node) && isOutside(subject, node, reach) && !isSettled(subject, node);
  });
}

function rootOf(expression: ts.Expression): ts.Expression {
  const bare = unwrap(expression);
  return isAccess(bare) ? rootOf(bare.expression) : bare;
}

function isOutside({ checker, meanings, node: own }: Subject, node: ts.Node, reach: Reach): boolean {
  if (isThis(node) || !ts.isIdentifier(node) || meanings.of(node) === own) return false;
  const declaration = (
    checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node)
  )?.valueDeclaration;
  return !declaration || !reach.has(declaration) || ts.isFunctionLike(declaration);
}

/** A constant primitive, an enum, or a function or class whose code is followed in its turn. */
function isSettled({ checker, meanings }: Subject, name: ts.Identifier): boolean {
  const declaration = meanings.of(name);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return TIMELESS.test(name.text);
  if (ts.isFunctionDeclaration(declaration) || ts.isEnumDeclaration(declaration)) return true;
  if (ts.isClassLike(declaration)) return ts.isNewExpression(name.parent) || !isAccess(name.parent);
  const isConstant =
    ts.isVariableDeclaration(declaration) &&
    (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
  const type = checker.getTypeAtLocation(name);
  return (
    isConstant &&
    (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Any)) || type.getCallSignatures().length > 0)
  );
}
