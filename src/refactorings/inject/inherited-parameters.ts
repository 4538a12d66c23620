import { lineageOf } from '../../analysis/lineage';
import { lastName } from '../../patterns/syntax/nodes';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { ANY_MEANING, referencesIn } from '../../syntax/references';
import { isJavaScript } from '../../syntax/tree';
import { topLevelOf } from '../../project/top-level';
import { ts } from '../../syntax/typescript';
import { readsArguments } from '../construction/signature';
import { parametersOf } from './lists';
import { isPublicApi } from './obstacles';
import type { ReferenceIndex } from './references';

/** A parameter that a new constructor takes only to pass it to `super`. */
export interface InheritedParameter {
  name: string;
  text: string;
  isOptional: boolean;
}

/** What a class with no constructor has to declare once it gains one. Undefined if that cannot be written out. */
export function inheritedParametersOf(
  index: ReferenceIndex,
  node: ClassNode,
): InheritedParameter[] | undefined {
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
    meaningOf(text, owner) === meaningOf(text, node) &&
    topLevelOf(owner.getSourceFile()).has(text) === topLevelOf(node.getSourceFile()).has(text);
  const base = node.heritageClauses![0]!.types[0]!.getText();
  return parameters.map((parameter, position) => {
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : `options${position || ''}`;
    const isOptional = parameters.slice(position).every((later) => later.questionToken ?? later.initializer);
    const isCopied = parameter.type && referencesIn(parameter.type).every(isInScope);
    const type = isCopied ? parameter.type.getText() : `ConstructorParameters<typeof ${base}>[${position}]`;
    return { name, isOptional, text: isJavaScript(node) ? name : `${name}${isOptional ? '?' : ''}: ${type}` };
  });
}
