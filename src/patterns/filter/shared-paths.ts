// Whether `a.b[c]` leads to a place that all callers share.
import { rootOf, valuesGivenTo } from './clue';
import { declarationsOf, isFunction, isModuleName, isVariable } from './declarations';
import { isOnlyLocal } from './locals';
import { isInstanceMember, isStaticMember, type Piece } from './pieces';
import { classNamesIn, codeOf, type Sketch } from './sketch';

export const GLOBAL = /^(?:globalThis|window|global|self|exports|module)$/;

/** Its class, or what one of its own methods gives. */
const THROUGH_THIS = /\.constructor\b|^[^.]*\.[^.[]*\(\s*\)/;

/** Whether a path starts at a class, a module's variable or the global object. */
export function isSharedPath(sketch: Sketch, piece: Piece, target: string): boolean {
  const first = rootOf(target);
  if (first === 'this') return isSharedThis(sketch, piece) || THROUGH_THIS.test(target);
  if (GLOBAL.test(first) || /^\(*new\.target\b/.test(target)) return true;
  const isOfClass = first !== target && classNamesIn(sketch).has(first);
  if (!(isOfClass || isModuleName(sketch, first)) || isOnlyLocal(sketch, piece, first)) return false;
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
export function isSharedAlias(sketch: Sketch, piece: Piece, alias: string): boolean {
  const names = new Map([[alias, piece.end]]);
  for (const [name, before] of names)
    for (const { path, offset } of valuesGivenTo(sketch, piece, name, before).reverse()) {
      if (isSharedPath(sketch, piece, `${path}.`)) return true;
      const root = rootOf(path);
      if (root !== 'this' && root !== 'new' && !names.has(root)) names.set(root, offset);
    }
  return false;
}
