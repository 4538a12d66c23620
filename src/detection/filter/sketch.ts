import { memoize } from '../../source/memoize';
import { isDataClass } from '../vocabulary';
import { blocksAt, outlineOf, type Outline } from './outline';
import { matchesAt } from './statements';

/**
 * What a text search tells of a file, for the forms to pick the statements that are worth parsing. Each search reads
 * the whole workspace, so each pattern starts with a literal, and looks around only where that is found.
 */
export interface Sketch {
  text: string;
  /** With the functions that have a capital letter. */
  classes: Mention[];
  /** Every `new` but those of built-in data. */
  constructions: Mention[];
  /** Costs several searches, so it is for the few files that have a clue. */
  outline(): Outline;
}

export interface Mention {
  name: string;
  offset: number;
}

/** A name, as the source of a pattern. Cheaper than Unicode classes, and as good for a filter. */
export const NAME = '[\\w$\\u0080-\\uffff]+';

const CLASS = new RegExp(
  `class\\b(?:(?<=(${NAME})\\s*=\\s*(?:/\\*.*\\*/\\s*)?class)|(?<!\\w{6})\\s+(${NAME}))`,
  'g',
);
const CONSTRUCTOR_FUNCTION = /function(?:\s+(_?[A-Z][\w$]*)\s*\(|(?<=\b([A-Z][\w$]*) = \(?function))/g;
const NEW = new RegExp(`new\\b(?<!\\w{4})[\\s(]*(?:/\\*.*?\\*/\\s*|<\\w+>)*(?:${NAME}\\.)*(${NAME})`, 'g');

export function sketchOf(path: string, text: string): Sketch {
  const outline = memoize(() => outlineOf(path, text));
  const mentions = (pattern: RegExp) =>
    matchesIn(text, pattern).map((match) => ({ name: match[1] ?? match[2]!, offset: match.index }));
  const constructed = mentions(NEW);
  const classes = [...mentions(CLASS), ...(constructed.length > 0 ? mentions(CONSTRUCTOR_FUNCTION) : [])];
  const isOwn = (name: string) => classes.some((declared) => declared.name === name);
  return {
    text,
    classes,
    constructions: constructed.filter(({ name }) => !isDataClass(name) || isOwn(name)),
    outline: () => outline(undefined),
  };
}

/** Remembers what a search gave for a file, where several forms ask for it. */
export function perSketch<T>(search: (sketch: Sketch) => T): (sketch: Sketch) => T {
  return memoize(search, new WeakMap());
}

/** The matches, less those on lines that are plainly comments. */
export function matchesIn(text: string, pattern: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) if (!isOnCommentLine(text, match.index)) matches.push(match);
  return matches;
}

function isOnCommentLine(text: string, offset: number): boolean {
  let start = offset;
  while (start > offset - 200 && start > 0 && text.charCodeAt(start - 1) !== 10) start--;
  return matchesAt(COMMENT_LINE, text, start);
}

const COMMENT_LINE = /[ \t]*(?:\/\/|\* (?!\w+\(.*\{))/y;

export function offsetsIn({ text }: Sketch, pattern: RegExp): number[] {
  return matchesIn(text, pattern).map(({ index }) => index);
}

export function textBefore({ text }: Sketch, offset: number, length: number): string {
  return text.slice(Math.max(0, offset - length), offset);
}

/** `.set(key, ` and `[key] = `, which several forms start from. */
export const keyedStoresIn = perSketch((sketch) =>
  offsetsIn(sketch, /\.set\(\s*[\w$.]+,|\] ?(?:\?\?|\|\|)?= ?(?=[A-Za-z_$#])/g),
);

const RUNS_IN_PLACE = /\}\s*(?:\)\s*)?(?:\(|\.(?:call|apply)\()/y;
const WRAPS_MODULE =
  /(?<=(?:\b(?:namespace|module)\s+[\w$.]+|\b(?:define|__commonJS\w*|__esm\w*|createCommonjsModule)\([^;]{0,400}|\}\)?\([^;{}]{0,200}(?:function|=>)[^;{}]{0,200})\s*\{)/y;
const OPENS_WRAPPER =
  /^(?:[;!(]|(?:export )?(?:namespace|module) |define\(|(?:(?:export )?(?:var|const|let) )?[\w$.]+ ?= ?(?:\/\*.*\*\/ ?)?(?:\( ?(?:function|async|\(|\s*$)|__|function \(\) \{)|export default \()/m;
const SMALL_FILE = 3000;

const mayIndentModuleLevel = perSketch(
  ({ text }) => text.length < SMALL_FILE || /^\s*[ \t]\w|^\s*</.test(text) || OPENS_WRAPPER.test(text),
);

/** Whether a statement lies in no function or class, apart from the wrappers of a module. */
export function isAtModuleLevel(sketch: Sketch, offset: number): boolean {
  const { text } = sketch;
  if (matchesAt(AT_MARGIN, text, offset)) return true;
  if (!mayIndentModuleLevel(sketch)) return false;
  return blocksAt(sketch.outline(), offset).every(
    ({ start, end }, depth) =>
      depth === 0 || matchesAt(RUNS_IN_PLACE, text, end) || matchesAt(WRAPS_MODULE, text, start),
  );
}

const AT_MARGIN = /(?<=^(?:export )?)/my;
