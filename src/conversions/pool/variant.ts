import { pathOf } from '../../source/parse';
import { ts } from '../../source/typescript';
import type { Block } from '../shared/class-body';
import { hiddenName } from '../shared/member-names';
import { method, type Method } from '../shared/members';
import type { Subject } from '../subject';

/** The ways in which a pooled class gives up some of its looks to compile. */
export interface Variant {
  /** Adds no private instance member, which would keep object literals from standing in for the class. */
  structural: boolean;
  /** Spells out types that the compiler inferred from the constructor, and keeps assignments from narrowing. */
  explicit: boolean;
}

/** A private method that works on one instance. */
export interface Helper {
  name: string;
  call(receiver: string, args?: string): string;
  write(member: Pick<Method, 'parameters' | 'body'> & { returns?: string }): Block;
}

export function helperNamed(subject: Subject, { structural }: Variant, wish: string): Helper {
  const name = hiddenName(subject, wish, structural ? 'static' : 'instance');
  const shape = structural ? { takesThis: true, generic: true } : { instance: true };
  return {
    name,
    call: (receiver, args = '') =>
      structural
        ? `${subject.self}.${name}.call(${receiver}${args && `, ${args}`})`
        : `${receiver}.${name}(${args})`,
    write: (member) => method(subject, { name, hidden: true, returns: 'void', ...shape, ...member }),
  };
}

/** Whether a field with no initializer is a property from the start, as it is in JavaScript. */
export function definesFields({ project }: Subject, node: ts.Node): boolean {
  if (node.flags & ts.NodeFlags.JavaScriptFile) return true;
  const options = project.configs.of(pathOf(node))?.options;
  return !options || (options.useDefineForClassFields ?? (options.target ?? 0) >= ts.ScriptTarget.ES2022);
}

export function hasGlobal({ checker }: Subject, name: string): boolean {
  return checker.resolveName(name, undefined, ts.SymbolFlags.Value, false) !== undefined;
}

/** `#name` needs ES2015, and below ES2022 helpers that an imported tslib may not have. */
export function allowsHashFields({ project, node, style, concessions }: Subject): boolean {
  const options = project.configs.of(pathOf(node))?.options;
  if (concessions.publicState) return false;
  if (style.hashPrivate || !options) return true;
  return (options.target ?? 0) >= (options.importHelpers ? ts.ScriptTarget.ES2022 : ts.ScriptTarget.ES2015);
}
