// Which pieces use the places of some clues.
import { groupBy } from '../group-by';
import type { Clue } from './clue';
import { isInSight } from './declarations';
import { namesOf, pieceAt } from './pieces';
import { matchesAt, mentionsOf, type Mention } from './search';
import type { Sketch } from './sketch';

/** `a.size` or `a.run()` neither fills `a`, nor hands it out, nor takes it for a collection. */
const USES_PART =
  /[!?]?\.(?![\w$#]*\s*(?:\?\?|\|\||=(?!=))|#?\w*(?:[vV]alue|[iI]nstance|[cC]urrent|[pP]romise)|(?:get|set|has|hasOwnProperty|deref|then|catch|finally|push|unshift|add|append|enqueue|pop|shift|splice|find|keys)(?:Last|Back)?\b|[\w$#]+\s*[;}\n])/y;

/** The mentions of the clues' places, where those can be seen from. */
export function usersOf(sketch: Sketch, clues: Clue[]) {
  const byName = groupBy(
    clues.flatMap(({ piece, places = [] }) => places.map((place) => ({ place, home: piece }))),
    ({ place }) => place.replace('.', ''),
  );
  return mentionsOf(sketch.code, [...byName.keys()]).flatMap(({ name, offset }) => {
    const piece = pieceAt(sketch.root!(), offset);
    if (!piece) return [];
    const isField =
      matchesAt(AS_FIELD, sketch.code, offset) ||
      (piece.scope.kind === 'class' &&
        offset < piece.start + piece.head.length &&
        namesOf(piece).includes(name));
    const isEither =
      !isField &&
      (sketch.code[offset - 1] === '#' ||
        (piece.head.startsWith('export') && piece.scope.owner !== undefined));
    const homes = byName
      .get(name)!
      .filter(
        ({ place, home }) =>
          (isEither || place.startsWith('.') === isField) && isInSight(sketch, place, home, piece),
      )
      .map(({ home }) => home);
    return homes.length > 0 ? [{ name, offset, piece, homes }] : [];
  });
}

const AS_FIELD = /(?<=[^.]\.#?)|[\w$,\s]{1,80}\}\s*=\s*(?:this|[A-Z])/y;
const HANDED_ON = /(?<=(?:return|[=>?:|]|await|default)[\s(]*[\w$.#]*|exports?\s*=?\s*\{[^{}]{0,2000})/y;

export function isHandedOn({ code }: Sketch, { offset }: Mention): boolean {
  return matchesAt(HANDED_ON, code, offset);
}

/** Of a name that is used more often than this, only what declares, fills, returns or exports it counts. */
const COMMON = 30;
const DECIDES =
  /(?<=\b(?:const|let|var|default)\s+|exports?\s*=?\s*\{[^{}]{0,2000})|[^\s=.([;,)]+\s*(?:(?:\?\?|\|\|)?=(?![=>])|\.(?:set|push|add)\()|(?<=(?:return|=>)\s*[\w$.#]*)[\w$]+!?\s*(?:[;}\n[]|\.get\()/y;

/** The uses that may tell something of a pattern. */
export function tellingUsersOf(sketch: Sketch, clues: Clue[]) {
  const uses = usersOf(sketch, clues).filter(
    ({ offset, name }) => !matchesAt(USES_PART, sketch.code, offset + name.length),
  );
  return [...groupBy(uses, ({ name }) => name).values()].flatMap((ofName) =>
    ofName.length > COMMON ? ofName.filter(({ offset }) => matchesAt(DECIDES, sketch.code, offset)) : ofName,
  );
}
