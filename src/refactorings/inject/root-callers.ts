// A required parameter needs every caller to be known, and to be rewritten.
import { nameOf } from '../../patterns/syntax/classes';
import { callTaking, lastName, type Func } from '../../patterns/syntax/nodes';
import { importersOf } from '../../project/imports';
import { unseenUses } from '../../project/uses/unseen';
import { accessedName, callOf, isAccess } from '../../syntax/expressions';
import { hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { kindOf } from '../../syntax/paths';
import { isImplicitSelf } from '../../syntax/self';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { immediateRunnerOf } from './call-graph';
import { canWrap } from './callbacks';
import type { Reason } from './reasons';
import { isCalledByFramework, isPublicApi } from './outside-callers';
import type { Call } from './references';
import type { Survey } from './survey';
import { injectedParameterOf, isInjected, userAnchorOf, type User } from './users';
import { passesAlready, positionIn } from './wiring';

/** The calls that gain an argument, and the places where it is passed on, which gain a wrapper. */
export function callsNeedingInstance({ graph }: Survey, user: User): ts.Node[] {
  return graph.entriesTo(user.node).filter((call) => !passesAlready(user, call as Call));
}

/** A `main` that its own module calls once, or a function that only something outside calls: the instance is made for it. */
export function isEntryPoint({ project, graph }: Survey, node: User['node']): boolean {
  const { index } = graph;
  if (ts.isClassLike(node) || !ts.isSourceFile(ts.findAncestor(node, ts.isStatement)!.parent)) return false;
  if (ts.findAncestor(node, ts.isClassLike)) return false;
  const isImported = importersOf(project, pathOf(node)).some(
    ({ file }) => !project.workspace.isTest(file.path),
  );
  const [value, ...others] = index.valuesOf(node);
  if (isImported || others.length > 0)
    return isCalledByFramework(node, index) && (!isImported || !isPublicApi(node, index));
  return (
    !value ||
    isCalledByFramework(node, index) ||
    (!index.isInTest(value) && !!callOf(value) && graph.runsOnce(value) && !immediateRunnerOf(value))
  );
}

export function* rootWiringObstacles(survey: Survey, user: User): Iterable<Reason> {
  const { project, graph } = survey;
  const { index } = graph;
  const { node, name } = user;
  const anchor = userAnchorOf(node);
  const related = ts.isClassLike(node) ? index.sharingConstructor(node) : [node];
  yield [
    related.some((member) => isPublicApi(member, index)) ? anchor : undefined,
    'it is public API, and its callers outside this workspace would not pass the instance',
  ];
  yield [
    user.reads.length > 0 && isInjected(user) && !injectedParameterOf(user) ? user.reads[0]!.node : undefined,
    'it falls back on the singleton here, at the time of use',
  ];
  const isTemplated = related.some((member) => {
    const traced = index.referencesOf(member)?.traced;
    if (!traced) return false;
    if (ts.isClassLike(member)) return unseenUses(project, traced, name).length > 0;
    return (
      traced.unread.size > 0 ||
      [...traced.mentions.keys()].some((file) => kindOf(pathOf(file)) === 'component')
    );
  });
  yield [isTemplated ? anchor : undefined, 'a template, or a file that cannot be followed, may use it too'];

  const uses = related.flatMap((member) => index.usesOf(member));
  const isLookedAt = (value: ts.Node) => /instanceOf$|^any$/i.test(lastName(callTaking(value)?.expression));
  const isNamedIn = (value: ts.Node) => hasWord(value.parent.getText(), nameOf(node)) || !callTaking(value);
  const isRewritten = (value: ts.Node) =>
    !!callOf(value) || (graph.handoversOf(node).includes(value) && canWrap(graph, node as Func, value));
  yield [
    uses.find(
      ({ kind, node: use }) =>
        (kind === 'value' || kind === 'module-value') &&
        !isRewritten(use) &&
        !isLookedAt(use) &&
        isNamedIn(use),
    )?.node ?? (ts.isClassLike(node) ? undefined : index.valuesOf(node).find((value) => !isRewritten(value))),
    'this passes it on or spies on it, and its calls from there cannot be rewritten',
  ];
  yield [
    ts.isClassLike(node)
      ? index
          .familyOf(node)
          .flatMap((member) =>
            findAll(member, isAccess).filter(
              (access) =>
                accessedName(access) === 'constructor' &&
                isImplicitSelf(member, access) &&
                !isAccess(access.parent) &&
                !ts.isNewExpression(access.parent),
            ),
          )[0]
      : undefined,
    'this may construct it by a way that cannot be rewritten',
  ];
  yield [
    ts.isClassLike(node) ? index.inheritedCreationsOf(node)[0] : undefined,
    'its base class constructs it here, and its other subclasses with the same arguments',
  ];
  const position = positionIn(index, user, true);
  yield [
    callsNeedingInstance(survey, user).find((call) =>
      (call as Call).arguments?.slice(0, position).some(ts.isSpreadElement),
    ),
    'it is not known how many arguments this caller passes',
  ];
}

/** A caller that does not receive the instance has to import the singleton. */
export function* looseCallObstacles(
  survey: Survey,
  user: User,
  receives: (node: ts.Node) => boolean,
): Iterable<Reason> {
  const { shared, loadOrder } = survey;
  const homes = [...new Set(shared.handles.map(pathOf))];
  const loose = callsNeedingInstance(survey, user).filter((call) => !receives(survey.userAt(call) ?? call));
  for (const file of new Set(loose.map(pathOf)))
    yield [
      loadOrder.mockKeepingOut(homes, file),
      `its caller would have to load ${shared.name}, which this mock keeps out of the test`,
    ];
}
