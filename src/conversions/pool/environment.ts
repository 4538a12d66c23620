// What the project's compiler options and library let the generated code use.
import { pathOf } from '../../source/parse';
import { isJavaScript } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Subject } from '../subject';

/** Whether a field with no initializer is a property from the start, as it is in JavaScript. */
export function definesFields({ project }: Subject, node: ts.Node): boolean {
  const options = project.configs.of(pathOf(node))?.options;
  if (!options || isJavaScript(node)) return true;
  return options.useDefineForClassFields ?? (options.target ?? 0) >= ts.ScriptTarget.ES2022;
}

/** `#name` needs ES2015, and below ES2022 helpers that an imported tslib may not have. */
export function allowsHashFields({ project, node, style, concessions }: Subject): boolean {
  const options = project.configs.of(pathOf(node))?.options;
  if (concessions.publicState) return false;
  if (style.hashPrivate || !options) return true;
  return (options.target ?? 0) >= (options.importHelpers ? ts.ScriptTarget.ES2022 : ts.ScriptTarget.ES2015);
}

export function checksNulls({ program }: Subject): boolean {
  const { strict, strictNullChecks = strict } = program.getCompilerOptions();
  return strictNullChecks === true;
}

/** Whether the library has a global, or a member of one. */
export function hasBuiltIn({ checker }: Subject, name: string, member?: string): boolean {
  const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
  return (
    symbol !== undefined && (!member || checker.getTypeOfSymbol(symbol).getProperty(member) !== undefined)
  );
}

/** A global such as `Error`, spelled so that the file's own namesake does not get in its way. */
export function builtIn({ checker, node }: Subject, name: string): string {
  const resolveAt = (place?: ts.Node) => checker.resolveName(name, place, ts.SymbolFlags.Value, false);
  return resolveAt(node.members[0] ?? node) === resolveAt() ? name : `globalThis.${name}`;
}

/** An expression for all the keys of an object. */
export function ownKeys(subject: Subject, object: string): string {
  return hasBuiltIn(subject, 'Reflect')
    ? `${builtIn(subject, 'Reflect')}.ownKeys(${object})`
    : `${builtIn(subject, 'Object')}.getOwnPropertyNames(${object})`;
}
