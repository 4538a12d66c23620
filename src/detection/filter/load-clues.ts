// The pieces that make an object and keep it as their module loads.
import { groupBy } from '../../source/group-by';
import { makesObject } from './declarations';
import { isInstanceMember, isStaticMember, withoutBrackets, type Piece, type Scope } from './pieces';
import { classNamesIn, codeOf, constructionsIn, perSketch, type Sketch } from './sketch';

/** A number, a string, an empty collection or a function. */
export const PLAIN = `\\s*(?:[-+!\\d"]|(?:true|false|null|undefined|void 0|\\[\\s*\\]|\\{\\s*\\})\\s*[;,)}]|function\\b[^(]*\\([^)]|(?:async\\s*)?(?:\\([^()]*\\)|\\w+)\\s*(?::[^=;(]*)?=>)`;

const STORES =
  /=(?![=>])|^export\s+default\b(?!\s*(?:abstract|async|class|function)\b)|\bstatic\s*\{|^[\w$.]*(?:efine_?[pP]roperty|publicField|\.set|\.push)\s*\(/;
const STORES_PLAIN = new RegExp(`^[^=]*=(?!\\s*[[{])(?:${PLAIN}|\\s*class\\b)[^,]*$`);

export function storesOnLoad(sketch: Sketch): Piece[] {
  const within = ({ pieces, kind }: Scope): Piece[] =>
    pieces.flatMap((piece) => {
      const isClue =
        kind !== 'function' &&
        !isInstanceMember(piece) &&
        storesNew(sketch, piece) &&
        !isMereConstant(sketch, piece);
      return [...(isClue ? [piece] : []), ...piece.inner.flatMap(within)];
    });
  return sketch.root && sketch.constructions.length > 0 ? within(sketch.root()) : [];
}

function storesNew(sketch: Sketch, piece: Piece): boolean {
  const mayMake =
    piece.inner.length > 0 ? /\bnew\b|\}\s*\)?\s*\(\s*\)/.test(piece.head) : makesObject(sketch)(piece);
  if (!mayMake || !STORES.test(piece.head)) return false;
  const outer = withoutBrackets(piece.head);
  // A store may stand in brackets: `a || (a = new A())`.
  if (!STORES.test(outer) && !/^[(!]|(?:\|\||\?\?)\s*\(/.test(outer)) return false;
  return !STORES_PLAIN.test(outer) || /\}\s*\(/.test(outer);
}

const CONSTANT =
  /^(?:(?:export|public|private|protected)\s+)?(?:const|static(?:\s+readonly)?)\s+#?[\w$]+\s*(?::[^=]*)?=\s*new\s+[\w$.]+\s*[(<][^=]*$/;

/**
 * An object of another file's class. In a variable, it is listed only if it is the only one of that class; in a static
 * field, only if something there is called an instance or can be replaced by a subclass.
 */
function isMereConstant(sketch: Sketch, piece: Piece): boolean {
  const [made] = constructionsIn(sketch, piece);
  if (!made || classNamesIn(sketch).has(made.name) || /^(?:this|class)$/.test(made.name)) return false;
  if (!CONSTANT.test(codeOf(sketch, piece))) return false;
  return isStaticMember(piece)
    ? !mayWrapInstance(piece.scope)
    : constructionsByName(sketch).get(made.name)!.length > 1;
}

const constructionsByName = perSketch(({ constructions }) => groupBy(constructions, ({ name }) => name));

function mayWrapInstance({ owner, pieces }: Scope): boolean {
  return (
    /\babstract\b/.test(owner!.head) ||
    pieces.some(({ head }) => /^[^(=]*(?:inst|singleton|current|ambient)/i.test(head))
  );
}
