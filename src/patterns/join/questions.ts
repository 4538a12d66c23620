// What the join asks of single files. Each answer takes a small parse, and stays with the file's facts.
import { offsetsOfWord } from '../../syntax/names';
import { ts } from '../../syntax/typescript';
import type { Target } from '../facts';
import { nameContext } from '../filter/context';
import { excerptOf } from '../filter/excerpt';
import { matchesAt, offsetsIn } from '../filter/search';
import { piecesAt, type Sketch } from '../filter/sketch';
import { targetOf } from '../scan-file';
import { classOf, nameOf } from '../syntax/classes';
import { exportsIn, starExportsIn } from '../syntax/exports';
import { unwrap } from '../../syntax/expressions';
import { allIn, isThisValue, lastName } from '../syntax/nodes';

type Question = (path: string, sketch: Sketch, name: string) => Target[];

/** What the file exports under a name; failing that, the same name in each module that it exports all of. */
export const exported: Question = (path, sketch, name) => {
  const named = declarationsOf(sketch, name);
  const stars = offsetsIn(
    sketch.code,
    /export\s*\*|[eE]xport(?:Star)?\s*\(|module\s*\.exports\s*=\s*(?:require|\{\s*\.\.\.)/g,
  );
  const whole =
    name === 'default' ? offsetsIn(sketch.code, /export\s*(?:=|default\b)|module\s*\.exports\b/g) : [];
  const excerpt = excerptAt(path, sketch, [...named, ...stars, ...whole]);
  if (!excerpt) return [];
  const own = exportsIn(excerpt.file)
    .filter((entry) => entry.name === name)
    .flatMap(({ node }) => targetOf(excerpt, node) ?? []);
  return own.length > 0
    ? own
    : starExportsIn(excerpt.file).map((specifier) => ({ reference: { specifier, names: [name] } }));
};

/** The file's class of a name, exported or not. */
export const declared: Question = (path, sketch, name) => {
  const excerpt = excerptAt(path, sketch, declarationsOf(sketch, name));
  const classes = excerpt
    ? allIn(excerpt.file, (node): node is ts.Node => ts.isClassLike(node) || ts.isFunctionLike(node))
    : [];
  return classes
    .filter((node) => nameOf(node) === name && classOf(node))
    .flatMap((node) => targetOf(excerpt!, node) ?? []);
};

/** What each `new` of a name constructs. */
export const constructed: Question = (path, sketch, name) => {
  const clues = sketch.constructions.filter((found) => found.name === name).map(({ offset }) => offset);
  const excerpt = excerptAt(path, sketch, clues);
  return (excerpt ? allIn(excerpt.file, ts.isNewExpression) : [])
    .filter(({ expression }) => constructedName(expression) === name)
    .flatMap(({ expression }) => targetOf(excerpt!, expression) ?? []);
};

/** As a sketch names it. */
function constructedName(expression: ts.Node): string {
  const node = unwrap(expression);
  return isThisValue(node) ? 'this' : lastName(ts.isCallExpression(node) ? node.expression : node);
}

function excerptAt(path: string, sketch: Sketch, offsets: number[]) {
  return excerptOf(path, sketch, nameContext(sketch, piecesAt(sketch, offsets)));
}

/** Where a name may be declared or exported. */
function declarationsOf({ text, code }: Sketch, name: string): number[] {
  return [...offsetsOfWord(text, name)].filter((at) => matchesAt(DECLARING, code, at));
}

const DECLARING =
  /(?<=\b(?:class|function|const|let|var|exports\s*,)\s+['"]?|exports\s*\.|\bexports?\s*[=,]?\s*\{[^};]*|\*\s*as\s+)/y;
