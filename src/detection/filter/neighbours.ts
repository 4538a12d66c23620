import type { Span } from '../../source/model';
import { NAME } from './sketch';
import { lengthOf, matchesAt, type Statement } from './statements';

const WORD = new RegExp(NAME, 'g');
const HEADER = new RegExp(
  `(?:@[^]{0,2000}?\\s)??(?:(?:export|default|declare|abstract|async)\\s+)*(class|function|interface|type|const|let|var|namespace)\\b[\\s*]*(${NAME})?`,
  'y',
);
const CLASS_VARIABLE =
  /(?:export )?(?:const|let|var) _?[A-Z][\w$]* = (?:[\w$]+ = )?(?:\/\*.*\*\/ ?)?(?:class\b|\(?function ?\(\w*\)|\(\(\) =>)/y;
const OWNER = /(_?[A-Z][\w$]*)\./y;
const IMPORT = /import\b|(?:const|let|var) [^;=]*=\s*(?:\w+\()?(?:require|await import)\(/y;
const EXPORT =
  /export\s*(?:[{*=]|default\s+(?!class|function|abstract|async))|module\.exports|exports\.|Object\.defineProperty\(exports|__export\(/y;
const KEYWORDS = /^(?:import|from|as|type|const|let|var|require|null|undefined)$/;

const SHORT = 400;
const LONG = 3000;

/**
 * The statements that the `chosen` ones cannot be judged without: what the spans in `focus` name, and the short ones
 * that name the chosen. For each, whether its inside is needed or only its header.
 */
export function neighboursOf(
  text: string,
  statements: Statement[],
  chosen: Statement[],
  focus: Span[],
  constructed: Set<string>,
): Map<Statement, boolean> {
  const wordsIn = ({ start, end }: Span) =>
    text.slice(start, Math.min(end, start + 10 * LONG)).match(WORD) ?? [];
  const groupsAt = (sticky: RegExp, { start }: Span) => {
    sticky.lastIndex = start;
    return sticky.exec(text)?.slice(1) ?? [];
  };
  // `A.instance = new A()` belongs to the class A as much as its body does.
  const declared = new Set(
    chosen.flatMap((statement) => groupsAt(HEADER, statement)[1] ?? groupsAt(OWNER, statement)),
  );
  const used = new Set(focus.flatMap(wordsIn).filter((word) => !KEYWORDS.test(word)));
  const others = statements
    .filter((statement) => !chosen.includes(statement))
    .map((statement) => {
      const [written = '', name = ''] = groupsAt(HEADER, statement);
      const keyword = matchesAt(CLASS_VARIABLE, text, statement.start) ? 'class' : written;
      const isImport = matchesAt(IMPORT, text, statement.start);
      const isList = isImport || (/^(?:let|var)$/.test(keyword) && lengthOf(statement) < 120);
      return { statement, keyword, name, isImport, names: isList ? wordsIn(statement) : [name] };
    });

  const neighbours = new Map<Statement, boolean>();
  // Twice, since a helper has helpers.
  for (const isFirstRound of [true, false]) {
    const helpers: Statement[] = [];
    for (const { statement, keyword, name, isImport, names } of others) {
      if (neighbours.has(statement)) continue;
      const isExport = matchesAt(EXPORT, text, statement.start);
      const mayName =
        isFirstRound && !isImport && (isExport || (keyword !== 'class' && lengthOf(statement) <= SHORT));
      const namesChosen = mayName && wordsIn(statement).some((word) => declared.has(word));
      if (!namesChosen && !names.some((word) => used.has(word))) continue;
      const isSubject = declared.has(name) || constructed.has(name);
      // A long value that is merely mentioned is data.
      if (
        !isSubject &&
        !isImport &&
        !isExport &&
        lengthOf(statement) > LONG &&
        !/class|function/.test(keyword)
      )
        continue;
      const isNeeded = isSubject || keyword !== 'class' || lengthOf(statement) <= SHORT;
      neighbours.set(statement, isNeeded);
      if (isNeeded && !isImport && !isExport && lengthOf(statement) <= LONG / 2) helpers.push(statement);
    }
    for (const word of helpers.flatMap(wordsIn)) if (!KEYWORDS.test(word)) used.add(word);
  }
  return neighbours;
}
