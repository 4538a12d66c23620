// Code that treats a class as an object, and so notices a new static property.
import { isPlainAssignment, unwrap, wrapped } from '../../syntax/expressions';
import { targetAt } from '../../syntax/references';
import { implicitSelvesIn } from '../../syntax/self';
import { findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';

const FREEZING = /^(?:Object\.freeze|deepFreeze)$/;
const SEALING = /^Object\.(?:seal|preventExtensions)$/;
const LISTING = /^Object\.(?:keys|values|entries)$/;
const PASSES_STATICS_ON = /setPrototypeOf|__proto__|getOwnProperty|ownKeys|statics/i;

/** Whether the class is frozen or sealed, so that it can gain no property once it is defined. */
export function isLocked(subject: Subject): boolean {
  return valuesOf(subject).some(locks);
}

/** Whether some code goes through the class's static fields, as it may with an enumeration. */
export function isListed(subject: Subject): boolean {
  return valuesOf(subject).some(lists);
}

/** Whether a mention of the class only locks it or lists its statics, and hands it to nobody. */
export function keepsToStatics(value: ts.Node): boolean {
  return lists(value) || (locks(value) && ts.isExpressionStatement(wrapped(value).parent.parent));
}

/** For a static that is to be assigned once the class is defined. Freezing leaves only a `#name` writable. */
export function refuseFrozenField(subject: Subject, field: string): void {
  const frozen = !field.startsWith('#') && valuesOf(subject).find((value) => isGivenTo(value, FREEZING));
  if (frozen)
    refuse(
      frozen,
      'frozen-class',
      `${subject.name} is frozen here, so its ${field} could not be assigned. Use Object.seal in place of Object.freeze.`,
    );
}

/** The `wrapper.prototype = target.prototype` of a decorator that gives a function in place of the class and its statics. */
export function wrappingByDecorator(subject: Subject): ts.Node | undefined {
  return decoratorsOf(subject)
    .filter((code) => !PASSES_STATICS_ON.test(code.getText()))
    .flatMap((code) => findAll(code, isPlainAssignment))
    .find(({ left, right }) => [left, right].every((side) => side.getText().endsWith('.prototype')));
}

function locks(value: ts.Node): boolean {
  return isGivenTo(value, FREEZING) || isGivenTo(value, SEALING);
}

function lists(value: ts.Node): boolean {
  const { parent } = wrapped(value);
  return ts.isForInStatement(parent) || ts.isSpreadAssignment(parent) || isGivenTo(value, LISTING);
}

function isGivenTo(value: ts.Node, callee: RegExp): boolean {
  const { parent } = wrapped(value);
  return ts.isCallExpression(parent) && callee.test(parent.expression.getText());
}

/** The expressions that stand for the class: its names, `this` in a static, and a decorator's parameter. */
function valuesOf(subject: Subject): ts.Node[] {
  const { node, uses } = subject;
  return [
    ...(ts.isClassExpression(node) ? [node] : []),
    ...uses.map((use) => use.node),
    ...implicitSelvesIn(node),
    ...decoratorsOf(subject).flatMap(targetsIn),
  ];
}

/** The mentions of a decorator's first parameter. */
function targetsIn(code: ts.SignatureDeclaration): ts.Node[] {
  const target = code.parameters[0]?.name.getText();
  return findAll(code, ts.isIdentifier).filter(({ text }) => text === target);
}

/** The functions that decorate the class: for `@factory()`, the one that it gives. */
function decoratorsOf({ checker, node }: Subject): ts.SignatureDeclaration[] {
  return (ts.getDecorators(node) ?? []).flatMap(({ expression }) => {
    const written = unwrap(expression);
    const isFactory = ts.isCallExpression(written);
    const code = targetAt(checker, isFactory ? written.expression : written)?.valueDeclaration;
    const functions = code ? subtreeOf(code).filter(ts.isFunctionLike) : [];
    return functions[isFactory ? 1 : 0] ?? [];
  });
}
