// register(key, entry) fills a table. A factory makes something from the entry; a locator hands the entry out.
import { memoize } from '../../syntax/memoize';
import { ts } from '../../syntax/typescript';
import { clueAt, cluesOf, pathBefore } from '../filter/clue';
import { makesClosure } from '../filter/closures';
import { localNamesOf } from '../filter/locals';
import { declaredNamesOf, type Piece } from '../filter/pieces';
import { matchesAt, NAME } from '../filter/search';
import { offsetsWithin } from '../filter/mentions';
import { codeOf, keyedStoresIn, perSketch, returnsValue, type Sketch } from '../filter/sketch';
import { usersOf } from '../filter/users';
import type { Form, Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { nameOf } from '../syntax/classes';
import { returnsOf } from '../../syntax/declarations';
import { lastName, type Func } from '../syntax/nodes';
import { resultsOf } from '../syntax/origins';
import { holderOf, isEntryOf, lookUpsOf, registrationsIn, type Registration } from '../syntax/registries';

// A table of commands or of settings has the same structure, so what is in it has to be said somewhere.
const PRODUCES = /creat|factor|make|build|construct|instantiate|ctor|product/i;
const SERVES =
  /locator|dependencies|services|(?:^| )(?:get)?service(?: |$|collection|registry|provider|container|manager)/i;

/** The rest of `table.set(key, name)` or `table[key] = name`. */
const STORES_NAME = new RegExp(
  `(?:\\.set\\s*\\((?:[^,()]|\\([^()]*\\))*,|\\s*!?\\s*(?:\\?\\?|\\|\\|)?=)\\s*(?!true|false|\\d)${NAME}\\s*(?:[,;)}\\n]|as\\b)`,
  'y',
);

export const registry: Form = {
  clues(sketch) {
    const stores = keyedStoresIn(sketch).flatMap(({ piece, ends }) => {
      const tables = ends.flatMap(
        (end) => (matchesAt(STORES_NAME, sketch.code, end) && pathBefore(sketch.code, end)) || [],
      );
      return tables.length > 0 ? clueAt(sketch, piece, tables) : [];
    });
    if (stores.length === 0) return [];
    const tablesOf = (piece: Piece) => {
      const code = codeOf(sketch, piece).replace(/\s+/g, '');
      return localNamesOf(sketch, piece).filter(
        (name) => code.includes(`${name}.set(`) || code.includes(`${name}[`),
      );
    };
    // A closure's table is all in one piece.
    const closures = stores.filter(
      ({ piece, places }) =>
        places.length === 0 &&
        makesClosure(sketch, piece) &&
        tablesOf(piece).some((table) => mayServe(sketch, piece, table, piece)),
    );
    const lookUps = usersOf(sketch, stores).filter(({ name, offset }) =>
      matchesAt(LOOKS_UP, sketch.code, offset + name.length),
    );
    const served = new Set(closures.map(({ piece }) => piece));
    const servers = new Set<Piece>();
    for (const { name, piece, homes } of lookUps)
      for (const home of homes) {
        if (!mayServe(sketch, piece, name, home)) continue;
        served.add(home);
        servers.add(piece);
      }
    return [...stores.filter(({ piece }) => served.has(piece)), ...cluesOf([...servers])];
  },
  find: (file) => registrationsIn(file).flatMap(sight),
};

const LOOKS_UP = /\s*(?:[!?]?\s*\.get\b(?!\s*\(\s*\))|(?:!|\?\.)?\s*\[)/y;

/** It calls an entry of the table, or speaks of services. */
function mayServe(sketch: Sketch, user: Piece, table: string, store: Piece): boolean {
  if (!returnsValue(sketch, user) || (user === store && user.scope.kind === 'class')) return false;
  const { owner } = user.scope;
  const words = [table, store.head, user.head, ...(owner ? declaredNamesOf(owner) : [])]
    .join()
    .replace(/\W+/g, ' ');
  return SERVES.test(words) || servedBy(sketch)(user)(table);
}

const servedBy = perSketch((sketch) =>
  memoize((user: Piece) => {
    const takesToken = /<[^()]*>\s*\([^()]*token/i.test(codeOf(sketch, user));
    return memoize((table: string) => takesToken || callsEntry(sketch, user, table));
  }),
);

function callsEntry(sketch: Sketch, user: Piece, table: string): boolean {
  const code = codeOf(sketch, user);
  return offsetsWithin(sketch, user, table).some((start) => {
    const end = start - user.start + table.length;
    if (!matchesAt(LOOKS_UP, code, end)) return false;
    if (matchesAt(CALLS_ENTRY, code, end)) return true;
    HOLDER.lastIndex = start - user.start;
    const holder = HOLDER.exec(code)?.[1] ?? '';
    return offsetsWithin(sketch, { start: start + 1, end: user.end }, holder).some(
      (use) => sketch.code[use - 1] !== '.' && matchesAt(IS_CALLED, code, use - user.start + holder.length),
    );
  });
}

const CALL = '[!)\\s]*(?:\\?\\.)?\\(';
const CALLS_ENTRY = new RegExp(`(?:[^;\\n]|\\n(?!\\s*[\\w$])|(?<=[([,]\\s*)\\n)*?[)\\]]${CALL}`, 'y');
const IS_CALLED = new RegExp(`\\s+as\\b|${CALL}`, 'y');
/** The variable that an entry is given to. */
const HOLDER = new RegExp(`(?<=(?:const|let|var)\\s+(${NAME})[^;]*?)`, 'y');

function sight(registration: Registration): Sighting[] {
  const { slot, register, value } = registration;
  if (!ts.isIdentifier(value) && !ts.isAsExpression(value)) return [];
  const lookUps = lookUpsOf(registration);
  const words = (func: Func) =>
    [slot.name, nameOf(holderOf(func, slot)), functionName(func), lastName(value)].join(' ');
  const maker = lookUps.find((func) =>
    resultsOf(func).some(
      ({ node }) =>
        ts.isCallOrNewExpression(node) &&
        isEntryOf(slot, node.expression) &&
        !ts.isPropertyAccessExpression(node.expression) &&
        (ts.isNewExpression(node) || PRODUCES.test(words(func))),
    ),
  );
  if (maker) return [{ pattern: 'factory', form: 'registry', declaration: holderOf(maker, slot) }];
  const finder = lookUps.find((func) => {
    const handsOut =
      returnsOf(func).length > 0 && resultsOf(func).every(({ access }) => access?.slot === slot);
    const isTyped =
      func.typeParameters !== undefined &&
      register.typeParameters !== undefined &&
      /token/i.test(func.parameters[0]!.getText());
    return handsOut && (isTyped || SERVES.test(words(func)));
  });
  return finder ? [{ pattern: 'locator', form: 'registry', declaration: holderOf(finder, slot) }] : [];
}
