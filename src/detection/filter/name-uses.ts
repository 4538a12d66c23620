// How a name is used, as far as a text search can tell.
import { offsetsOfWord } from '../../source/names';
import { matchesIn, perSketch, textBefore, type Sketch } from './sketch';
import { matchesAt } from './statements';

export const TESTED = /(?<=(?:!|if ?\() ?[\w$.]*)|[\w$#]+\s*(?:\?|\|\||[!=]=|\[|\.(?:get|has)\()/y;

/** In a static method, or in a method of an object that starts with the property empty. */
export function isSharedThis(sketch: Sketch, offset: number, isOwn: boolean, field: string): boolean {
  const isInStatic = (at: number) =>
    /\bstatic\b| = function$/.test(textBefore(sketch, at, 800).match(METHOD_HEADER)?.at(-1) ?? '');
  if (staticReturnsIn(sketch).some((returned) => returned.name === field && isInStatic(returned.offset)))
    return true;
  if (!isOwn && !isChecked(sketch, offset, field)) return false;
  const before = textBefore(sketch, offset, 1500);
  return (
    before.includes(`${field}: null`) ||
    before.includes(`${field}: undefined`) ||
    (isOwn && /static |= function/.test(before) && isInStatic(offset))
  );
}

const staticReturnsIn = perSketch(({ text }) =>
  matchesIn(text, /static [^(){};=]*\([^{]*\{[^]{0,600}?return this\.(#?[\w$]+)/g).map(
    ({ 0: all, 1: name, index }) => ({ name, offset: index + all.length }),
  ),
);

const METHOD_HEADER =
  /^[ \t]*(?!(?:if|for|while|switch|catch)\b)[\w$#][\w$# ]*\([^\n]*\{[ \t\r]*$|\bstatic [\w$# ]+\(|\b[A-Z][\w$]*\.[\w$]+ = function/gm;

export function isChecked(sketch: Sketch, offset: number, name: string): boolean {
  const before = textBefore(sketch, offset, 300);
  return [...offsetsOfWord(before, name)].some((at) => matchesAt(TESTED, before, at));
}

export function isReturned({ text }: Sketch, name: string): boolean {
  return [...offsetsOfWord(text, name)].some((at) => matchesAt(RETURNED, text, at));
}

export const RETURNED = /(?<=(?:\breturn|=>)[ (]+(?:await )?[\w$.]*)/y;
