import { offsetsOfWord } from '../../source/names';
import { saysInstance, saysSpecialValue } from '../vocabulary';
import { RETURNED, TESTED } from './name-uses';
import { countWhile } from './outline';
import { isAtModuleLevel, matchesIn, NAME, type Sketch } from './sketch';
import { matchesAt } from './statements';

const EMPTY =
  '(?:null|undefined|void 0|false|\\{\\s*\\}|\\[\\]|\\{[^{};]*(?:null|undefined)[^{};]*\\}|Object\\.create\\( ?null ?\\)|(?:/\\*.*?\\*/ )?new (?:Weak)?Map\\b[^;\\n]*\\(\\s*\\))';
const TYPE = '[!?]?\\s*(?::[^=;\\n]*(?:=>[^=;\\n]*)*)?';
const LEFT_EMPTY = `${TYPE}(?:=\\s*${EMPTY}(?: as [^;\\n]*)?)?[ \\t]*(?:[;}\\r\\n]|//|/\\*)`;
const VARIABLE = new RegExp(
  `\\b(?:(?:let|var) ((?:${NAME}(?: ?= ?[\\w$]+)?,\\s*)*${NAME})|const (${NAME})(?=[^;\\n]*(?:\\{|Map|create)))${LEFT_EMPTY}`,
  'g',
);
const FIELD = new RegExp(
  `static\\s+(?:\\{\\s*this\\.|(?:readonly|override|accessor|declare)\\s+)*(#?${NAME})(?:${LEFT_EMPTY}|${TYPE}=\\s*((?:this|[A-Z][\\w$]*)\\.#?[\\w$]+\\(|globalThis|[a-z_][\\w$]*\\(\\)))`,
  'g',
);
const ASSIGNED_FIELD = new RegExp(`\\n[ \\t]{0,4}_?[A-Z][\\w$]*\\.(${NAME}) ?= ?${EMPTY}`, 'g');
const LOWERED_FIELD = new RegExp(
  `_(?:publicField|defineProperty)\\(_?[A-Z][\\w$]*, ['"](${NAME})['"], ${EMPTY}`,
  'g',
);

/** The value is plainly no object of a class. */
const PLAIN = `[-+!]?[\\d'"\`/]|(?:true|false|null|undefined|void|function|class|require)\\b|\\[|\\{\\}|new (?:Weak)?(?:Map|Set)|(?:async\\s*)?(?:\\([^()]*\\)|\\w+)\\s*=>`;
const FILLED = new RegExp(
  `(?:\\.${NAME})?!?(?:\\[[^\\]\\n]*\\])*\\s*(?:\\?\\?|\\|\\|)?=(?![=>])(?!\\s*(?:${PLAIN}))|\\.set\\(`,
  'y',
);
const KEYED = /[\w$#]+(?:\[|\.set\()/y;
const MADE_BY_CALL =
  /[^;]*(?:,|\] ?=) ?this ?[);]|[^;=]*=\s*(?:await |\(async|\{[^;]{0,300}\(|new Promise|[\w$.]*(?:creat|init|make|build|connect|open|config|setup|new|start|load|boot))/iy;

/**
 * The stores into static fields and module variables that start empty. A lazy instance lives in one of those,
 * however far away it is made.
 */
export function slotClues(sketch: Sketch): number[] {
  const { text, constructions, classes } = sketch;
  const makesOwn = constructions.some(
    ({ name }) => name === 'this' || classes.some((declared) => declared.name === name.replace(/_1$/, '')),
  );
  const fields = [
    ...matchesIn(text, FIELD),
    ...(makesOwn ? [...matchesIn(text, ASSIGNED_FIELD), ...matchesIn(text, LOWERED_FIELD)] : []),
  ].flatMap(({ 1: name = '', 2: call, index }) => {
    if (!makesOwn && !saysInstance(name))
      return call || (constructions.length === 0 && !/, ?this ?\)|\] ?= ?this\b/.test(text))
        ? []
        : cluesOfSlot(sketch, name, index, false);
    // A field that a function of the class fills, or that stands for the global object.
    if (!call) return cluesOfSlot(sketch, name, index, true);
    const owner = classes.findLast(({ offset }) => offset < index)?.name;
    const isOwnCall = !/^[A-Z]/.test(call) || call.startsWith(`${owner}.`);
    return isOwnCall && !saysSpecialValue(name) && text.split(`= ${call}`).length <= 3 ? [index] : [];
  });
  const variables = matchesIn(text, VARIABLE)
    .filter((match) => !/^[A-Z][a-z]/.test(match[1] ?? '') && isAtModuleLevel(sketch, match.index))
    .flatMap(({ 1: list, 2: constant = '', index }) =>
      (list?.split(/(?: ?= ?[\w$]+)?,\s*/) ?? [constant]).map((name) => ({ name, index })),
    );
  return [...fields, ...variables.flatMap(({ name, index }) => cluesOfSlot(sketch, name, index, false))];
}

/** In a bundle, what uses a variable stands near it. */
const BUNDLE = { length: 500_000, reach: 8000 };

function cluesOfSlot(
  { text: whole, constructions }: Sketch,
  name: string,
  declaredAt: number,
  isLikely: boolean,
): number[] {
  const reach = whole.length > BUNDLE.length ? BUNDLE.reach : whole.length;
  const from = Math.max(0, declaredAt - reach);
  const text = whole.slice(from, declaredAt + reach);
  const uses = [...offsetsOfWord(text, name)];
  const stores = uses.filter((at) => matchesAt(FILLED, text, at + name.length));
  const returns = uses.filter((at) => matchesAt(RETURNED, text, at));
  const tests = uses.filter((at) => matchesAt(TESTED, text, at));
  const isNearNew = (at: number) => {
    const next =
      constructions[
        countWhile(constructions.length, (index) => constructions[index]!.offset < from + at - 600)
      ];
    return next !== undefined && next.offset < from + at + 400;
  };
  const isNamed = saysInstance(name);
  const mayMake = (at: number) => isNearNew(at) || matchesAt(MADE_BY_CALL, text, at);
  const isPattern =
    stores.length > 0
      ? isNamed ||
        (returns.length > 0
          ? stores.some(mayMake)
          : isLikely && tests.length > 0 && stores.some(isNearNew)) ||
        (tests.length > 0 && stores.some((at) => matchesAt(KEYED, text, at) && isNearNew(at)))
      : (isNamed && isLikely) || (returns.length > 0 && tests.some(isNearNew));
  return isPattern
    ? [declaredAt, ...[...stores, ...returns, ...tests.filter(isNearNew)].map((at) => at + from)]
    : [];
}
