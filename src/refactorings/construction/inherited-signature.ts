import { baseOf, constructorOf, visibilityOf, type ClassNode } from '../../syntax/classes';
import { minArgumentCountOf } from '../../syntax/compiler-internals';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { instanceType } from '../writing/members';
import { typeText } from '../writing/type-text';
import { areUntyped, parameterNames, type Parameter, type Signature } from './parameters';
import { staticSideOf } from '../../analysis/static-side';

/** The signature of a class that has no constructor of its own. Its base's types need not be in scope. */
export function inheritedSignature(
  subject: Subject,
  readsArguments: (declaration: ts.Node) => boolean,
): Signature {
  const signatures = staticSideOf(subject).getConstructSignatures();
  const written = signatures.map((signature) => parametersOf(subject, signature));
  const widest = written.find((candidate) => written.every((other) => subsumes(candidate, other)));
  const isResolved = reachesConstructor(subject.checker, subject.node);
  const isKnown =
    isResolved && !signatures.some(({ declaration }) => declaration && readsArguments(declaration));
  const isNameable = (parameters: Parameter[]) =>
    subject.style.javascript || parameters.every(({ type }) => type !== undefined);
  if (isKnown && widest && isNameable(widest)) return { parameters: widest, overloads: [] };

  const { constructions, descendants } = subject;
  const isAlwaysBare = constructions.length > 0 && constructions.every((call) => !call.arguments?.length);
  if (isAlwaysBare && descendants.length === 0 && !(isKnown && widest))
    return { parameters: [], overloads: [] };
  if (isKnown && !widest) {
    const parameters = [
      { name: 'args', rest: true, type: subject.style.javascript ? undefined : 'unknown[]' },
    ];
    return { parameters, overloads: written.map((overload) => ({ parameters: overload })) };
  }

  const base = baseOf(subject.node)!;
  const isPublic = signatures.every(
    ({ declaration }) => !declaration || visibilityOf(declaration) === 'public',
  );
  // Until its base is installed, the compiler lets a class take no arguments, whatever the base is said to take.
  const isBaseInTheWay =
    !isResolved && constructions.length === 0 && !!subject.concessions.constructorNeededAt;
  const isThroughBase =
    isPublic && !isBaseInTheWay && /^[\p{ID_Continue}$.]+$/u.test(base.expression.getText());
  const all = `ConstructorParameters<typeof ${isThroughBase ? base.getText() : instanceType(subject)}>`;
  const parameters =
    isKnown && widest && !widest.some(({ rest, type }) => rest && !type)
      ? widest.map((parameter, index) => ({
          ...parameter,
          type: parameter.type ?? (isPublic ? `${all}[${index}]` : undefined),
        }))
      : [{ name: 'args', rest: true, type: isPublic ? all : undefined }];
  return { parameters, overloads: [], needsPublicConstructor: isPublic && !isThroughBase };
}

function parametersOf(subject: Subject, signature: ts.Signature): Parameter[] {
  const { checker } = subject;
  const symbols = signature.parameters.filter(
    ({ valueDeclaration }) => valueDeclaration && ts.isParameter(valueDeclaration),
  );
  const declarations = symbols.map(({ valueDeclaration }) => valueDeclaration as ts.ParameterDeclaration);
  const names = parameterNames(declarations, subject.self);
  return declarations.map((declaration, index) => {
    const rest = declaration.dotDotDotToken !== undefined;
    const optional = !rest && (areUntyped(declarations) || index >= minArgumentCountOf(signature));
    const allowAny = /\bany\b/.test(declaration.type?.getText() ?? '');
    const type = typeText(subject, checker.getTypeOfSymbol(symbols[index]!), { optional, allowAny });
    return { name: names[index]!, type, optional, rest, declaration };
  });
}

/** Whether every call that fits `narrow` fits `wide`. */
function subsumes(wide: Parameter[], narrow: Parameter[]): boolean {
  const fits = (parameter: Parameter, other: Parameter | undefined) =>
    other
      ? parameter.type === other.type &&
        parameter.type !== undefined &&
        parameter.rest === other.rest &&
        (parameter.optional || !other.optional)
      : parameter.optional;
  return (
    wide === narrow ||
    (wide.length >= narrow.length && wide.every((parameter, index) => fits(parameter, narrow[index])))
  );
}

/** False when the chain of bases ends in one that does not resolve, such as one of Node's. */
function reachesConstructor(checker: ts.TypeChecker, node: ClassNode, seen = new Set<ClassNode>()): boolean {
  const base = baseOf(node);
  if (!base || constructorOf(node) || node.members.some(ts.isConstructorDeclaration)) return true;
  const type = checker.getTypeAtLocation(base.expression);
  if (type.flags & ts.TypeFlags.Any || seen.has(node)) return false;
  const declaration = type.getSymbol()?.valueDeclaration;
  return (
    !declaration || !ts.isClassLike(declaration) || reachesConstructor(checker, declaration, seen.add(node))
  );
}
