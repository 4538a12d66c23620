// What the project's compiler options and library let the generated code use.
import { pathOf } from '../../syntax/parse';
import { isStrictAbout } from '../../project/compiler-options';
import { isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { builtIn, hasBuiltIn } from '../writing/built-ins';
import type { Subject } from '../../analysis/subject';

/** Whether a field with no initializer is a property from the start, as it is in JavaScript. */
export function definesFields({ project }: Subject, node: ts.Node): boolean {
  const options = project.configs.of(pathOf(node))?.options;
  if (!options || isJavaScript(node)) return true;
  return options.useDefineForClassFields ?? (options.target ?? 0) >= ts.ScriptTarget.ES2022;
}

export function checksNulls({ program }: Subject): boolean {
  return isStrictAbout(program, 'strictNullChecks');
}

/** An expression for all the keys of an object. */
export function ownKeys(subject: Subject, object: string): string {
  return hasBuiltIn(subject, 'Reflect')
    ? `${builtIn(subject, 'Reflect')}.ownKeys(${object})`
    : `${builtIn(subject, 'Object')}.getOwnPropertyNames(${object})`;
}
