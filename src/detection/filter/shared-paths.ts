// Whether `a.b[c]` leads to a place that all callers share.
import { aliasesOf, rootOf } from './clue';
import { declarationsOf, isFunction, isVariable, moduleNamesIn } from './declarations';
import { isOnlyLocal } from './locals';
import { isInstanceMember, isStaticMember, type Piece } from './pieces';
import { classNamesIn, codeOf, type Sketch } from './sketch';

export const GLOBAL = /^(?:globalThis|window|global|self|exports|module)$/;

/** Whether a path starts at a class, a module's variable or the global object. */
export function isSharedPath(sketch: Sketch, piece: Piece, target: string): boolean {
  const first = rootOf(target);
  if (first === 'this') return isSharedThis(sketch, piece) || /\.constructor\b|^[^[]*\(\s*\)/.test(target);
  if (GLOBAL.test(first) || /^\(*new\.target\b/.test(target)) return true;
  const isOfClass = first !== target && classNamesIn(sketch).has(first);
  if (!(isOfClass || moduleNamesIn(sketch).has(first)) || isOnlyLocal(sketch, piece, first)) return false;
  return (
    isOfClass ||
    declarationsOf(sketch, first, piece).some(
      (declared) =>
        isVariable(declared) ||
        (isFunction(declared) && declared.scope.kind === 'module' && target.startsWith(`${first}(`)),
    )
  );
}

/** In a static member or a module's object, but not in a method or a constructor function. */
function isSharedThis(sketch: Sketch, piece: Piece): boolean {
  if (isStaticMember(piece)) return true;
  const isOfInstance =
    isInstanceMember(piece) ||
    piece.scope.kind === 'function' ||
    isFunction(piece) ||
    /^[\w$.]*\.prototype\b|^(?:var|let|const)\s+[\w$]+\s*=\s*function\b/.test(piece.head);
  return !isOfInstance || /\bstatic\b/.test(codeOf(sketch, piece));
}

/** `const all = A.all; all.set(…)`. */
export function sharedAliasesIn(sketch: Sketch, piece: Piece): Set<string> {
  const aliases = new Set<string>();
  for (const { name, path } of aliasesOf(sketch, piece))
    if (aliases.has(rootOf(path)) || isSharedPath(sketch, piece, `${path}.`)) aliases.add(name);
  return aliases;
}
