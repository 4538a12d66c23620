import type { Target } from '../../analysis/subject';
import { runnerOf } from '../../patterns/syntax/bindings';
import { holdingsIn, readersOf } from '../../patterns/syntax/holdings';
import { isFunc } from '../../patterns/syntax/nodes';
import type { Project } from '../../project/project';
import { anchorOf } from '../../syntax/classes';
import { groupBy } from '../../syntax/group-by';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { CallGraph } from './call-graph';
import { LoadOrder } from './load-order';
import { firstReason, obstacleNote } from './reasons';
import { obstaclesTo } from './obstacles';
import { ReferenceIndex } from './references';
import { sharedInstanceOf, type Read, type SharedInstance } from './shared-instance';
import { Timing } from './timing';
import { userAround, userNameOf, type User } from './users';

/** A singleton and its users: what both wirings, and the editor's list, start from. */
export interface Survey {
  project: Project;
  shared: SharedInstance;
  graph: CallGraph;
  loadOrder: LoadOrder;
  users: User[];
  /** The reads that no user holds: in a module's own code, in tests and in the singleton itself. */
  otherReads: Read[];
  /** The class or function that could receive the instance for a place. */
  userAt(place: ts.Node): User['node'] | undefined;
  /** Why a user cannot receive the instance, under either wiring. */
  obstacleTo(user: User): Note | undefined;
  /** Why it cannot take the instance as early as a parameter would. */
  hazardTo(user: User): Note | undefined;
}

export function surveyOf(
  project: Project,
  declaration: ts.NamedDeclaration,
  name: string,
  target?: Target,
): Survey {
  const index = new ReferenceIndex(project, target);
  const graph = new CallGraph(index);
  const shared = sharedInstanceOf(index, declaration, name);
  const timing = new Timing(shared, graph);
  const userAt = (place: ts.Node) =>
    index.isInTest(place) || isOwnCode(shared, place) ? undefined : userAround(place);
  // A statement that only asks for the instance is there to have it made.
  const byUser = groupBy(shared.reads, ({ node }) =>
    ts.isExpressionStatement(node.parent) ? undefined : userAt(node),
  );
  const users = [...byUser].flatMap(([node, reads]): User[] =>
    node ? [{ node, name: userNameOf(node), reads, calls: [] }] : [],
  );
  return {
    project,
    shared,
    graph,
    loadOrder: new LoadOrder(graph),
    users,
    otherReads: byUser.get(undefined) ?? [],
    userAt,
    obstacleTo(user) {
      project.checkpoint();
      const reason = firstReason(obstaclesTo(user, shared, graph));
      return reason ? obstacleNote(shared, user, reason) : asAccessor(shared, user);
    },
    hazardTo: (user) => timing.hazardTo(user),
  };
}

export function nothingToInject({ shared, users, otherReads }: Survey): Note {
  const message =
    users.length > 0
      ? `The classes and functions that use ${shared.name} receive it already, or are entry points.`
      : `No class or function asks for ${shared.name}, outside tests and its own code, so there is nothing to inject it into.`;
  return noteAt(otherReads[0]?.node ?? anchorOf(shared.declaration), 'no-users', message);
}

/** The singleton's class, the class that holds it, and the functions that start or replace it. */
export function isOwnCode(
  { declaration, handles, starts, replacements }: SharedInstance,
  place: ts.Node,
): boolean {
  const user = userAround(place);
  const changes = [...starts, ...replacements].filter((change) => !ts.isCallExpression(change));
  return (
    contains(declaration, place) ||
    handles.some(({ parent }) => ts.isClassLike(parent) && contains(parent, place)) ||
    (!!user &&
      isFunc(user) &&
      handles.some((handle) => handle.getSourceFile() === user.getSourceFile()) &&
      changes.some((change) => runnerOf(change) === user))
  );
}

/** Another singleton's accessor would use the argument of its first caller, and ignore the others. */
function asAccessor({ name }: SharedInstance, user: User): Note | undefined {
  const kept = holdingsIn(user.node.getSourceFile()).find(
    ({ slot, node }) => runnerOf(node) === user.node && (readersOf(slot) as ts.Node[]).includes(user.node),
  );
  const message = `${user.name} cannot receive ${name}: it makes a singleton, so only its first caller's argument would count.`;
  return kept && noteAt(kept.creation, 'cannot-receive', message);
}
