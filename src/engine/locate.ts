import { posix } from 'node:path';
import { MAX_NESTING } from '../syntax/parse';
import { offsetAt, startOfFile } from '../syntax/positions';
import type { Project } from '../project/project';
import { classesIn, namesOf, type ClassNode } from '../syntax/classes';
import { findAll } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { MAX_FILE_BYTES } from '../project/workspace/file';
import { normalizePath } from '../syntax/paths';
import { Refusal } from '../syntax/notes';
import type { ConversionRequest } from '../refactorings/model';

type Located = Omit<ConversionRequest, 'conversion'>;

/** The class that a request means, or else the function or variable that a singleton is listed as. */
export function locateSingleton(project: Project, request: Located): ts.NamedDeclaration {
  const path = project.workspace.ownPathOf(normalizePath(request.path));
  const file = project.workspace.file(path)?.kind === 'script' ? project.syntaxOf(path) : undefined;
  const isNamed = (node: ts.Node): node is ts.NamedDeclaration =>
    (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) &&
    node.name?.getText() === request.className;
  const hasClass = file && classesIn(file).some((node) => namesOf(node).includes(request.className));
  return (file && !hasClass && findAll(file, isNamed)[0]) || locateClass(project, request);
}

/** The class that a request means. Among namesakes: the one at the position, or else the outermost. */
export function locateClass(project: Project, request: Located): ClassNode {
  const { className, position } = request;
  const path = project.workspace.ownPathOf(normalizePath(request.path));
  const fileName = posix.basename(path);
  const refusal = (code: string, message: string) =>
    new Refusal([{ code, message, place: startOfFile(path) }]);

  const known = project.workspace.file(path);
  if (!known || known.kind === 'markup' || known.kind === 'manifest') {
    const message = `${fileName} is not a TypeScript or JavaScript source file of this workspace. Installed packages and build output are left alone.`;
    throw new Refusal([{ code: 'not-in-workspace', message }]);
  }
  const { problem } = known.content();
  if (problem === 'unreadable')
    throw refusal('unreadable-file', `${fileName} cannot be read. Check its permissions.`);
  if (problem)
    throw refusal('file-too-large', `${fileName} is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
  const file = project.syntaxOf(path);
  if (!file) throw refusal('file-too-deep', `${fileName} nests more than ${MAX_NESTING} levels deep.`);

  const namesakes = classesIn(file).filter((node) => namesOf(node).includes(className));
  if (namesakes.length === 0)
    throw refusal('class-not-found', `${fileName} has no class named ${className}.`);
  const offset = position && offsetAt(file.text, position);
  const spanned = (node: ClassNode) => (ts.isVariableDeclaration(node.parent) ? node.parent.parent : node);
  const atPosition = namesakes.findLast(
    (node) => offset !== undefined && spanned(node).getStart() <= offset && offset <= node.end,
  );
  const shallowest = Math.min(...namesakes.map(scopeDepthOf));
  const outermost = namesakes.filter((node) => scopeDepthOf(node) === shallowest);
  if (atPosition || outermost.length === 1) return atPosition ?? outermost[0]!;
  throw refusal(
    'ambiguous-class',
    `${fileName} has ${namesakes.length} classes named ${className}. Put the cursor in the one to convert.`,
  );
}

function scopeDepthOf(node: ts.Node): number {
  const scope = ts.findAncestor(
    node.parent,
    (ancestor) => ts.isBlock(ancestor) || ts.isModuleBlock(ancestor),
  );
  return scope ? 1 + scopeDepthOf(scope) : 0;
}
