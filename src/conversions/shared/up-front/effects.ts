import {
  declaredName,
  isConstDeclaration,
  isDeclaredExported,
  isStatic,
} from '../../../source/syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isFreezeCall,
  unwrap,
  wrapped,
  writeTo,
} from '../../../source/syntax/expressions';
import { isReference, symbolAt, targetAt } from '../../../source/syntax/references';
import { contains, findAll } from '../../../source/syntax/tree';
import { ts } from '../../../source/typescript';
import type { Subject } from '../../subject';
import { accessesOf } from '../dismantling/dismantle';
import type { Reach } from './reach';

/** Globals that give the same, and change nothing outside their arguments, whenever they are called. */
const TIMELESS =
  /^(?:(?:Weak)?(?:Map|Set|Ref)|\w*Array|ArrayBuffer|DataView|Object|String|Number|Boolean|BigInt|Symbol|RegExp|JSON|Math|Promise|Proxy|Reflect|\w*Error|EventTarget|AbortController|Text(?:En|De)coder|URL(?:SearchParams)?|structuredClone|parse(?:Int|Float)|is(?:NaN|Finite)|undefined|NaN|Infinity|arguments)$/;

/** The first thing in the code whose outcome may depend on when it runs. */
export function effectIn(subject: Subject, reach: Reach): ts.Node | undefined {
  return [...reach.keys()].find((node) => {
    if (!isReference(node) && !isAccess(node)) return false;
    return isReference(node) ? !isSettled(subject, node, reach) : isUnsettledMember(subject, node, reach);
  });
}

function isUnsettledMember(
  subject: Subject,
  access: ts.PropertyAccessExpression | ts.ElementAccessExpression,
  reach: Reach,
): boolean {
  if (access.getText() === 'Math.random') return true;
  const field = targetAt(subject.checker, access)?.valueDeclaration;
  if (!field || !ts.isPropertyDeclaration(field) || !isStatic(field)) return false;
  if (field.parent !== subject.node) return isMutable(field) || writeTo(access) !== undefined;
  // One of the class's own statics matters if other code can set it first.
  return accessesOf(subject, declaredName(field)).some((use) => writeTo(use) && !reach.has(use));
}

function isMutable(field: ts.PropertyDeclaration): boolean {
  return !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly);
}

/** A local, a constant, an enum, or a function or class whose code is followed in its turn. */
function isSettled({ checker, meanings, node: own }: Subject, name: ts.Identifier, reach: Reach): boolean {
  const local = symbolAt(checker, name)?.valueDeclaration;
  const owner = local && ts.findAncestor(local.parent, ts.isFunctionLike);
  if (local && (reach.has(local) || (owner && !contains(owner, own)))) return true;

  const declaration = meanings.of(name);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return TIMELESS.test(name.text);
  if (ts.isClassLike(declaration) || ts.isEnumDeclaration(declaration)) return true;
  if (ts.isFunctionDeclaration(declaration)) return declaration.body !== undefined;
  if (!isConstDeclaration(declaration)) return false;
  const type = checker.getTypeAtLocation(declaration.name);
  const isObject = (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Any)) !== 0;
  if (!declaration.initializer) return !isObject && ts.isVariableStatement(declaration.parent.parent);
  return !isObject || ts.isFunctionLike(unwrap(declaration.initializer)) || isFixedData(declaration);
}

/** Frozen, `as const`, or a literal that its own file only reads. */
function isFixedData(variable: ts.VariableDeclaration): boolean {
  const value = variable.initializer!;
  if (ts.isAssertionExpression(value) && ts.isConstTypeReference(value.type)) return true;
  if (ts.isCallExpression(value)) return isFreezeCall(value);
  const bare = unwrap(value);
  if (
    isDeclaredExported(variable) ||
    !(ts.isObjectLiteralExpression(bare) || ts.isArrayLiteralExpression(bare))
  )
    return false;
  const names = findAll(variable.getSourceFile(), isReference);
  return names.filter(({ text }) => text === variable.name.getText()).every(isOnlyRead);
}

const READING_METHODS = ['concat', 'filter', 'includes', 'indexOf', 'join', 'map', 'slice'];

function isOnlyRead(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent) || ts.isTypeQueryNode(parent)) return true;
  if (!isAccess(parent) || writeTo(parent)) return false;
  if (callOf(parent)) return READING_METHODS.includes(accessedName(parent) ?? '');
  return !isAccess(parent.parent) || isOnlyRead(parent);
}
