// The globals and environment variables that tests set for the code that they run.
import { accessedName, isAccess, isPlainAssignment, unwrap } from '../../syntax/expressions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { calledName } from './nearby';

const HOLDS_GLOBALS = /^(?:global|globalThis|window|process\.env)$/;

/** The `app` of `window.app`, and the `PORT` of `process.env.PORT`. */
export function globalNameOf(node: ts.Node): string | undefined {
  return isAccess(node) && HOLDS_GLOBALS.test(unwrap(node.expression).getText())
    ? accessedName(node)
    : undefined;
}

/** The first place where a file sets one of some globals. */
export function settingOf(file: ts.SourceFile, names: string[]): ts.Node | undefined {
  return findAll(file, (node) => names.includes(nameSetBy(node) ?? ''))[0];
}

function nameSetBy(node: ts.Node): string | undefined {
  if (isPlainAssignment(node)) return globalNameOf(unwrap(node.left));
  if (!ts.isCallExpression(node)) return undefined;
  const [first, second] = node.arguments;
  const isDefined =
    first && calledName(node) === 'defineProperty' && HOLDS_GLOBALS.test(unwrap(first).getText());
  const name = /^stub(?:Global|Env)$/.test(calledName(node)) ? first : isDefined && second;
  return name && ts.isStringLiteralLike(name) ? name.text : undefined;
}
