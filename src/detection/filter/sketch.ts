import { isDataClass } from '../vocabulary';
import { blocksAt, literalAt, type Block, type Outline } from './outline';
import { matchesAt } from './statements';

/** What a text search tells of a file, for the forms to pick the statements that are worth parsing. */
export interface Sketch {
  text: string;
  outline: Outline;
  /** With the functions that have a capital letter. */
  classes: Set<string>;
  staticFields: Set<string>;
  moduleVariables: Set<string>;
  /** Every `new` but those of built-in data. */
  constructions: { name: string; offset: number }[];
}

/** A name, as the source of a pattern. Cheaper than Unicode classes, and as good for a filter. */
export const NAME = '[\\w$\\u0080-\\uffff]+';

const CLASS = new RegExp(`\\b(?:class\\s+(${NAME})|function\\s+(_?[A-Z][\\w$]*)\\s*\\()`, 'g');
const CLASS_VARIABLE = new RegExp(
  `=(?<=(${NAME})\\s*=)\\s*(?:/\\*.*?\\*/\\s*)?(?:class\\b|(?<=\\b[A-Z][\\w$]*\\s*=[^=]*)\\(?function\\b)`,
  'g',
);
const STATIC_FIELD = new RegExp(
  `\\bstatic\\s+(?:\\{\\s*this\\.|(?:(?:readonly|override|accessor|declare|get|set)\\s+)*)(#?${NAME})(?![\\w$]|\\s*[(<])`,
  'g',
);
const VARIABLES = new RegExp(`\\b(?:let|var|const)\\s+(${NAME}(?:[^,;\\n(]*,\\s*${NAME})*)`, 'g');
const NEW = new RegExp(`\\bnew\\b[\\s(]*(?:/\\*.*?\\*/\\s*|<\\w+>)*(?:${NAME}\\.)*(${NAME})`, 'g');
const RUNS_IN_PLACE = /\}\s*(?:\)\s*)?(?:\(|\.(?:call|apply)\()/y;
const WRAPS_MODULE =
  /(?<=(?:\b(?:namespace|module)\s+[\w$.]+|\b(?:define|__commonJS\w*|__esm\w*|createCommonjsModule)\([^;]{0,400}|\}\)?\([^;{}]{0,200}(?:function|=>)[^;{}]{0,200})\s*\{)/y;

export function sketchOf(outline: Outline): Sketch {
  const { text } = outline;
  const namesBy = (pattern: RegExp) => matchesIn(outline, pattern).map((match) => match[1] ?? match[2]!);
  const classes = new Set([...namesBy(CLASS), ...namesBy(CLASS_VARIABLE)]);
  return {
    text,
    outline,
    classes,
    staticFields: new Set([...namesBy(STATIC_FIELD), ...setByStaticMethods(outline)]),
    moduleVariables: new Set(variablesOf(outline, outline.root)),
    constructions: constructionsIn(outline).filter(({ name }) => classes.has(name) || !isDataClass(name)),
  };
}

export function constructionsIn(outline: Outline): Sketch['constructions'] {
  return matchesIn(outline, NEW).map(({ 1: name = '', index }) => ({ name, offset: index }));
}

/** The matches that start in code, not in a comment or a string. */
export function matchesIn(outline: Outline, pattern: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(outline.text));) {
    const literal = outline.balanced ? literalAt(outline, match.index) : undefined;
    if (literal) pattern.lastIndex = literal.end;
    else matches.push(match);
  }
  return matches;
}

export function offsetsIn({ outline }: Sketch, pattern: RegExp): number[] {
  return matchesIn(outline, pattern).map(({ index }) => index);
}

/** The text of the block around an offset, or of one further out. */
export function textAround({ text, outline }: Sketch, offset: number, levelsOut = 0): string {
  const blocks = blocksAt(outline, offset);
  const { start, end } = blocks[Math.max(0, blocks.length - 1 - levelsOut)]!;
  return text.slice(Math.max(start, offset - 1500), Math.min(end, offset + 1500));
}

function isModuleLevel(text: string, block: Block): boolean {
  return matchesAt(RUNS_IN_PLACE, text, block.end) || matchesAt(WRAPS_MODULE, text, block.start);
}

/** Whether an offset lies in no function or class, apart from the wrappers of a module. */
export function isAtModuleLevel({ text, outline }: Sketch, offset: number): boolean {
  return (
    !outline.balanced ||
    blocksAt(outline, offset).every((block, depth) => depth === 0 || isModuleLevel(text, block))
  );
}

function variablesOf({ text, balanced }: Outline, block: Block): string[] {
  const names: string[] = [];
  let own = '';
  let from = block.start;
  for (const child of balanced ? block.children : []) {
    own += text.slice(from, child.start);
    from = child.end;
    if (isModuleLevel(text, child))
      for (const name of variablesOf({ text, balanced } as Outline, child)) names.push(name);
  }
  for (const [, list = ''] of (own + text.slice(from, block.end)).matchAll(VARIABLES))
    for (const declarator of list.split(',')) names.push(/[^\s:=!]*/.exec(declarator.trim())![0]);
  return names;
}

/** A static field need not be declared: `static init() { this.client = …; }`. */
function setByStaticMethods(outline: Outline): string[] {
  return matchesIn(outline, /\bstatic\s[^(){};=]*\([^{]*\{/g).flatMap(({ 0: header, index }) => {
    const { start, end } = blocksAt(outline, index + header.length).at(-1)!;
    return outline.balanced
      ? (outline.text.slice(start, end).match(/(?<=\bthis\.)[\w$]+(?=\s*(?:\?\?|\|\|)?=[^=])/g) ?? [])
      : [];
  });
}
