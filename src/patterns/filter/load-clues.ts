// The pieces that make an object and keep it as their module loads.
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import { saysHolder } from '../vocabulary';
import { declarationsOf, isModuleName, makersIn } from './declarations';
import { isInstanceMember, isStaticMember, withoutBrackets, type Piece, type Scope } from './pieces';
import { matchesAt, NAME } from './search';
import {
  classNamesIn,
  codeOf,
  constructionsIn,
  perSketch,
  piecesIn,
  tightCodeOf,
  type Sketch,
} from './sketch';

/** A number, a string, an empty collection or a function. */
export const PLAIN = `\\s*(?:[-+!\\d"]|(?:true|false|null|undefined|void\\s+0|\\[\\s*\\]|\\{\\s*\\})\\s*[;,)}]|function\\b[^(]*\\(\\s*[^)\\s]|(?:async\\s*)?(?:\\([^()]*\\)|\\w+\\b)\\s*(?::[^=;(]*)?=>)`;

const STORES =
  /=(?![=>])|^export\s+default\b(?!\s*(?:abstract|async|class|function)\b)|\bstatic\s*\{|^[\w$.]*(?:efine_?[pP]roperty|publicField|\.set|\.push)\s*\(/;
const MERGES_EXPORTS = /^Object\.assign\s*\(\s*(?:module\.)?exports\b/;
const STORES_PLAIN = new RegExp(`^[^=]*=(?!\\s*[[{])(?:${PLAIN}|\\s*(?:class|function)\\b)[^,]*$`);

export function storesOnLoad(sketch: Sketch): Piece[] {
  if (sketch.constructions.length === 0) return [];
  const stores = piecesIn(sketch).filter(
    (piece) =>
      piece.scope.kind !== 'function' &&
      !isInstanceMember(piece) &&
      (storesNew(sketch, piece) || storesInGlobal(sketch, piece)) &&
      !isMereConstant(sketch, piece) &&
      !isMereTable(sketch, piece) &&
      !isForeignResult(sketch, piece),
  );
  return withoutSurplusConstants(sketch, stores);
}

function storesNew(sketch: Sketch, piece: Piece): boolean {
  const mayMake =
    piece.inner.length > 0 ? /\bnew\b|\}\s*\)?\s*\(\s*\)/.test(piece.head) : makersIn(sketch).has(piece);
  if (mayMake && MERGES_EXPORTS.test(piece.head)) return true;
  if (!mayMake || !STORES.test(piece.head) || /^[\w$.]+\.prototype\s*=\s*new\s/.test(piece.head))
    return false;
  const outer = withoutBrackets(piece.head);
  // A store may stand in brackets: `a || (a = new A())`.
  if (!STORES.test(outer) && !/^[(!]|(?:\|\||\?\?)\s*\(/.test(outer)) return false;
  return !STORES_PLAIN.test(outer) || /\}\s*(?:\.call|\.apply)?\s*\(/.test(outer);
}

const GIVES_GLOBAL = new RegExp(`^(?=[^=.]*(?:global|window))[^=]*=\\s*(?:await\\s+)?(${NAME})\\s*\\.`, 'i');

/** `client = new Client(); global.ready = client.connect()`. */
function storesInGlobal(sketch: Sketch, piece: Piece): boolean {
  const name = piece.head.includes('=') ? GIVES_GLOBAL.exec(piece.head)?.[1] : undefined;
  return (
    name !== undefined &&
    declarationsOf(sketch, name, piece).some((declared) => makersIn(sketch).has(declared))
  );
}

/** A static field as compilers write it for older targets: `static { this.a = new A(); }`. */
export const LOWERED_FIELD = /^static\s*\{\s*this\s*\.#?[\w$]+\s*=\s*new\s+[\w$.]+\s*[(<][^=;]*;?\s*\}\s*$/;
const CONSTANT =
  /^(?:(?:export|public|private|protected)\s+)?(?:const|static(?:\s+readonly)?)\s+#?[\w$]+\s*(?::[^=]*)?=\s*new\s+[\w$.]+\s*[(<][^=]*$/;
const PROPERTY = /^([A-Z][\w$]*)\.[\w$]+\s*=\s*new\s+[\w$.]+\s*[(<][^=]*$/;

/**
 * An object of another file's class. Outside classes, it is listed only if it is the only one of that class; in a static
 * field, only if something there is called an instance or can be replaced by a subclass.
 */
function isMereConstant(sketch: Sketch, piece: Piece): boolean {
  const [made] = constructionsIn(sketch, piece);
  if (!made || classNamesIn(sketch).has(made.name) || /^(?:this|class)$/.test(made.name)) return false;
  const code = tightCodeOf(sketch, piece);
  if (isStaticMember(piece))
    return (CONSTANT.test(code) || LOWERED_FIELD.test(code)) && !mayWrapInstance(sketch)(piece.scope);
  const owner = PROPERTY.exec(code)?.[1];
  const isFree = owner === undefined ? CONSTANT.test(code) : !classNamesIn(sketch).has(owner);
  return isFree && constructionsByName(sketch).get(made.name)!.length > 1;
}

const constructionsByName = perSketch(({ constructions }) => groupBy(constructions, ({ name }) => name));

const NAMED_AS_INSTANCE = /(?:static\s*\{)?[^(={]*(?:inst|singleton|current|ambient)/iy;

const mayWrapInstance = perSketch(({ code }) =>
  memoize(
    ({ owner, pieces }: Scope) =>
      /\babstract\b/.test(owner!.head) ||
      pieces.some((member) => isStaticMember(member) && matchesAt(NAMED_AS_INSTANCE, code, member.start)),
  ),
);

const LITERAL = new RegExp(`^(?:export\\s+)?(?:const|let|var)\\s+(${NAME})\\s*(?::[^=]*)?=\\s*[[{][^=]*$`);

/** What an object literal or an array holds is no pattern unless a function of the file hands it out. */
function isMereTable(sketch: Sketch, piece: Piece): boolean {
  const name = piece.inner.length === 0 ? LITERAL.exec(piece.head)?.[1] : undefined;
  return (
    name !== undefined &&
    !/\breturn[\s(]*this\s*\./.test(codeOf(sketch, piece)) &&
    !sketch.words.offsetsOf(name).some((offset) => matchesAt(READS_ENTRY, sketch.code, offset))
  );
}

const READS_ENTRY = /(?<=(?:return|[=>?|])[\s(]*)[^\s.[;,)]+\s*[.[]/y;

const CALL_RESULT = /^(?:(?:export\s+)?(?:const|let|var)\s+)?[\w$.]+\s*=\s*([a-z][\w$]*)\s*\(\)\s*;?\s*$/;

/** `const a = register(new A())` keeps whatever `register` gives, which only a function of this file can show. */
function isForeignResult(sketch: Sketch, piece: Piece): boolean {
  const callee = CALL_RESULT.exec(withoutBrackets(piece.head))?.[1];
  return (
    callee !== undefined &&
    !saysHolder(callee) &&
    !isModuleName(sketch, callee) &&
    !(
      constructionsIn(sketch, piece).some(({ name }) => classNamesIn(sketch).has(name)) &&
      /[[]|=>/.test(piece.head)
    )
  );
}

/** That many show a class's objects to be a set of constants as well as all of them do. */
const ENOUGH_CONSTANTS = 3;

const MADE_BY = /^[^=]*=\s*((?:new\s+)?[\w$.]+)\s*[(<][^=]*$/;

function withoutSurplusConstants(sketch: Sketch, pieces: Piece[]): Piece[] {
  const counts = new Map<string, number>();
  return pieces.filter((piece) => {
    if (!isStaticMember(piece) || matchesAt(NAMED_AS_INSTANCE, sketch.code, piece.start)) return true;
    const maker = MADE_BY.exec(tightCodeOf(sketch, piece))?.[1];
    const key = `${piece.scope.block.start} ${maker}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return maker === undefined || counts.get(key)! <= ENOUGH_CONSTANTS;
  });
}
