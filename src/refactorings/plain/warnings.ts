import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { referencesIn } from '../../syntax/references';
import { accessedName, isAccess, wrapped, writeTo } from '../../syntax/expressions';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { cycleWarnings } from '../../analysis/import-cycles';
import { reachOfConstruction, type Reach } from '../../analysis/reach';
import { reentryWarnings } from '../timing/reentry';
import { publicApiWarnings, twinWarnings, unseenWarnings } from '../warnings/reach';
import { earlierWarnings } from '../warnings/timing';
import { isLeftToTests, type Subject } from '../../analysis/subject';
import { isHidden } from '../../patterns/syntax/class-traits';
import { declarationOf } from '../../patterns/syntax/bindings';
import { calleeOf } from '../../patterns/syntax/callees';
import { callTaking, functionAround } from '../../patterns/syntax/nodes';
import type { Facts } from './facts';
import { localNameFor } from './instance-name';
import { reachUpTo } from './placement';
import { publicNameOf, type Site } from './sites';

export function warningsOf(subject: Subject, facts: Facts): Note[] {
  const { singleton, making, running, isSetUpInside, after, gone, instance, callers } = facts;
  const constructing = reachOfConstruction(subject, [
    ...making.before,
    ...(isSetUpInside ? making.after : []),
  ]);
  const askers = callers.map(({ node }) => node);
  return [
    ...reentryWarnings(subject, askers, constructing),
    ...reentryWarnings(subject, askers, reachUpTo(subject, after, gone)),
    ...(singleton.form === 'eager' ? [] : timingWarnings(subject, singleton, callers, running)),
    ...meaningWarnings(subject, singleton, callers, instance.name),
    ...replacementWarnings(subject, facts),
  ];
}

/** What changes when a lazy instance is made as its module loads. */
function timingWarnings(
  subject: Subject,
  { store }: ExistingSingleton,
  sites: Site[],
  making: Reach,
): Note[] {
  const { name } = subject;
  const followsMaking = (read: ts.Node) =>
    store.initializations.some(
      (made) => functionAround(made) && contains(made.parent, read) && made.end <= read.pos,
    );
  const present = `This could find that there is no ${name} yet. From now on there always is one.`;
  return [
    ...earlierWarnings(subject, making),
    ...sites
      .filter(({ isDirect, node }) => isDirect && !isDereferenced(node) && !followsMaking(node))
      .map(({ node }) => noteAt(node, 'earlier-construction', present)),
    ...cycleWarnings(subject, making),
  ];
}

/** `instance.name` takes for granted that there is one. */
function isDereferenced(read: ts.Node): boolean {
  const { parent } = wrapped(read);
  return isAccess(parent) && parent.expression === wrapped(read) && !parent.questionDotToken;
}

/** Code that put another instance in place, or none, and no longer does. */
function replacementWarnings(subject: Subject, facts: Facts): Note[] {
  const { name, constructions } = subject;
  const { singleton, emptyings, slotUses, callers, instance } = facts;
  const unshared = singleton.creation
    ? []
    : constructions.filter(
        (call) => !callers.some(({ node }) => node === call) && call.parent !== instance.adopted,
      );
  const notes = (places: ts.Node[], message: string) =>
    places.map((place) => noteAt(place, 'no-longer-replaced', message));
  return [
    ...notes(
      emptyings,
      `This line goes: ${instance.name} is a constant, so after a call of this method callers still get the same ${name}.`,
    ),
    ...notes(
      slotUses.filter((use) => writeTo(use)),
      `This changes only the global from now on. Code that imports ${instance.name} keeps the ${name} that its module made.`,
    ),
    ...notes(
      unshared,
      `This ${name} no longer becomes the instance. Code that imports ${instance.name} keeps the one that its module made.`,
    ),
  ];
}

function meaningWarnings(
  subject: Subject,
  singleton: ExistingSingleton,
  sites: Site[],
  instance: string,
): Note[] {
  const { name, uses } = subject;
  const member = publicNameOf(singleton);
  const calls = sites
    .filter(({ isUncalled }) => !isUncalled)
    .map(({ node }) => node)
    .filter(ts.isCallExpression);
  const bare =
    calls.some((call) => call.arguments.length > 0) && calls.find((call) => call.arguments.length === 0);
  const escapes = uses.filter(
    (use) =>
      use.kind === 'value' ||
      use.kind === 'module-value' ||
      (use.kind === 'static-access' && use.member === undefined),
  );
  const ignored = `This caller passes no arguments. ${instance} is made with those of the other callers, whichever runs first.`;
  const local = `Each copy of this module will have its own ${name}.`;
  const isAskedByNew = !singleton.creation && !singleton.accessor;
  const escaped = isAskedByNew
    ? `${name} is passed on as a value here. Code that constructs that value will get an object of its own, not ${instance}.`
    : `${name} is passed on as a value here. Code that uses ${member} on that value is not rewritten.`;
  const outside = isAskedByNew
    ? `Code outside this workspace that constructs ${name} will get an object of its own.`
    : `Code outside this workspace that uses ${name}.${member} will break.`;
  // Other code cannot reach a store that is private and has no accessor.
  const isReachable =
    isAskedByNew || singleton.accessor || !isHidden(singleton.store.declaration ?? subject.node);
  return [
    ...(bare ? [noteAt(bare, 'ignored-arguments', ignored)] : []),
    ...(singleton.store.kind === 'global'
      ? [noteAt(singleton.store.target!, 'no-longer-global', local)]
      : []),
    ...escapes
      .filter((use) => !isLeftToTests(subject, pathOf(use.node)))
      .filter(
        (use) =>
          isReachable &&
          !staysWithHelper(use.node, member) &&
          !sites.some(({ node }) => contains(node, use.node)),
      )
      .map((use) => noteAt(use.node, 'class-as-value', escaped)),
    ...unseenWarnings(subject, (path) => nameIn(subject, path, instance, sites), [member]),
    ...twinWarnings(subject, `See that it exports ${instance} too.`),
    ...(isReachable ? publicApiWarnings(subject, outside) : []),
  ];
}

/** What a template has to call the instance. Its script imports it only if it has a site itself. */
function nameIn(subject: Subject, path: string, instance: string, sites: Site[]): string {
  const inFile = sites.filter(({ node }) => pathOf(node) === path);
  const file = inFile[0]?.node.getSourceFile();
  if (path === pathOf(subject.node)) return instance;
  return file ? localNameFor(subject, file, instance, inFile, []) : `an import of ${instance}`;
}

/** `mixIn(X)`, where that function of the same file only takes other members from the class. */
function staysWithHelper(value: ts.Node, member: string): boolean {
  const call = callTaking(value);
  const helper = call && ts.isCallExpression(call) ? calleeOf(call) : undefined;
  const parameter = helper?.parameters[call!.arguments!.indexOf(wrapped(value) as ts.Expression)];
  if (!helper || !parameter || parameter.dotDotDotToken || !ts.isIdentifier(parameter.name)) return false;
  return referencesIn(helper)
    .filter((name) => declarationOf(name) === parameter)
    .every(({ parent }) => isAccess(parent) && ![member, undefined].includes(accessedName(parent)));
}
