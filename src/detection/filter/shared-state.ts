import { memoize } from '../../source/memoize';
import { literalAt } from './outline';
import { isAtModuleLevel, matchesIn, NAME, type Sketch } from './sketch';

/** A store into a static field, a module's variable or the global object, as a text search sees it. */
export interface SharedStore {
  offset: number;
  kind: 'static' | 'variable' | 'global';
  /** It is the declaration of the variable or field. */
  declares: boolean;
  /** The start of the value. */
  value: string;
}

const DECLARATION = new RegExp(
  `\\b(let|var|const|static)\\s+(?:\\{\\s*this\\.|(?:readonly|override|accessor)\\s+)*(#?${NAME})[!?]?\\s*(?::[^=;\\n]*(?:=>[^=;\\n]*)*)?=(?![=>])`,
  'g',
);
const STORE = /(?<![=!<>])=(?![=>])|\.set\(/g;
/** Read backwards from the operator: a name, then members, keys and casts. */
const TARGET = new RegExp(
  `(?<=(?<![\\w$.#])(${NAME})(?:\\s+as\\s[^()=]*\\)|\\))?(?:\\.constructor(?:\\s+as\\s[^()=]*\\))?)?(?:\\.(#?${NAME}))?((?:!|\\??\\.#?${NAME}|\\[[^\\]\\n]*\\])*?)\\s*(?:\\?\\?|\\|\\||[-+])?)`,
  'y',
);

export const sharedStoresIn = memoize((sketch: Sketch): SharedStore[] => {
  const { text, outline, moduleVariables } = sketch;
  const valueAt = (offset: number) => text.slice(offset, offset + 200).trimStart();
  const stores: SharedStore[] = [];
  const declared = new Set<number>();
  for (const { 0: all, 1: keyword, 2: name = '', index: offset } of matchesIn(outline, DECLARATION)) {
    declared.add(offset + all.length - 1);
    const kind = keyword === 'static' ? 'static' : 'variable';
    if (kind === 'static' || (moduleVariables.has(name) && isAtModuleLevel(sketch, offset)))
      stores.push({ offset, kind, declares: true, value: valueAt(offset + all.length) });
  }
  for (STORE.lastIndex = 0; STORE.test(text);) {
    const end = STORE.lastIndex;
    const offset = text[end - 1] === '=' ? end - 1 : end - '.set('.length;
    const kind = declared.has(offset) ? undefined : kindOfTarget(sketch, offset);
    if (kind && !(outline.balanced && literalAt(outline, offset)))
      stores.push({ offset, kind, declares: false, value: valueAt(end) });
  }
  return stores;
}, new WeakMap());

function kindOfTarget(
  { text, classes, staticFields, moduleVariables }: Sketch,
  end: number,
): SharedStore['kind'] | undefined {
  TARGET.lastIndex = end;
  const [, root = '', first, rest = ''] = TARGET.exec(text) ?? [];
  const member = first ?? /^\.([^.[!?]+)/.exec(rest)?.[1];
  if (root === 'this')
    return member && (staticFields.has(member) || /instance/i.test(member)) ? 'static' : undefined;
  if (/^(?:globalThis|window|global)$/.test(root)) return 'global';
  if (classes.has(root)) return member ? 'static' : undefined;
  return moduleVariables.has(root) || root === 'exports' || root === 'module' ? 'variable' : undefined;
}
