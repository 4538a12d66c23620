import { offsetsOfWord } from '../../source/names';
import { groupBy } from '../group-by';
import { saysInstance } from '../vocabulary';
import { isAtModuleLevel, NAME, offsetsIn, perSketch, textBefore, type Mention, type Sketch } from './sketch';
import { slotClues, TESTED } from './slot-clues';
import { matchesAt } from './statements';

/** The statements that may keep an object where all callers share it. Singletons and multitons start here. */
export const keepsInstance = perSketch((sketch): number[] => [
  ...sketch.constructions
    .filter((construction) => isStoredAtOnce(sketch, construction))
    .map(({ offset }) => offset),
  ...slotClues(sketch),
  ...offsetsIn(sketch, NAMED_STORE).filter((offset) =>
    saysInstance(/[\w$]*$/.exec(textBefore(sketch, offset + 7, 30))![0]),
  ),
]);

/** A property that says what it is needs no declaration, and its value may come from anywhere. */
const NAMED_STORE = /(?:nstance|NSTANCE)(?<=\.[\w$#]*) *(?:\?\?|\|\|)?= *(?!=|null|undefined|void)/g;

/** What stands between a target and the `new` in its value. */
const LEAD = '[^;=]*?(?:=>[^;=]*?)?';
const STORE = new RegExp(`(?:\\?\\?|\\|\\|)?=(?<![=!<>]=)(?![=>])(${LEAD})$`);
const TARGET = new RegExp(
  `(?:\\b(let|var|const|static)\\s[^=;(){}\\n]*?(#?${NAME})[!?]?\\s*(?::[^=;\\n]*)?|(?:(${NAME}|\\))\\.)?(#?${NAME}|\\])!?\\s*)$`,
);
const EXPORTED = /(?:\bexport\s*(?:default|=)|\bexports\s*=\s*\{[^;]*:)\s*(?:Object\.freeze)?[\s(]*$/;
const GLOBAL = /(?<![.\w])(?:globalThis\b|(?:window|global)(?:\[| as |\.[\w$]+ *\S*=|\.[\w$]+ *$))/;
const LOWERED = /_(?:define_?[pP]roperty|publicField|classPrivateFieldSet|privateSet)\((?!this\b)[^;]*$/;

function isStoredAtOnce(sketch: Sketch, { name, offset }: Mention): boolean {
  const before = textBefore(sketch, offset, 240);
  const statement = before.slice(before.lastIndexOf(';') + 1);
  if (/\b(?:throw|return) $/.test(statement) && !statement.includes('=>')) return false;
  if (statement.includes('export') && EXPORTED.test(statement)) return true;
  const isOwn =
    name === 'this' || name === 'constructor' || classNamesIn(sketch).has(name.replace(/_1$/, ''));
  if (isOwn && LOWERED.test(statement)) return true;
  const store = STORE.exec(statement);
  if (!store) return isOwn && /\bstatic\s*\{/.test(before);

  const left = statement.slice(0, store.index);
  const line = left.slice(left.lastIndexOf('\n') + 1);
  const [, keyword, declared, object, property = ''] = TARGET.exec(line) ?? [];
  const target = declared ?? property;
  const isDirect =
    /^\s*(?:await |Object\.freeze|\/\*.*\*\/|[\s(])*$/.test(store[1]!) ||
    /(?:lazy|once|memo|singleton)[^;]*(?:=>|return)/i.test(store[1]!);
  if (
    GLOBAL.test(line) ||
    (/\?\?|\|\|/.test(store[0]) && GLOBAL.test(before)) ||
    (object && /^(?:exports|module)$/.test(object))
  )
    return true;
  if (keyword === 'static' || /\bstatic \{ this\./.test(line))
    return saysInstance(target) || (isOwn && (!isDirect || !isOneOfMany(sketch, name)));
  if (object === 'this') return isDirect && isSharedThis(sketch, offset, isOwn, target);
  if (object)
    return isOwn
      ? /^[A-Z_)]|^(?:constructor|prototype|target)$/.test(object) || isReturned(sketch, target)
      : /^[A-Z]/.test(object) && isChecked(sketch, offset, target);
  if (target === ']') return isOwn || GLOBAL.test(before);
  const start = offset - statement.length + left.length - line.trimStart().length;
  if (!keyword) return false;
  // Otherwise it may be a table of instances, or stand behind `existing ?? new A()`.
  const isTable = () =>
    isOwn && (sketch.text.includes(`${target}[`) || sketch.text.includes(`${target}.get(`));
  const mayMatter =
    isDirect || /^[^({]*(?:\?\?|\|\|)\s*$/.test(store[1]!) || /^\s*(?:[[{]|new Map|Object\.)/.test(store[1]!);
  if (!mayMatter || !isAtModuleLevel(sketch, start)) return false;
  return isDirect ? leavesModule(sketch, line, target, name) : /\?\?|\|\|/.test(store[1]!) || isTable();
}

const classNamesIn = perSketch(({ classes }) =>
  new Set(classes.map(({ name }) => name)).add('class').add('_a'),
);

/** In a static method, or in a method of an object that starts with the property empty. */
function isSharedThis(sketch: Sketch, offset: number, isOwn: boolean, field: string): boolean {
  const before = textBefore(sketch, offset, 1500);
  if (!/static |= function|: (?:null|undefined)/.test(before)) return false;
  if (before.includes(` ${field}: null`) || before.includes(` ${field}: undefined`))
    return isChecked(sketch, offset, field);
  const header = before.match(METHOD_HEADER)?.at(-1) ?? '';
  return /\bstatic\b| = function$/.test(header) && (isOwn || isReturned(sketch, field));
}

const METHOD_HEADER =
  /^[ \t]*(?!(?:if|for|while|switch|catch)\b)[\w$#][\w$# ]*\([^\n]*\{[ \t\r]*$|\bstatic [\w$# ]+\(|\b[A-Z][\w$]*\.[\w$]+ = function/gm;

function isChecked(sketch: Sketch, offset: number, name: string): boolean {
  const before = textBefore(sketch, offset, 300);
  return [...offsetsOfWord(before, name)].some((at) => matchesAt(TESTED, before, at));
}

function isReturned({ text }: Sketch, name: string): boolean {
  return [...offsetsOfWord(text, name)].some((at) => matchesAt(AFTER_RETURN, text, at));
}

const AFTER_RETURN = /(?<=(?:return|=>) [\w$.]*)/y;

const storedByClass = perSketch(({ text, constructions }) =>
  groupBy(
    constructions.filter(({ offset }) => text[offset - 2] === '='),
    ({ name }) => name,
  ),
);

function isOneOfMany(sketch: Sketch, className: string): boolean {
  return className !== 'class' && (storedByClass(sketch).get(className)?.length ?? 0) > 2;
}

/** Whether a module's variable is exported, returned or given to a class. One of many of its class is no singleton. */
function leavesModule(sketch: Sketch, line: string, variable: string, className: string): boolean {
  if (isOneOfMany(sketch, className)) return false;
  if (/\bexport\b/.test(line)) return true;
  const { text } = sketch;
  return [...offsetsOfWord(text, variable)].some(
    (at) =>
      /^\s*(?:[;,})\n]|as\b|$)/.test(text.slice(at + variable.length, at + variable.length + 8)) &&
      matchesAt(GIVEN_AWAY, text, at),
  );
}

const GIVEN_AWAY = /(?<=(?:\breturn|=>|\bdefault|[\w$\]] ?=|freeze\(|\bexports? *=? *\{[^};]*)\s*)/y;
