// What the join asks of single files. Each answer takes a small parse, and stays with the file's facts.
import { offsetsOfWord } from '../../source/names';
import { ts } from '../../source/typescript';
import type { Target } from '../facts';
import { excerptOf } from '../filter/excerpt';
import { outlineOf, type Outline } from '../filter/outline';
import { constructionsIn, matchesIn } from '../filter/sketch';
import { targetOf } from '../scan-file';
import { classOf, nameOf } from '../syntax/classes';
import { exportsIn, starExportsIn } from '../syntax/exports';
import { allIn, bare, isThis, lastName } from '../syntax/nodes';

type Question = (path: string, text: string, name: string) => Target[];

/** What the file exports under a name; failing that, the same name in each module that it exports all of. */
export const exported: Question = (path, text, name) => {
  const outline = outlineOf(path, text);
  const clues = matchesIn(
    outline,
    /\bexport\s*(?:\*|=|default\b)|\bmodule\.exports\b|[eE]xport(?:Star)?\(/g,
  ).map(({ index }) => index);
  const excerpt = excerptOf(path, outline, [...clues, ...declarationsOf(outline, name)], 'statements');
  if (!excerpt) return [];
  const own = exportsIn(excerpt.file)
    .filter((entry) => entry.name === name)
    .flatMap(({ node }) => targetOf(excerpt, node) ?? []);
  return own.length > 0
    ? own
    : starExportsIn(excerpt.file).map((specifier) => ({ reference: { specifier, names: [name] } }));
};

/** The file's class of a name, exported or not. */
export const declared: Question = (path, text, name) => {
  const outline = outlineOf(path, text);
  const excerpt = excerptOf(path, outline, declarationsOf(outline, name), 'statements');
  const classes = excerpt
    ? allIn(excerpt.file, (node): node is ts.Node => ts.isClassLike(node) || ts.isFunctionLike(node))
    : [];
  return classes
    .filter((node) => nameOf(node) === name && classOf(node))
    .flatMap((node) => targetOf(excerpt!, node) ?? []);
};

/** What each `new` of a name constructs. */
export const constructed: Question = (path, text, name) => {
  const outline = outlineOf(path, text);
  const clues = constructionsIn(outline)
    .filter((found) => found.name === name)
    .map(({ offset }) => offset);
  const excerpt = excerptOf(path, outline, clues, 'statements');
  return (excerpt ? allIn(excerpt.file, ts.isNewExpression) : [])
    .filter(({ expression }) => (isThis(expression) ? 'this' : lastName(bare(expression))) === name)
    .flatMap(({ expression }) => targetOf(excerpt!, expression) ?? []);
};

/** Where a name may be declared or exported. */
function declarationsOf({ text }: Outline, name: string): number[] {
  return [...offsetsOfWord(text, name)].filter((offset) =>
    /(?:\b(?:class|function|const|let|var|as|exports,)\s+['"]?|exports\.|export\s*\{[^}]*)$/.test(
      text.slice(Math.max(0, offset - 2000), offset).replace(/^[^]*[;}]/, ''),
    ),
  );
}
