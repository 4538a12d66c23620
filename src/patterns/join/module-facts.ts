// What one file declares, exports and constructs, as plain data. The join answers from this, and parses nothing.
import { anchorOf } from '../../syntax/classes';
import type { Place } from '../../syntax/model';
import { placeOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import { classOf, nameNodeOf, nameOf } from '../syntax/classes';
import { exportsIn, referenceOf, starExportsIn, type Reference } from '../syntax/exports';
import { isCreation } from '../syntax/holdings';
import { allIn, callTaking, isFunc } from '../syntax/nodes';

export interface Declared {
  name: string;
  place: Place;
  isClass: boolean;
}

/** A class of this file, or the way to one of another. */
export type Target = { declared: Declared } | { reference: Reference };

export interface ModuleFacts {
  /** It is no module, so its classes are global. */
  isScript: boolean;
  classes: Declared[];
  exports: { name: string; target: Target }[];
  /** The specifiers of `export * from`. */
  starExports: string[];
  /** One for each `new`. */
  constructions: Target[];
}

export function moduleFactsOf(file: ts.SourceFile): ModuleFacts {
  const classes = [...allIn(file, ts.isClassLike), ...allIn(file, isFunc).filter((func) => classOf(func))];
  return {
    isScript: !ts.isExternalModule(file) && !/\brequire\s*\(/.test(file.text),
    classes: classes.map(declaredOf),
    exports: exportsIn(file).flatMap(({ name, node }) => {
      const target = targetOf(node);
      return target ? { name, target } : [];
    }),
    starExports: starExportsIn(file),
    constructions: allIn(file, ts.isNewExpression)
      .filter(isCreation)
      .flatMap(({ expression }) => targetOf(expression) ?? []),
  };
}

export function targetOf(expression: ts.Node): Target | undefined {
  const own = classOf(expression);
  if (own) return { declared: declaredOf(own) };
  const reference = referenceOf(expression);
  return reference && { reference };
}

export function declaredOf(node: ts.Node): Declared {
  // An anonymous class that is registered under a token goes by that token.
  const token =
    ts.isClassExpression(node) && !node.name ? callTaking(node)?.arguments?.find(ts.isIdentifier) : undefined;
  const anchor = nameNodeOf(node) ?? (ts.isClassLike(node) ? anchorOf(node) : (node.getFirstToken() ?? node));
  return { name: token?.text ?? nameOf(node), place: placeOf(anchor), isClass: ts.isClassLike(node) };
}
