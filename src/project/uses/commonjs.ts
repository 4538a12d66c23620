import { memoize } from '../../syntax/memoize';
import { commonJsExportName, isMergedIntoExports } from '../module-syntax';
import { isAssignment } from '../../syntax/expressions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

/** The expression that a declaration of a CommonJS export is given. */
export function commonJsValueOf(declaration: ts.Node): ts.Node | undefined {
  let value: ts.Node | undefined;
  if (ts.isShorthandPropertyAssignment(declaration)) value = declaration.name;
  else if (ts.isPropertyAssignment(declaration)) value = declaration.initializer;
  else if (isAssignment(declaration)) value = declaration.right;
  else if (ts.isCallExpression(declaration))
    value = findAll(declaration, ts.isReturnStatement)[0]?.expression;
  else if (isAssignment(declaration.parent ?? declaration))
    value = (declaration.parent as ts.BinaryExpression).right;
  return value && commonJsExportName(value) !== undefined ? value : undefined;
}

/** The modules and objects whose members a file copies into its exports. */
export const mergedExportsOf = memoize(
  (file: ts.SourceFile) => findAll(file, isMergedIntoExports, (node) => !ts.isFunctionLike(node)),
  new WeakMap(),
);
