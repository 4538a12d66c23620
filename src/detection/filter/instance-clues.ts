import { offsetsOfWord } from '../../source/names';
import { groupBy } from '../group-by';
import { saysInstance, saysSpecialValue } from '../vocabulary';
import { isChecked, isReturned, isSharedThis } from './name-uses';
import {
  isAtModuleLevel,
  matchesIn,
  NAME,
  offsetsIn,
  perSketch,
  textBefore,
  type Mention,
  type Sketch,
} from './sketch';
import { slotClues } from './slot-clues';
import { matchesAt } from './statements';

/** The statements that may keep an object where all callers share it. Singletons and multitons start here. */
export const keepsInstance = perSketch((sketch): number[] => [
  ...sketch.constructions
    .filter((construction) => isStoredAtOnce(sketch, construction))
    .map(({ offset }) => offset),
  ...slotClues(sketch),
  ...(sketch.constructions.length > 0 ? matchesIn(sketch.text, STATIC_MEMBER) : []).flatMap(
    ({ 1: name = '', index }) => (saysInstance(name) ? index : []),
  ),
  ...offsetsIn(sketch, NAMED_STORE).filter((offset) =>
    saysInstance(/[\w$]*$/.exec(textBefore(sketch, offset + 7, 30))![0]),
  ),
]);

const STATIC_MEMBER = /static (?:(?:readonly|override|async|get) )*([\w$#]+)/g;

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
const IN_STATIC_START = /\bstatic\s*\{[^}]*$|\bstatic [^;(){}]*=\s*\(\s*(?:async\b|function\b|\()[^}]*$/;
const RUNS_AT_ONCE = /^(?:export )?const [^;\n]*=\s*\(\s*(?:function ?)?\(\)[^;]*$/m;
const NEVER_STORED = /(?<=throw |\.(?:push|add|_register)\()/y;
const DIRECT =
  /^\s*(?:await |Object\.freeze|\/\*.*\*\/|[\s(])*$|(?:lazy|once|memo|singleton)[^;]*(?:=>|return)/i;
const LOWERED = /_(?:define_?[pP]roperty|publicField|classPrivateFieldSet|privateSet)\((?!this\b)[^;]*$/;

function isStoredAtOnce(sketch: Sketch, { name, offset }: Mention): boolean {
  if (matchesAt(NEVER_STORED, sketch.text, offset)) return false;
  const before = textBefore(sketch, offset, 240);
  const statement = before.slice(before.lastIndexOf(';') + 1);
  if (statement.includes('export') && EXPORTED.test(statement)) return true;
  const isOwn = isOwnClass(sketch, name);
  if (isOwn && LOWERED.test(statement)) return true;
  if (
    isOwn &&
    IN_STATIC_START.test(before) &&
    !isOneOfMany(sketch, name) &&
    !/static \{ this\./.test(statement)
  )
    return true;
  const store = STORE.exec(statement);
  if (!store) return false;
  const { 1: lead = '', index } = store;

  const line = statement.slice(statement.lastIndexOf('\n', index) + 1, index);
  const [, keyword, declared, object = '', property = ''] = TARGET.exec(line) ?? [];
  const target = declared ?? property;
  const isDirect = DIRECT.test(lead);
  const hasFallback = /\?\?|\|\|/.test(statement.slice(index));
  if (GLOBAL.test(line) || ((hasFallback || target === ']') && GLOBAL.test(before))) return true;
  if (keyword === 'static' || /\bstatic \{ this\./.test(line))
    return saysInstance(target) || (isOwn && !(isDirect && isConstant(sketch, name, target)));
  if (isOwn && RUNS_AT_ONCE.test(before)) return true;
  if (keyword) {
    const start = offset - statement.length + index - line.trimStart().length;
    const isTable = isOwn && /^\s*(?:[[{]|new Map|Object\.)/.test(lead);
    if (!(isDirect || isTable) || !isAtModuleLevel(sketch, start)) return false;
    return isDirect
      ? leavesModule(sketch, line, target, name)
      : sketch.text.includes(`${target}[`) || sketch.text.includes(`${target}.get(`);
  }
  if (target === ']') return isOwn && /(?:\b[A-Z][\w$]*|constructor)[.[]/.test(line);
  if (!isDirect && !hasFallback && !isOwn) return false;
  if (object === 'this') return isSharedThis(sketch, offset, isOwn, target);
  if (/^(?:exports|module)$/.test(object)) return true;
  if (isOwn && (isOwnClass(sketch, object) || /^(?:\)|prototype|target)$/.test(object)))
    return !isConstant(sketch, name, target);
  return (
    object !== '' &&
    isDirect &&
    isChecked(sketch, offset, target) &&
    (/^[A-Z]/.test(object) || isReturned(sketch, target))
  );
}

function isOwnClass(sketch: Sketch, name: string): boolean {
  return (
    /^(?:this|constructor|class|_[a-z])$/.test(name) || classNamesIn(sketch).has(name.replace(/_1$/, ''))
  );
}

function isConstant(sketch: Sketch, className: string, field: string): boolean {
  return !saysInstance(field) && (saysSpecialValue(field) || isOneOfMany(sketch, className));
}

const classNamesIn = perSketch(({ classes }) => new Set(classes.map(({ name }) => name)));

const storedByClass = perSketch(({ text, constructions }) =>
  groupBy(
    constructions.filter(({ offset }) => text.slice(offset - 2, offset).includes('=')),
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
