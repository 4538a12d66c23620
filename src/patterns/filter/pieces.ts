import { spanAt } from '../../syntax/sorted';
import type { Block, Outline } from './outline';
import { matchesAt, matchesIn, NAME, withTightDots, wordsIn } from './search';
import { isLongerThan, sizeOf } from './size';
import { statementsOf, type Statement } from './statements';

/** A statement or class member: what an excerpt keeps whole, keeps hollow or leaves out. */
export interface Piece extends Statement {
  scope: Scope;
  /** Its code without what is in its blocks. */
  head: string;
  /** In a class body. */
  member: 'static' | 'instance' | undefined;
  /** Those of its blocks that consist of pieces in turn. */
  inner: Scope[];
  /** Kept by `declaredNamesOf`. */
  names?: string[];
}

/** A class body, a module or what runs in place in one, or the body of a long function that is mostly other functions. */
export interface Scope {
  kind: 'class' | 'module' | 'function';
  block: Block;
  owner?: Piece;
  pieces: Piece[];
}

const LONG_FUNCTION = 15_000;
const HUGE_FUNCTION = 100_000;
const SEVERAL_FUNCTIONS = 5;
/** A statement with more code than this outside its blocks is a table, and stays one piece. */
const LONG_HEAD = 3000;

const CLASS_HEADER = /class\b(?<![.\w$]class)(?:[^;{}]|\{\}(?=\s*[>,)|&[]))*\{$/;
const ENDS_TYPE_OR_ARGUMENT = /\}\s*(?:[>|&[]|\)\s*\{)/y;
const FUNCTION_BODY = /(?<=(?:\)|=>|\belse|\btry)\s*\{)/y;
const CALLED = /\}\s*(?:\)\s*)?(?:\(|\.(?:call|apply)\s*\()/y;
const RUNS_IN_PLACE = /^(?:(?:export|declare)\s+)*(?:if|try|for|namespace|module(?=\s+[\w$"]))\b|^\{/;
const WRAPS_MODULE =
  /\b(?:define|__commonJS\w*|__esm\w*|createCommonjsModule)\s*\(|\{\}\s*\)?\s*(?:\.call\s*)?\(|^var\s+__webpack_modules__\s*=[\s(]*\[/;
const NAME_LIST = /(?<=(?:\b(?:import|export|const|let|var|type)|\bimport\s+[\w$]+\s*,)\s*\{)/y;

export function scopeOf({ code, root }: Outline): Scope {
  function split(kind: Scope['kind'], block: Block, owner?: Piece): Scope {
    const scope: Scope = { kind, block, owner, pieces: [] };
    scope.pieces = statementsOf(code, block).map((statement) => pieceOf(statement, scope));
    return scope;
  }

  function pieceOf({ start, end, blocks }: Statement, scope: Scope): Piece {
    const inner: Scope[] = [];
    const piece: Piece = { start, end, blocks, scope, head: '', member: undefined, inner, names: undefined };
    const isMember = scope.kind === 'class';
    let from = start;
    blocks.forEach((child) => {
      if (!isMember && isNameList(code, child)) return;
      piece.head += code.slice(from, child.start);
      from = child.end;
      const innerKind = kindOf(piece, child);
      if (innerKind) inner.push(split(innerKind, child, piece));
    });
    piece.head = withTightDots(piece.head + code.slice(from, end));
    if (isMember) piece.member = /\bstatic\b/.test(piece.head) ? 'static' : 'instance';
    return piece;
  }

  function kindOf({ head, scope }: Piece, block: Block): Scope['kind'] | undefined {
    const { start, end } = block;
    if (scope.kind !== 'class' && !isLongerThan(LONG_HEAD, head)) {
      if (head.includes('class') && CLASS_HEADER.test(head))
        return matchesAt(ENDS_TYPE_OR_ARGUMENT, code, end) ? undefined : 'class';
      if (RUNS_IN_PLACE.test(head) || matchesAt(CALLED, code, end) || WRAPS_MODULE.test(head))
        return scope.kind;
    }
    const isLong = isLongerThan(LONG_FUNCTION, code, block) && matchesAt(FUNCTION_BODY, code, start);
    return isLong && isMostlyFunctions(code, block) ? 'function' : undefined;
  }

  return split('module', root);
}

/** Such a function is a module in all but name. Any other has one job, and is judged whole however long it is. */
function isMostlyFunctions(code: string, block: Block): boolean {
  const nested = statementsOf(code, block).filter(({ start, end }) =>
    /\b(?:function|class)\b|=>/.test(code.slice(start, end)),
  );
  const size = nested.reduce((sum, statement) => sum + sizeOf(code, statement), 0);
  return (nested.length >= SEVERAL_FUNCTIONS || size > HUGE_FUNCTION) && !isLongerThan(size * 2, code, block);
}

/** The braces of an import, an export or a destructuring. */
export function isNameList(code: string, block: Block): boolean {
  return matchesAt(NAME_LIST, code, block.start);
}

/** The innermost piece at an offset. */
export function pieceAt({ pieces }: Scope, offset: number): Piece | undefined {
  const piece = spanAt(pieces, offset);
  if (!piece) return undefined;
  for (let index = 0; index < piece.inner.length; index++) {
    const inner = pieceAt(piece.inner[index]!, offset);
    if (inner) return inner;
  }
  return piece;
}

function memberKindOf({ member, scope }: Piece): Piece['member'] {
  return scope.kind === 'function' ? memberKindOf(scope.owner!) : member;
}

export function isStaticMember(piece: Piece): boolean {
  return memberKindOf(piece) === 'static';
}

export function isInstanceMember(piece: Piece): boolean {
  return memberKindOf(piece) === 'instance';
}

const MODIFIERS =
  /\b(?:export|default|declare|abstract|async|static|private|protected|public|readonly|override|accessor|const|let|var)\b(?!\s*[(=:])|\b[gs]et\s+(?=[\w$#])|@[\w$.]+/g;
const DECLARED = new RegExp(
  `\\b(?:function|class|namespace|module|interface|type|enum)\\b[\\s*]+(${NAME})|(?:^|[,\\n=]|\\{\\})[\\s*#(]*([.#]?${NAME}(?:\\.#?${NAME})*)(?=\\s*(?:[=:;,!?(<\\n]|\\|\\|=|$))`,
  'g',
);

/** The names that a piece may declare. `A.b = …` is a part of `A` as much as it declares `b`. */
export function declaredNamesOf(piece: Piece): string[] {
  return (piece.names ??= declaredIn(piece));
}

const FUNCTION_NAME = new RegExp(`^(?:(?:export|default|async)\\s+)*function[\\s*]+(${NAME})`);

const METHOD_NAME = /^(?:(?:static|async|[gs]et|private|protected|public) )*#?([\w$]+)\([^()]*\)\s*\{\}$/;

function declaredIn({ head, scope }: Piece): string[] {
  const named = (scope.kind === 'class' ? METHOD_NAME : FUNCTION_NAME).exec(head);
  if (named) return [named[1]!];
  const isListed = /^import\b|^(?:export\s+)?(?:const|let|var)\s*[{[]/.test(head);
  if (isListed) return wordsIn(head.replace(/\b(?:import|export|const|let|var|type|as|from)\b|=[^]*/g, ''));
  const isDeclaration =
    scope.kind === 'class' || /\b(?:const|let|var|function|class|namespace|interface|type)\b/.test(head);
  const outer = withoutBrackets(head).replace(MODIFIERS, '');
  if (!isDeclaration && !outer.includes('=')) return [];
  const paths = matchesIn(outer, DECLARED)
    .filter(
      (match) =>
        match[1] ?? (match[0][0] !== '=' || /^\s*=[^=>]/.test(outer.slice(match.index + match[0].length))),
    )
    .map((match) => match[1] ?? match[2]);
  return wordsIn(paths.join()).filter(
    (name) => !/^(?:prototype|exports|module|this|extends|undefined|null|if|for)$/.test(name),
  );
}

const BRACKET = /[()[\]]/g;

/** Without what is in round and square brackets. */
export function withoutBrackets(head: string): string {
  let outer = '';
  let depth = 0;
  let from = 0;
  for (BRACKET.lastIndex = 0; BRACKET.test(head);) {
    const index = BRACKET.lastIndex - 1;
    if (head[index] === ')' || head[index] === ']') {
      depth--;
      from = index;
    } else if (depth++ === 0) outer += head.slice(from, index + 1);
  }
  return depth > 0 ? outer : outer + head.slice(from);
}
