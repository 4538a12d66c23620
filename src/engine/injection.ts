// What the editor asks before it plans an injection.
import { nameOf } from '../patterns/syntax/classes';
import { openProject } from '../project/project';
import { editorPaths } from '../project/workspace/editor-paths';
import type { Workspace } from '../project/workspace/workspace';
import type { PointedSingleton, UserList } from '../refactorings/inject/model';
import { singletonReadAt } from '../refactorings/inject/pointed';
import { Selection } from '../refactorings/inject/selection';
import { isSightedInOwnFile } from '../refactorings/inject/shared-instance';
import { nothingToInject, surveyOf } from '../refactorings/inject/survey';
import { isInjected, userAnchorOf, userAround, userNameOf, type User } from '../refactorings/inject/users';
import type { ConversionRequest } from '../refactorings/model';
import { memoize } from '../syntax/memoize';
import type { Checkpoint, LineColumn, Place } from '../syntax/model';
import { Refusal } from '../syntax/notes';
import { parse, placeOf } from '../syntax/parse';
import { offsetAt } from '../syntax/positions';
import { contains, nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { locateSingleton } from './locate';

/** The singleton that the cursor is on a use of, or else in the declaration of. */
export function singletonAt(
  workspace: Workspace,
  { path, position }: { path: string; position: LineColumn },
  checkpoint: Checkpoint,
): PointedSingleton | undefined {
  // Trees of its own spare the light bulb the loading of the standard library.
  const syntaxOf = memoize((own: string) => parse(own, workspace.file(own)?.content().text ?? ''));
  const project = { ...openProject(workspace, checkpoint), syntaxOf };
  const file = project.syntaxOf(workspace.ownPathOf(path));
  if (!file) return undefined;
  const offset = offsetAt(file.text, position);
  const name = [offset, offset - 1].map((at) => nodeAt(file, Math.max(at, 0))).find(ts.isIdentifier);
  const read = name && singletonReadAt(project, name);
  const singleton = read ?? ts.findAncestor(nodeAt(file, offset), isSightedInOwnFile);
  if (!singleton) return undefined;
  const user = read && !contains(read, name) && !workspace.isTest(path) ? userAround(name) : undefined;
  return {
    name: ts.isClassLike(singleton) ? userNameOf(singleton) : nameOf(singleton),
    place: inEditor(workspace, path, placeOf(userAnchorOf(singleton as User['node']))),
    user: user && userNameOf(user),
  };
}

/** The users of a singleton, each with the reason why it cannot receive the instance, if it cannot. */
export function usersOfSingleton(
  workspace: Workspace,
  request: Omit<ConversionRequest, 'conversion'>,
  checkpoint: Checkpoint,
): UserList {
  try {
    const project = openProject(workspace, checkpoint);
    const survey = surveyOf(project, locateSingleton(project, request), request.className);
    if (survey.users.length === 0) throw new Refusal([nothingToInject(survey)]);
    const { left } = new Selection(survey, {}).decide();
    const users = survey.users.map((user) => ({
      name: user.name,
      place: inEditor(workspace, request.path, placeOf(user.reads[0]!.node)),
      uses: user.reads.length,
      reason: left.get(user.node),
      hasDefault: isInjected(user),
    }));
    return { status: 'ready', users };
  } catch (error) {
    if (error instanceof Refusal) return { status: 'refused', reasons: error.reasons };
    throw error;
  }
}

function inEditor(workspace: Workspace, askedBy: string, place: Place): Place {
  return { ...place, path: editorPaths(workspace, askedBy)(place.path) };
}
