import { constructorOf } from '../../syntax/classes';
import { declaredName, modifierOf } from '../../syntax/declarations';
import {
  asThisAccess,
  isAccess,
  isPlainAssignment,
  isPrimitiveLiteral,
  isStep,
  unwrap,
  wrapped,
  writeTo,
} from '../../syntax/expressions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { instanceFields, lineageOf } from '../lineage';
import type { Subject } from '../subject';
import { calledName } from './nearby';

/**
 * Whether one instance can be told from another: by what it holds, or by what making it does. With `sameArguments`,
 * from another that was given the same.
 */
export function hasState({ checker, node }: Subject, { sameArguments = false } = {}): boolean {
  const { classes, opaque } = lineageOf(checker, node);
  return (
    opaque !== undefined ||
    classes.some((owner) => {
      const { parameters = [], body } = constructorOf(owner) ?? {};
      const accesses = findAll(owner, isAccess).filter(asThisAccess);
      return (
        !parameters.every((parameter) => sameArguments && isFixedPrimitive(parameter)) ||
        body?.statements.some((statement) => !/^super\(\);?$/.test(statement.getText())) ||
        !instanceFields(owner).every(isConstant) ||
        accesses.some((access) => writeTo(access) ?? isStep(access.parent))
      );
    })
  );
}

function isFixedPrimitive(parameter: ts.ParameterDeclaration): boolean {
  const flags = ts.getCombinedModifierFlags(parameter);
  const isOpen = flags & ts.ModifierFlags.Public && !(flags & ts.ModifierFlags.Readonly);
  return !isOpen && /^(?:string|number|boolean|bigint)$/.test(parameter.type?.getText() ?? '');
}

/** A field that is not public changes only where the class writes it. */
function isConstant(field: ts.PropertyDeclaration): boolean {
  const { initializer, name } = field;
  const isFixed =
    ts.isPrivateIdentifier(name) ||
    modifierOf(field, ts.SyntaxKind.ReadonlyKeyword) !== undefined ||
    modifierOf(field, ts.SyntaxKind.PrivateKeyword) !== undefined;
  return (
    initializer !== undefined &&
    (ts.isArrowFunction(initializer) || (isFixed && isPrimitiveLiteral(initializer)))
  );
}

const REPLACES_MEMBER = /^(?:spyOn|spy|stub|mock|method|replace\w*|assign|defineProperty)$/;
const TELLS_APART = /\.not\.(?:toBe|(?:to\.)?(?:be\.)?equal)\(|\bnot(?:Strict)?Equal\(/;

/** Whether a test gives an instance state of its own, by a spy or an assignment, or compares it with another. */
export function treatsAsItsOwn(construction: ts.NewExpression): boolean {
  const { parent } = wrapped(construction);
  const holder = ts.isVariableDeclaration(parent)
    ? declaredName(parent)
    : isPlainAssignment(parent) && parent.left.getText();
  const isInstance = (node: ts.Node) => node === construction || (!!holder && node.getText() === holder);
  return findAll(construction.getSourceFile(), (node) => ts.isIdentifier(node) || node === construction)
    .filter(isInstance)
    .map(wrapped)
    .some((value) => {
      const user = value.parent;
      if (isAccess(user)) return unwrap(user.expression) === unwrap(value) && writeTo(user) !== undefined;
      if (!ts.isCallExpression(user)) return false;
      return REPLACES_MEMBER.test(calledName(user)) || TELLS_APART.test(user.parent.parent.parent.getText());
    });
}
