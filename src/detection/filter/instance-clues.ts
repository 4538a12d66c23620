import { memoize } from '../../source/memoize';
import { isDataClass } from '../vocabulary';
import { sharedStoresIn, type SharedStore } from './shared-state';
import { isAtModuleLevel, offsetsIn, textAround, type Sketch } from './sketch';

/** What is plainly no object of a class. */
const PLAIN_VALUE =
  /^(?:[-+!]?[\d'"`/]|(?:true|false|null|undefined|void|function|class|require)\b|\[\]|\{\}|(?:async\s*)?(?:\([^()]*\)|\w+)\s*=>)/;

/** Statements that may keep an object where all callers share it. Singletons and multitons start here. */
export const keepsInstance = memoize((sketch: Sketch): number[] => {
  const stores = sharedStoresIn(sketch).filter((store) => mayKeepInstance(sketch, store));
  const own = sketch.constructions.filter(({ name, offset }) => constructsItself(sketch, name, offset));
  // Wrappers of a compiler or a bundler: the field is not on the left of an `=`.
  const lowered =
    sketch.constructions.length > 0
      ? offsetsIn(
          sketch,
          /_(?:define_?[pP]roperty|publicField|classPrivateFieldSet|privateSet)\((?!this\b)[^;]*?\bnew\b/g,
        )
      : [];
  return [...[...stores, ...own].map(({ offset }) => offset), ...lowered];
}, new WeakMap());

function mayKeepInstance(sketch: Sketch, { kind, declares, value, offset }: SharedStore): boolean {
  if (PLAIN_VALUE.test(value) && !value.startsWith('(')) return /^['"`\d].*,.*\bnew\b/.test(value);
  const constructed = /^[^;]*?\bnew\s+\(?(?:[\w$]+\.)*([^\s(<;.)]+)/.exec(value)?.[1];
  if (!declares && !isAtModuleLevel(sketch, offset)) {
    const isData = constructed !== undefined && value.startsWith('new') && isDataClass(constructed);
    return !isData || /^(?:Promise|Object)$/.test(constructed);
  }
  // What is stored as the module loads is made on the spot, by `new` or by a function of the file.
  if (/^(?:await\s+)?(?:this|[A-Z][\w$]*)\.#?[\w$]+\(/.test(value) && kind === 'static')
    return ownsCallee(sketch, value);
  if (constructed === undefined)
    return kind !== 'variable' && /^[\w$]+\s*(?:;|\n|\(\s*\))/.test(value) && sketch.constructions.length > 0;
  return sketch.classes.has(constructed) || !isDataClass(constructed) || /\bnew\b[^;]*\bnew\b/.test(value);
}

function ownsCallee({ classes, constructions }: Sketch, value: string): boolean {
  const owner = /[\w$]+(?=\.)/.exec(value)![0];
  return (
    (owner === 'this' || classes.has(owner)) &&
    constructions.some(({ name }) => name === 'this' || classes.has(name))
  );
}

/** `new A` of a class of this file, near a use of shared state: it may be stored under another name, or not at all. */
function constructsItself(sketch: Sketch, name: string, offset: number): boolean {
  if (name !== 'this' && !sketch.classes.has(name)) return false;
  const { text, staticFields, moduleVariables } = sketch;
  if (
    /\bthis\.[\w$]+ *\S*= *$/.test(text.slice(Math.max(0, offset - 60), offset)) &&
    text.includes(`${name}.`)
  )
    return true;
  if (
    /static[^\n(]*(?:nstance|NSTANCE|:\s*(?:Promise<)?[A-Z])/.test(
      text.slice(Math.max(0, offset - 600), offset),
    ) &&
    staticFields.size > 0
  )
    return true;
  for (const [, owner, word = ''] of textAround(sketch, offset).matchAll(
    /(?:([\w$]+)\.)?(#?[\w$]+)(?=\s*(?:[)[]|\?\?|\|\||[!=]=|\.(?:get|has)\())/g,
  ))
    if (owner ? staticFields.has(word) : moduleVariables.has(word) && /^[_$a-z]/.test(word)) return true;
  return false;
}
