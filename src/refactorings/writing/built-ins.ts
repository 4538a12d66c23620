import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';

/** Whether the library has a global, or a member of one. */
export function hasBuiltIn({ checker }: Subject, name: string, member?: string): boolean {
  const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
  return (
    symbol !== undefined && (!member || checker.getTypeOfSymbol(symbol).getProperty(member) !== undefined)
  );
}

/** A global such as `Error`, spelled so that the file's own namesake does not get in its way. */
export function builtIn({ checker, node }: Subject, name: string): string {
  const resolveAt = (place?: ts.Node) =>
    checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Type, false);
  return resolveAt(node.members[0] ?? node) === resolveAt() ? name : `globalThis.${name}`;
}
