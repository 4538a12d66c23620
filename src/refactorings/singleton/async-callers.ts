import { replaceSpan, type Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { noteAt, refuseIfAny } from '../../syntax/notes';
import { isDeclaredExported } from '../../syntax/declarations';
import { accessedName, callOf, isAccess, wrapped } from '../../syntax/expressions';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import { isUsed } from '../dismantling/leftovers';
import { removeStatements } from '../dismantling/removal';
import { reachOfConstruction } from '../../analysis/reach';
import { reentryWarnings } from '../timing/reentry';
import { awaitedBy, isWaitedFor } from '../../analysis/waiting';
import type { Subject } from '../../analysis/subject';
import { moveArguments } from './async-arguments';
import type { Initializer } from './async-initializer';
import type { Start } from './async-starts';
import { awaiterOf, canAwait } from './can-await';
import type { Origin } from './origin';

/** Makes each site, and the `await x.init()` after it, one awaited call of the accessor. */
export function awaitCallers(
  subject: Subject,
  origin: Origin,
  initializer: Initializer,
  starts: Start[],
): Draft {
  const { sites } = origin;
  const stuck = starts.filter((start) => !isChained(start) && !canAwait(subject, start.site));
  refuseIfAny(
    stuck.map(({ site }) =>
      noteAt(site, 'cannot-await', `This needs ${subject.name} where it cannot await. ${remedyAt(site)}`),
    ),
  );

  const whileStarting = reachOfConstruction(subject, [initializer.code.body ?? []].flat(), {
    pastAwait: true,
  });
  const reentries = reentryWarnings(subject, sites, whileStarting);
  refuseDeadlocks(subject, initializer, starts);
  const merged = starts.filter((start) => !isChained(start)).flatMap(({ call }) => call ?? []);
  return combine({
    edits: [
      ...starts.flatMap((start) => rewriteStart(subject, origin, start)),
      ...removeStatements(merged.map((call) => ts.findAncestor(call, ts.isStatement)!)),
    ],
    warnings: [
      ...reentries,
      ...starts.flatMap((start) => orderWarnings(subject, initializer, start)),
      ...repeatWarnings(subject, initializer, starts),
    ],
    calls: sites,
    alsoCheck: [...new Set(sites.map((site) => site.getSourceFile()))],
  });
}

/** The accessor waits for the initializer, which therefore cannot wait for the accessor. */
function refuseDeadlocks(subject: Subject, { name, code }: Initializer, starts: Start[]): void {
  const awaited = awaitedBy(subject, code);
  const waits = (start: Start) =>
    isChained(start) ? isWaitedFor(start.call!, awaited) : awaited.has(start.site);
  const message = `${subject.name}.${name}() waits for this, and this would wait for ${name}() to finish, so neither would. Pass the object in, or ask later.`;
  refuseIfAny(starts.filter(waits).map(({ site }) => noteAt(site, 'initializer-deadlock', message)));
}

function remedyAt(site: ts.Node): string {
  const owner = awaiterOf(site);
  const canBeAsync =
    owner && ts.isFunctionLike(owner) && !ts.isConstructorDeclaration(owner) && !ts.isAccessor(owner);
  return canBeAsync
    ? 'Make the function async first.'
    : 'Move it into an async function first, or have it passed in.';
}

function isChained({ site, call }: Start): boolean {
  return call !== undefined && contains(call, site);
}

function rewriteStart(subject: Subject, origin: Origin, start: Start): Edit[] {
  const { site, call } = start;
  const moved = moveArguments(subject, start, origin.parameters.length);
  if (isChained(start))
    return [...moved, ...origin.rewrite(site, false), replaceSpan(site, wrapped(site).end, call!.end, '')];
  return [...dropSpareVariable(subject, start), ...moved, ...origin.rewrite(site, true)];
}

/** `const db = ` goes where the call of the initializer was all that read it. */
function dropSpareVariable(subject: Subject, { site, call }: Start): Edit[] {
  const variable = site.parent;
  if (!call || !ts.isVariableDeclaration(variable) || isDeclaredExported(variable)) return [];
  const list = variable.parent as ts.VariableDeclarationList;
  const isRead = isUsed(subject, variable, variable.name.getText(), (use) => contains(call, use));
  return isRead || list.declarations.length > 1
    ? []
    : [replaceSpan(site, list.getStart(), site.getStart(), '')];
}

function orderWarnings(
  { name }: Subject,
  { name: method }: Initializer,
  { site, call, between, readOnFailure }: Start,
): Note[] {
  if (!call) {
    const message = `This caller did not await ${method}() at once. It will now get ${name} only after ${method}() has run, and a failure of that is thrown here.`;
    return [noteAt(site, 'initializer-added', message)];
  }
  const message = `This used to run before ${name}.${method}(), and will now run after it.`;
  const unset = `When ${name}.${method}() fails, this will no longer have been given the ${name}.`;
  return [
    ...(between ? [noteAt(between, 'initializer-moved', message)] : []),
    ...(readOnFailure ? [noteAt(readOnFailure, 'unset-on-failure', unset)] : []),
  ];
}

/** The calls of the initializer that stay: those of other code, and one that the constructor makes. */
function repeatWarnings(subject: Subject, initializer: Initializer, starts: Start[]): Note[] {
  const { traced, checker, node, name } = subject;
  const constructing = reachOfConstruction(subject);
  return [...traced.mentions.keys()]
    .flatMap((file) => findAll(file, isAccess))
    .filter((access) => accessedName(access) === initializer.name)
    .filter((access) => !contains(node, access) || constructing.has(access))
    .filter((access) => checker.getSymbolAtLocation(access)?.declarations?.includes(initializer.member))
    .flatMap((access) => callOf(access) ?? [])
    .filter((call) => !starts.some((start) => start.call === call))
    .map((call) =>
      noteAt(call, 'initializer-repeated', `This runs ${initializer.name}() again on the shared ${name}.`),
    );
}
