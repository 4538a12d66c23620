import { matchesAt, matchesIn, NAME, wordsIn } from './search';
import { matchesFrom } from './mentions';
import type { Sketch } from './sketch';

/** The other names under which a file may construct or pass on a class. */
export interface Aliases {
  /** Their name, and ours. */
  renamed: [string, string][];
  /** A module's specifier, and our name for its default export. */
  defaults: [string, string][];
}

/** Nearly every import is a list of names that stay as they are. */
const PLAIN_IMPORT = /import\s*\{[^{}]*\}(?<!\sas\s[^{}]*\})/.source;
const CLAUSE = new RegExp(
  `(?!${PLAIN_IMPORT})(?:import\\s+(${NAME})\\s*(?:,\\s*\\*\\s*as\\s+${NAME}\\s+)?(?=from\\b)|(?:import|export)\\b\\s*(?:(${NAME})\\s*,?\\s*)?\\{([^{}]*)\\})(?:\\s*from\\s*(?=['"]))?`,
  'y',
);
const RENAMED = new RegExp(`(${NAME})\\s+as\\s+(${NAME})`, 'g');
const CONSTANT = /const\s+([A-Z][\w$]*)\s*=\s*(?:[\w$]+\s*\.)*([A-Z][\w$]*)\s*[;\r\n]/y;
const REQUIRED = new RegExp(
  `(?:require|import)(?<=(?:(?:(${NAME})|\\{([^{}]*)\\})\\s*=[\\s(]*(?:\\w+\\s*\\(\\s*|await\\s+)?|\\bnew[\\s(]+)(?:require|import))(?=(\\s*\\(\\s*)['"][^'"\\n]*['"][\\s)]+(?:\\.(${NAME}))?)`,
  'y',
);
const SPECIFIER = /['"]([^'"\n]+)/y;
const CAPITAL = /[A-Z_$]|default\b/y;

export function aliasesIn(sketch: Sketch): Aliases {
  const { text, constructions } = sketch;
  const renamed: [string, string][] = [];
  const defaults: [string, string][] = [];
  const constructed = new Set(constructions.map(({ name }) => name));
  const add = (theirs: string, ours: string, quote: number) => {
    SPECIFIER.lastIndex = quote;
    const specifier = theirs === 'default' ? SPECIFIER.exec(text)?.[1] : undefined;
    if (specifier !== undefined) defaults.push([specifier, ours]);
    else if (constructed.has(ours) || [theirs, ours].some((name) => matchesAt(CAPITAL, name, 0)))
      renamed.push([theirs, ours]);
  };

  const exportLists: string[] = [];
  matchesFrom(sketch, ['import', 'export'], CLAUSE).forEach(
    ({ 0: clause, 1: alone, 2: first, 3: list = '', index }) => {
      const quote = index + clause.length;
      const name = alone ?? first;
      if (name && name !== 'type' && clause.startsWith('import')) add('default', name, quote);
      if (/\sas\s/.test(list)) matchesIn(list, RENAMED).forEach((pair) => add(pair[1]!, pair[2]!, quote));
      if (clause.startsWith('export')) exportLists.push(list);
    },
  );
  if (constructed.size > 0) {
    matchesFrom(sketch, ['require', 'import'], REQUIRED).forEach(
      ({ 0: call, 1: name, 2: list, 3: gap = '', 4: member, index }) => {
        const quote = index + call.length + gap.length;
        // `new (require('./a'))()` constructs the name `require`.
        if (list === undefined) add(member ?? 'default', name ?? call, quote);
        else matchesIn(list, /([^\s,]+)\s*:\s*([^\s,]+)/g).forEach((pair) => add(pair[1]!, pair[2]!, quote));
      },
    );
    matchesFrom(sketch, ['const'], CONSTANT).forEach((constant) =>
      renamed.push([constant[2]!, constant[1]!]),
    );
  }
  if (defaults.length === 0) return { renamed, defaults };
  const passedOn = new Set([...wordsIn(exportLists.join()), ...renamed.map(([theirs]) => theirs)]);
  return { renamed, defaults: defaults.filter(([, name]) => constructed.has(name) || passedOn.has(name)) };
}
