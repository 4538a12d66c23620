// Which pieces use the places of some clues.
import { groupBy } from '../../syntax/group-by';
import type { Clue } from './clue';
import { isCallable, isModuleName, reachOf } from './declarations';
import { isLocalAt } from './locals';
import { isInstanceMember, declaredNamesOf, pieceAt, type Piece } from './pieces';
import { matchesAt, type Mention } from './search';
import { isLongerThan } from './size';
import { matchesFrom, offsetsWithin } from './mentions';
import { classNamesIn, codeOf, perSketch, returnsValue, type Sketch } from './sketch';

/** `a.size` or `a.run()` neither fills `a`, nor hands it out, nor takes it for a collection. */
const USES_PART =
  /\s*[!?]?\.(?![\w$#]*\s*(?:\?\?|\|\||=(?!=))|#?\w*(?:[vV]alue|[iI]nstance|[cC]urrent|[pP]romise)|(?:get|set|has|hasOwnProperty|deref|then|catch|finally|push|unshift|add|append|enqueue|pop|shift|splice|find|keys)(?:Last|Back)?\b|[\w$#]+\s*(?:[;}]|\n(?!\s*[.(])))/y;

interface Use extends Mention {
  piece: Piece;
  /** The pieces of the clues whose place it is. */
  homes: Piece[];
}

/** The mentions of the clues' places, where those can be seen from. */
export function usersOf(sketch: Sketch, clues: Clue[]): Use[] {
  const stores = clues.flatMap(({ piece, places = [] }) => places.map((place) => ({ place, piece })));
  const uses: Use[] = [];
  for (const [place, ofPlace] of groupBy(stores, ({ place }) => place)) {
    const name = place.replace('.', '');
    const allHomes = ofPlace.map(({ piece }) => piece);
    for (const [reach, homes] of groupBy(allHomes, (home) => reachOf(sketch, place, home)))
      for (const offset of offsetsWithin(sketch, 'block' in reach ? reach.block : reach, name)) {
        const piece = pieceAt(sketch.root!(), offset);
        if (piece && placesMeant(sketch, piece, { name, offset }).includes(place))
          uses.push({ name, offset, piece, homes });
      }
  }
  return uses;
}

function placesMeant(sketch: Sketch, piece: Piece, { name, offset }: Mention): string[] {
  const isMemberName =
    piece.scope.kind === 'class' &&
    offset < (piece.blocks[0]?.start ?? piece.end) &&
    declaredNamesOf(piece).includes(name);
  if (isMemberName || matchesAt(AS_FIELD, sketch.code, offset)) return [`.${name}`];
  // What a namespace exports is a field of it too.
  const isBoth =
    sketch.code[offset - 1] === '#' || (piece.head.startsWith('export') && piece.scope.owner !== undefined);
  return isLocalAt(sketch, piece, name, offset) ? [] : isBoth ? [name, `.${name}`] : [name];
}

const AS_FIELD = /(?<=[^.]\.#?)|[\w$]+(?:\s*,\s*[\w$]*){0,10}\s*\}\s*=\s*(?:this|[A-Z])/y;
const HANDED_ON = /(?<=(?:return|[=>?:|]|await|default)[\s(]*(?:[\w$#]*\s*\.)*#?)/y;

export function isHandedOn(sketch: Sketch, { offset }: Mention): boolean {
  return matchesAt(HANDED_ON, sketch.code, offset) || isExportListed(sketch, offset);
}

const exportListsIn = perSketch((sketch) => matchesFrom(sketch, ['export'], /exports?\s*=?\s*\{[^{}]*/y));

function isExportListed(sketch: Sketch, offset: number): boolean {
  return exportListsIn(sketch).some(({ 0: list, index }) => index < offset && offset < index + list.length);
}

const IN_VALUE = /(?<=(?:\breturn\b|[^=!<>]=(?!=))[^;]*)/y;

/** Anywhere in what a statement returns or assigns. */
export function isInValue({ code }: Sketch, offset: number): boolean {
  return matchesAt(IN_VALUE, code, offset);
}

const RETURNED_CALL =
  /(?<=\breturn[\s(]+(?:await\s+)?(?:[\w$#]*\s*\.)*#?)[^\s.,;()[\]]+\s*\((?:[^()]|\([^()]*\))*\)[\s)!]*(?:[;}\n]|as\b)/y;

/** `return name(…)`. */
export function isReturned({ code }: Sketch, { offset }: Mention): boolean {
  return matchesAt(RETURNED_CALL, code, offset);
}

// Of a name that is used more often, or in a longer piece, only what declares, fills, looks up, returns or exports it counts.
const COMMON = 30;
const LONG_USER = 900;
const FILLS = /[^\s=.([;,)]+\s*(?:(?:\?\?|\|\|)?=(?![=>])|\.(?:set|push|add|unshift|enqueue)\s*\()/y;
const DECLARED_OR_RETURNED =
  /(?<=\b(?:const|let|var|default)\s+|\bexports(?:\s*\.[\w$]+)?\s*=\s*)|(?<=(?:return|=>)\s*(?:[\w$#]*\s*\.)*#?)[\w$]+\s*!?\s*(?:[;,}[]|\n(?!\s*\.)|\.get\s*\()/y;

/** It, or an entry of it, is given to a variable, which may be returned. */
const IS_TAKEN =
  /(?<=[^=!<>]=[\s(]*(?:[\w$#]*\s*\.)*#?)[^\s.,;()[\]!?]+\s*!?\s*(?:[;\n[]|as\b|\??\.get\s*\()/y;

/** An argument, or the value of a property. */
const IS_PASSED =
  /(?<=(?:,|[\w$]\s*:|(?<!\bif|\bwhile|\breturn)(?<=[\w$])\s*\()\s*(?:[\w$#]*\s*\.)*#?)[^\s.,;()[\]]+\s*[,)}]/y;
const QUALIFIER = /(?<=(?<![\w$.])([A-Z][\w$]*?)(?:_1)?\s*\.)/y;

/** `B.instance` says nothing of `A.instance`. */
function isOfOtherClass(sketch: Sketch, offset: number, homes: Piece[]): boolean {
  QUALIFIER.lastIndex = offset;
  const owner = QUALIFIER.exec(sketch.code)?.[1];
  if (owner === undefined || (isModuleName(sketch, owner) && !classNamesIn(sketch).has(owner))) return false;
  return homes.every(
    (home) => home.scope.kind === 'class' && !(home.scope.owner!.head + codeOf(sketch, home)).includes(owner),
  );
}

/** The uses that may tell something of a pattern. */
export function tellingUsersOf(sketch: Sketch, clues: Clue[]): Use[] {
  const uses = usersOf(sketch, clues).filter(
    ({ offset, name, piece, homes }) =>
      !matchesAt(USES_PART, sketch.code, offset + name.length) &&
      !(isInstanceMember(piece) && matchesAt(IS_PASSED, sketch.code, offset)) &&
      !isOfOtherClass(sketch, offset, homes),
  );
  const byName = groupBy(uses, ({ name }) => name);
  return uses.filter((use) => mayTell(sketch, use, byName.get(use.name)!.length > COMMON));
}

function mayTell(sketch: Sketch, use: Use, isCommon: boolean): boolean {
  const { offset, piece, homes } = use;
  const isAt = (pattern: RegExp) => matchesAt(pattern, sketch.code, offset);
  const isMethod = piece.member === 'instance' && !/\bconstructor\b/.test(piece.head);
  // A method is no accessor of what is made as its module loads.
  if (
    isMethod &&
    homes.every((home) => home.scope.kind !== 'function' && !isCallable(home) && !returnsValue(sketch, home))
  )
    return isAt(FILLS);
  if (isAt(FILLS) || (!isCommon && !isLongerThan(LONG_USER, sketch.code, piece))) return true;
  // Nor is a long one an accessor of what another class keeps.
  if (isMethod && homes.every(({ scope }) => scope !== piece.scope)) return false;
  return (
    isAt(DECLARED_OR_RETURNED) ||
    isExportListed(sketch, offset) ||
    isReturned(sketch, use) ||
    (!isCommon && !isInstanceMember(piece) && isAt(IS_TAKEN))
  );
}
