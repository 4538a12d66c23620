import { insertAt, type Edit } from '../../syntax/edits';
import { anchorOf, visibilityOf } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import { callOf, writeTo } from '../../syntax/expressions';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse, refuseIfAny } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { ownParameters } from '../construction/parameters';
import { dismantle, type Dismantling } from '../dismantling/dismantle';
import { leftUnused } from '../dismantling/leftovers';
import { codeOfMaking, makingOf, type Making } from '../dismantling/making';
import { moveMaking } from '../dismantling/moved-code';
import { removeDeclarations } from '../dismantling/removal';
import { givenType, keptType, looseType } from '../dismantling/types';
import { bodyOf, codeOf, isCalled } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { reachOfMaking } from '../timing/making-reach';
import { strayUses } from '../warnings/strays';
import { bindsTighterThanAwait, couldContinuePreviousLine } from '../writing/calls';
import { editBody, type Insertion } from '../writing/class-body';
import { commentsOn } from '../writing/comments';
import { claimPublicNames, hiddenName } from '../writing/member-names';
import { method } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { build, type Built } from './build';
import { lastState } from './forms/eager';
import { commentsOfMember, withComments } from './kept-comments';
import { reformAccessor } from './reform-accessor';
import { redirectStoreUses } from './reform-store-uses';
import { reformWarnings } from './reform-warnings';
import { seamMethods } from './seam';
import { asyncMaking, stopAwaiting } from './stop-awaiting';
import type { SingletonForm } from '../../patterns/model';
import type { Origin } from './origin';

/** Changes the form of a singleton. Its accessor and its seam keep their names; `missing` is what the seam gains. */
export function reform(
  subject: Subject,
  singleton: ExistingSingleton,
  options: Options & { form: SingletonForm },
  missing: string[],
): Draft {
  const { form } = options;
  const { accessor } = singleton;
  if (!singleton.creation)
    refuse(
      singleton.store.target!,
      'started-by-hand',
      `${subject.name} only records here the object that other code constructs, so there is no accessor to change. Convert it to a plain class first.`,
    );
  const wasAsync = singleton.form === 'async';
  const making = wasAsync ? asyncMaking(subject, singleton) : makingOf(subject, singleton);
  const parts = dismantle(subject, singleton, making);
  if (form === 'async') requireCalls(subject, singleton, parts);
  if (accessor && (form === 'async' || wasAsync))
    refuseIfAny(strayUses(subject, declaredName(accessor)!, parts.accesses));

  const isWritten = parts.storeUses.some(
    (use) => writeTo(use) && !parts.guards.some((guard) => contains(guard, use)),
  );
  const origin = originOf(subject, singleton, making, parts);
  const built = build(subject, origin, { ...options, testSeam: isWritten || missing.length > 0 });
  const { insertions, removed } = rearrange(subject, singleton, parts, built, form);
  const seam = {
    after: singleton.seam.at(-1) ?? accessor ?? parts.members[0],
    blocks: seamMethods(subject, built.seam, missing),
  };
  const going = [...parts.members, ...parts.declarations, accessor ? bodyOf(accessor) : []].flat();
  const moved = codeOfMaking(making);
  return combine(
    claimPublicNames(subject, missing),
    { edits: editBody(subject, [...insertions, seam], removed) },
    {
      edits: removeDeclarations([...parts.declarations, ...leftUnused(subject, going, moved)]),
      alsoCheck: [subject.node.getSourceFile()],
    },
    accessor ? { edits: reformAccessor(subject, singleton, accessor, built, { form, moved }) } : {},
    redirectStoreUses(subject, singleton, parts, built, form),
    wasAsync ? stopAwaiting(subject, singleton, parts.accesses) : {},
    built.callers,
    { warnings: reformWarnings(subject, singleton, origin, form) },
  );
}

function requireCalls(
  { name, node }: Subject,
  { accessor }: ExistingSingleton,
  { accesses }: Dismantling,
): void {
  const isMethod = isCalled(accessor);
  const obstacle = isMethod ? accesses.find((access) => !callOf(access)) : anchorOf(accessor ?? node);
  if (obstacle)
    refuse(
      obstacle,
      'cannot-await',
      `An async ${name} is only to be had by a call. Make this a call of a static method first.`,
    );
}

function originOf(
  subject: Subject,
  singleton: ExistingSingleton,
  making: Making,
  parts: Dismantling,
): Origin {
  const { accessor, store } = singleton;
  const keepsName = accessor && store.kind === 'field';
  const isMethod = isCalled(accessor);
  return {
    field: keepsName ? store.name : hiddenName(subject, 'instance'),
    parameters: accessor ? ownParameters(subject, codeOf(accessor)) : [],
    existing: { givenType: givenType(subject, singleton), keptType: keptType(subject, singleton) },
    making: (values) => moveMaking(subject, singleton, making, { self: subject.self, values }),
    reach: (given) => reachOfMaking(subject, singleton, making, parts.guards, given),
    sites: parts.accesses.map((access) => (isMethod && callOf(access)) || access),
    rewrite: (site, awaited) => (awaited && !ts.isAwaitExpression(site.parent) ? awaitOf(site) : []),
  };
}

function awaitOf(site: ts.Expression): Edit[] {
  if (!bindsTighterThanAwait(site)) return [insertAt(site, site.getStart(), 'await ')];
  const guard = couldContinuePreviousLine(site) ? ';' : '';
  return [insertAt(site, site.getStart(), `${guard}(await `), insertAt(site, site.end, ')')];
}

/** The new fields take the place of the old. A field that callers read becomes a getter of its name. */
function rearrange(
  subject: Subject,
  { accessor, store }: ExistingSingleton,
  { members }: Dismantling,
  { fields, body }: Built,
  form: SingletonForm,
): { insertions: Insertion[]; removed: ts.ClassElement[] } {
  const field = members.find(ts.isPropertyDeclaration);
  const comments = field ? commentsOfMember(field) : commentsOn(store);
  if (!accessor) {
    const hidden = field && visibilityOf(field) === 'private';
    const getter = method(subject, {
      name: store.name,
      prefix: 'get',
      returns: looseType(subject),
      body,
      hidden,
    });
    const blocks = [fields.flat(), withComments(subject, comments, getter)];
    return { insertions: [{ after: field ?? members[0], blocks }], removed: members };
  }
  const keepsOverloads = form !== 'eager' && form !== 'async';
  const overloads = subject.node.members.filter(
    (member) =>
      !keepsOverloads &&
      ts.isMethodDeclaration(member) &&
      !member.body &&
      declaredName(member) === declaredName(accessor),
  );
  const after = form === 'eager' ? lastState(subject, fields.length > 1) : field;
  const blocks = [withComments(subject, comments, fields.flat())];
  return { insertions: [{ after, blocks }], removed: [...members, ...overloads] };
}
