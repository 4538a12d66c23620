import type { Span } from '../../source/model';
import { neighboursOf } from './neighbours';
import { countWhile, type Block } from './outline';
import type { Sketch } from './sketch';
import { lengthOf, matchesAt, statementsNear, type Statement } from './statements';

/** Whether a pattern is to be judged, which takes the code around a clue, or only a name to be looked up. */
export type Detail = 'pattern' | 'name';

/** The lengths up to which a statement is kept whole. A longer one loses the blocks that hold no clue. */
const WHOLE = {
  pattern: { withClue: 3000, needed: 1500, other: 300 },
  name: { withClue: 300, needed: 150, other: 0 },
};

/** Of a class's other methods, this many are enough to show that it is a large one. */
const SAMPLED_METHODS = 12;

const CLASS_BODY = /(?<=\bclass\b[^;{}]{0,300}\{)/y;
const CLOSES_ARGUMENT = /\},?\s*\)/y;
const STATIC_SIDE = /[^{]{0,300}?\b(?:static|constructor)\b/y;
const NAME_LIST = /(?<=(?:\b(?:import|export|const|let|var|type)|exports *[=,]|^import \w+,)\s*\{)/my;
const TAGGED_COMMENT = /\/\*\*(?:(?!\*\/)[^])*@(?:private|protected|readonly)\b(?:(?!\*\/)[^])*\*\/\s*$/;

/** The spans that hold the clues, with the statements that those name or that name them. Together they are valid code. */
export function partsAround(sketch: Sketch, clues: number[], detail: Detail): Span[] {
  const { text } = sketch;
  const whole = WHOLE[detail];
  const holdsClue = ({ start, end }: Span) =>
    (clues[countWhile(clues.length, (index) => clues[index]! < start)] ?? end) < end;
  const isNearClue = (offset: number, distance: number) =>
    holdsClue({ start: offset - distance, end: offset + distance });
  const constructed = new Set(
    sketch.constructions.filter(({ offset }) => isNearClue(offset, 300)).map(({ name }) => name),
  );
  const landmarks = [
    ...clues,
    ...sketch.classes
      .filter(({ name }) => constructed.has(name) || constructed.has(name.slice(1)))
      .map(({ offset }) => offset),
  ];

  function reduced(statement: Statement, limit: number): Span[] {
    return lengthOf(statement) <= limit ? [statement] : thinned(statement, inside);
  }

  function inside(block: Block): Span[] {
    if (matchesAt(NAME_LIST, text, block.start) && block.children.length === 0) return [block];
    if (matchesAt(CLASS_BODY, text, block.start)) return membersOf(block);
    if (holdsClue(block)) return lengthOf(block) <= whole.withClue ? [block] : statementsOf(block);
    const isArgument = matchesAt(CLOSES_ARGUMENT, text, block.end) && lengthOf(block) <= whole.needed;
    return isArgument || lengthOf(block) <= whole.other ? [block] : skeletonOf(block);
  }

  /** An ES5 class is a function that declares and returns it, so that much stays. */
  function skeletonOf(block: Block): Span[] {
    const isEs5Class = /\breturn (?:[A-Z_][\w$]*;?|_createClass\([^]*)\s*$/.test(
      text.slice(Math.max(block.start, block.end - 100), block.end),
    );
    return isEs5Class ? thinned({ ...block, blocks: block.children }, () => []) : [];
  }

  function membersOf(body: Block): Span[] {
    if (detail === 'name' && !holdsClue(body)) return [];
    const members = statementsNear(sketch.outline(), body, landmarks);
    const sampleEnd = members.filter(({ blocks }) => blocks.length > 0)[SAMPLED_METHODS]?.start ?? body.end;
    return members.flatMap((member, index) => {
      const isNeeded = detail === 'pattern' && matchesAt(STATIC_SIDE, text, member.start);
      if (!holdsClue(member) && !isNeeded)
        return detail === 'pattern' && member.start < sampleEnd ? reduced(member, whole.other) : [];
      const gap = members[index - 1]?.end ?? body.start;
      const comment = TAGGED_COMMENT.exec(text.slice(gap, member.start));
      return reduced(
        { ...member, start: comment ? gap + comment.index : member.start },
        holdsClue(member) ? whole.withClue : whole.needed,
      );
    });
  }

  function statementsOf(block: Block): Span[] {
    const statements = statementsNear(sketch.outline(), block, landmarks);
    const kept = new Map(
      statements.filter(holdsClue).map((statement) => [statement, reduced(statement, whole.withClue)]),
    );
    const focus = [...kept.values()].flatMap((parts) =>
      parts.filter((part, index) => index === 0 || isNearClue(part.start, 1500) || holdsClue(part)),
    );
    const neighbours = neighboursOf(text, statements, [...kept.keys()], focus, constructed);
    for (const [statement, isNeeded] of neighbours)
      kept.set(statement, isNeeded ? reduced(statement, whole.needed) : thinned(statement, skeletonOf));
    return statements.flatMap((statement) => kept.get(statement) ?? []);
  }

  return statementsOf(sketch.outline().root);
}

/** A span with each of its blocks reduced to what `inside` keeps. */
function thinned(span: Statement, inside: (block: Block) => Span[]): Span[] {
  const parts: Span[] = [];
  let start = span.start;
  for (const block of span.blocks) {
    const kept = inside(block);
    if (kept[0] === block) continue;
    parts.push({ start, end: block.start });
    for (const part of kept) parts.push(part);
    start = block.end;
  }
  return [...parts, { start, end: span.end }];
}
