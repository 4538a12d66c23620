import type { Span } from '../../source/model';
import { countWhile, type Block } from './outline';
import { NAME, type Sketch } from './sketch';
import { matchesAt, statementsNear, type Statement } from './statements';

/** Whether a pattern is to be judged, which takes the code around a clue, or only a name to be looked up. */
export type Detail = 'pattern' | 'name';

/** Up to this length a statement with a clue is kept whole, as is one that it names. Longer ones lose their blocks. */
const WHOLE = { pattern: 3000, name: 0 };
const WHOLE_NEIGHBOUR = { pattern: 1500, name: 0 };
/** A block this short is an import list, a literal or a small accessor. */
const SHORT_BLOCK = { pattern: 300, name: 0 };

const WORD = new RegExp(NAME, 'g');
const HEADER = new RegExp(
  `(?:@[^]{0,2000}?\\s)??(?:(?:export|default|declare|abstract|async)\\s+)*(class|function|const|let|var|namespace)\\b[\\s*]*(${NAME})?`,
  'y',
);
const IMPORT = /import\b|(?:const|let|var) [^;=]*=\s*(?:\w+\()?(?:require|await import)\(/y;
const EXPORT =
  /export\s*(?:[{*=]|default\s+(?!class|function|abstract|async))|module\.exports|exports\.|Object\.defineProperty\(exports/y;
const CLASS_BODY = /(?<=\bclass\b[^;{}]{0,300}\{)/y;
const ALWAYS_NEEDED = /(?<=\b(?:static|constructor)\b[^;{}]{0,400}\{)/y;
const KEYWORDS = /^(?:import|from|as|type|const|let|var|require|export)$/;

interface Entry {
  statement: Statement;
  keyword?: string;
  name?: string;
  parts: Span[];
}

/** The spans that hold the clues, with the statements that those name or that name them. Together they are valid code. */
export function partsAround(sketch: Sketch, clues: number[], detail: Detail): Span[] {
  const { text } = sketch;
  const holdsClue = ({ start, end }: Span) =>
    (clues[countWhile(clues.length, (index) => clues[index]! < start)] ?? end) < end;
  const wordsIn = ({ start, end }: Span) => text.slice(start, end).match(WORD) ?? [];

  function inside(block: Block): Span[] {
    if (!holdsClue(block))
      return detail === 'pattern' && matchesAt(CLASS_BODY, text, block.start)
        ? membersOf(block)
        : lengthOf(block) <= SHORT_BLOCK[detail]
          ? [block]
          : skeletonOf(block);
    if (matchesAt(CLASS_BODY, text, block.start)) {
      const isNeeded = (member: Block) =>
        holdsClue(member) || (detail === 'pattern' && matchesAt(ALWAYS_NEEDED, text, member.start));
      return thinned({ ...block, blocks: block.children }, (member) =>
        isNeeded(member) ? [member] : brief(member),
      );
    }
    return lengthOf(block) <= Math.max(300, WHOLE[detail]) ? [block] : partsOf(block);
  }

  function brief(block: Block): Span[] {
    return lengthOf(block) <= SHORT_BLOCK[detail] ? [block] : [];
  }

  function partsOf(block: Block): Span[] {
    const entries = statementsNear(sketch.outline(), block, landmarks).map((statement): Entry => {
      HEADER.lastIndex = statement.start;
      const [, keyword, name] = HEADER.exec(text) ?? [];
      return { statement, keyword, name, parts: [] };
    });
    const used = new Set<string>();
    const declared = new Set<string>();
    const keep = (entry: Entry, parts: Span[]) => {
      entry.parts = parts;
      for (const part of parts) for (const word of wordsIn(part)) used.add(word);
    };
    for (const entry of entries.filter(({ statement }) => holdsClue(statement))) {
      const { statement, name } = entry;
      const isWhole =
        lengthOf(statement) <= WHOLE[detail] ||
        (matchesAt(EXPORT, text, statement.start) &&
          statement.blocks.every(({ children }) => children.length === 0));
      keep(entry, isWhole ? [statement] : thinned(statement, inside));
      if (name) declared.add(name);
      // `A.instance = new A()` belongs to the class A as much as its body does.
      const owner = /^[A-Z][\w$]*(?=\.)/.exec(text.slice(statement.start, statement.start + 100))?.[0];
      if (owner) declared.add(owner);
    }

    const namesDeclared = ({ statement, keyword }: Entry) =>
      (matchesAt(EXPORT, text, statement.start) ||
        (detail === 'pattern' && keyword !== 'class' && lengthOf(statement) <= 400)) &&
      !matchesAt(IMPORT, text, statement.start) &&
      wordsIn(statement).some((word) => declared.has(word));
    const isNamed = ({ statement, keyword, name }: Entry) => {
      const isList =
        matchesAt(IMPORT, text, statement.start) ||
        (/^(?:let|var)$/.test(keyword ?? '') && lengthOf(statement) < 120);
      return isList
        ? wordsIn(statement).some((word) => used.has(word) && !KEYWORDS.test(word))
        : used.has(name ?? '');
    };
    // Twice, since a helper has helpers.
    for (const isRelated of [(entry: Entry) => isNamed(entry) || namesDeclared(entry), isNamed]) {
      for (const entry of entries.filter((other) => other.parts.length === 0 && isRelated(other))) {
        const { statement, keyword, name = '' } = entry;
        if (matchesAt(IMPORT, text, statement.start) || matchesAt(EXPORT, text, statement.start))
          entry.parts = [statement];
        else if (lengthOf(statement) <= WHOLE_NEIGHBOUR[detail]) keep(entry, [statement]);
        else if (detail === 'pattern' && (declared.has(name) || constructed.includes(name)))
          entry.parts = thinned(statement, (child) =>
            matchesAt(CLASS_BODY, text, child.start) ? membersOf(child) : skeletonOf(child),
          );
        else if (keyword === 'class' || keyword === 'function' || statement.blocks.length < 4)
          entry.parts = thinned(statement, skeletonOf);
      }
    }
    return entries.flatMap((entry) => entry.parts);
  }

  /** A class that a clue names keeps its static side. */
  function membersOf(body: Block): Span[] {
    return thinned({ ...body, blocks: body.children }, (member) =>
      matchesAt(ALWAYS_NEEDED, text, member.start) && lengthOf(member) <= WHOLE.pattern ? [member] : [],
    );
  }

  /** An ES5 class is a function that declares and returns it, so that much stays. */
  function skeletonOf(block: Block): Span[] {
    const isEs5Class = /\breturn [A-Z_][\w$]*;?\s*$/.test(
      text.slice(Math.max(block.start, block.end - 100), block.end),
    );
    return isEs5Class ? thinned({ ...block, blocks: block.children }, () => []) : [];
  }

  const constructed = sketch.constructions
    .filter(({ offset }) => holdsClue({ start: offset - 200, end: offset + 200 }))
    .map(({ name }) => name);
  const landmarks = [
    ...clues,
    ...sketch.classes.filter(({ name }) => constructed.includes(name)).map(({ offset }) => offset),
  ];
  return partsOf(sketch.outline().root);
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

function lengthOf({ start, end }: Span): number {
  return end - start;
}
