import { neededFiles } from '../project/needed-files';
import { openProject } from '../project/project';
import { referenceAt } from '../project/uses/flow';
import { createMeanings } from '../project/uses/meaning';
import { editorPaths } from '../project/workspace/editor-paths';
import type { Workspace } from '../project/workspace/workspace';
import type { ClassOutline } from '../refactorings/model';
import type { Checkpoint, LineColumn, Place } from '../syntax/model';
import { pathOf } from '../syntax/parse';
import { offsetAt, placeIn } from '../syntax/positions';
import { isInType, isReference } from '../syntax/references';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { outlineClasses } from './outline';

/** What a name stands for: a class of the workspace, or what may be a class of a library. */
export type NamedClass =
  { origin: 'workspace'; header: Place; outline: ClassOutline } | { origin: 'library' };

/** Undefined if the position is on no name, or on that of something else. */
export function classNamedAt(
  workspace: Workspace,
  { path, position }: { path: string; position: LineColumn },
  checkpoint: Checkpoint,
): NamedClass | undefined {
  const project = openProject(workspace, checkpoint);
  const file = project.syntaxOf(workspace.ownPathOf(path));
  if (!file) return undefined;
  const offset = offsetAt(file.text, position);
  const name = nodeAt(file, offset);
  if (!ts.isIdentifier(name) || offset < name.getStart()) return undefined;

  const reference = referenceAt(name);
  const demanded = { node: reference.parent, depth: 0 };
  const files = new Set([file, ...neededFiles(project, [demanded])]);
  const meaning = createMeanings(project, project.programOf(files)).of(reference);

  if (!meaning || !workspace.file(pathOf(meaning)) || ts.findAncestor(meaning, ts.isImportDeclaration))
    return isReference(name) || isInType(name) || mustBeClass(reference) ? { origin: 'library' } : undefined;
  const home = pathOf(meaning);
  const { text } = meaning.getSourceFile();
  const outline =
    ts.isClassLike(meaning) &&
    outlineClasses(home, workspace.file(home)!.content().text!).find(({ span }) => span.end === meaning.end);
  if (!outline) return mustBeClass(reference) ? { origin: 'library' } : undefined;
  return {
    origin: 'workspace',
    header: placeIn(editorPaths(workspace, path)(home), text, outline.header),
    outline,
  };
}

function mustBeClass({ parent }: ts.Node): boolean {
  return ts.isNewExpression(parent) || ts.isExpressionWithTypeArguments(parent);
}
