import { lineageOf } from '../../analysis/lineage';
import { lastName, type Func } from '../../patterns/syntax/nodes';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { ANY_MEANING, referencesIn } from '../../syntax/references';
import { isJavaScript } from '../../syntax/tree';
import { topLevelOf } from '../../project/top-level';
import { ts } from '../../syntax/typescript';
import { readsArguments } from '../construction/signature';
import { parametersOf } from './lists';
import { isPublicApi } from './outside-callers';
import type { ReferenceIndex } from './references';

/** A parameter that a new constructor or a wrapper takes only to pass it on. */
interface ForwardingParameter {
  name: string;
  text: string;
  isOptional: boolean;
}

/** What a class with no constructor has to declare once it gains one. Undefined if that cannot be written out. */
export function inheritedParametersOf(
  index: ReferenceIndex,
  node: ClassNode,
): ForwardingParameter[] | undefined {
  const { checker } = index.referencesOf(node)!;
  const { classes, opaque } = lineageOf(checker, node);
  const owner = classes.find(constructorOf);
  const constructor = owner && constructorOf(owner);
  if (!constructor) {
    // Where no construction is in sight, nothing says what the base takes.
    const calls = opaque ? index.constructorCallsOf(node) : [];
    const isKnown = calls.length > 0 && !isPublicApi(node, index);
    const isBare =
      !opaque ||
      ((isKnown || /Emitter$|^EventTarget$/.test(lastName(opaque.expression))) &&
        calls.every((call) => !call.arguments?.length));
    return isBare ? [] : undefined;
  }
  const isOverloaded = owner.members.filter(ts.isConstructorDeclaration).length > 1;
  const parameters = parametersOf(constructor);
  if (isOverloaded || readsArguments(constructor) || parameters.some(({ dotDotDotToken }) => dotDotDotToken))
    return undefined;
  const base = node.heritageClauses![0]!.types[0]!.getText();
  const typeAt = (position: number) => `ConstructorParameters<typeof ${base}>[${position}]`;
  return forwardingParametersOf(checker, constructor, node, typeAt);
}

/** A function's parameters, as code at another place can declare them. `typeAt` stands in for a type that is not in scope. */
export function forwardingParametersOf(
  checker: ts.TypeChecker,
  func: Func,
  place: ts.Node,
  typeAt: (position: number) => string,
): ForwardingParameter[] {
  const meaningOf = (name: string, at: ts.Node) => {
    const symbol = checker.resolveName(name, at, ANY_MEANING, false);
    return (
      symbol &&
      (symbol.flags & ts.SymbolFlags.Alias
        ? checker.getAliasedSymbol(symbol)
        : checker.getExportSymbolOfSymbol(symbol))
    );
  };
  const isInScope = ({ text }: ts.Identifier) =>
    meaningOf(text, func) === meaningOf(text, place) &&
    topLevelOf(func.getSourceFile()).has(text) === topLevelOf(place.getSourceFile()).has(text);
  const parameters = parametersOf(func);
  return parameters.map((parameter, position) => {
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : `options${position || ''}`;
    const isOptional = parameters.slice(position).every((later) => later.questionToken ?? later.initializer);
    const isCopied = parameter.type && referencesIn(parameter.type).every(isInScope);
    const type = isCopied ? parameter.type.getText() : typeAt(position);
    return {
      name,
      isOptional,
      text: isJavaScript(place) ? name : `${name}${isOptional ? '?' : ''}: ${type}`,
    };
  });
}
