import type { Checkpoint } from '../syntax/model';
import type { morph, ts } from '../syntax/typescript';
import type { Workspace } from './workspace/workspace';
import { createConfigs, type Configs } from './config';
import { createPackages, type Packages } from './packages';
import { createResolver, type Resolver } from './resolver';
import { compilationFor, type Compilation, type FileVersion } from './compilation';
import { compilerOptionsFor } from './compiler-options';
import { readText } from './disk';
import { isForcedModule } from './module-format';
import { createProgram } from './program';
import { statOf } from './workspace/file-system';

export type WrappedClass = morph.ClassDeclaration | morph.ClassExpression;

/** The workspace as a compiler sees it, for the length of one request. */
export interface Project extends Resolver {
  workspace: Workspace;
  checkpoint: Checkpoint;
  configs: Configs;
  packages: Packages;
  /**
   * The tree of a workspace file or an installed one. Undefined when it is unreadable or past a limit. The first file
   * asked for is the one that the request is about: all are compiled under its options.
   */
  syntaxOf(path: string): ts.SourceFile | undefined;
  /** ts-morph's node for a node of such a tree. Read with it; its edits re-indent, so ours are offsets. */
  wrap<T extends ts.Node>(node: T): T extends ts.ClassLikeDeclaration ? WrappedClass : morph.Node;
  /** A program in which such trees see each other. An import of any other file resolves to nothing, and so is `any`. */
  programOf(files: Iterable<ts.SourceFile>): ts.Program;
}

export function openProject(workspace: Workspace, checkpoint: Checkpoint): Project {
  const configs = createConfigs(workspace);
  const packages = createPackages(workspace);
  const trees = new Map<string, ts.SourceFile | undefined>();
  let compilation: Compilation | undefined;
  const project: Project = {
    workspace,
    checkpoint,
    configs,
    packages,
    ...createResolver(workspace, configs, packages),
    syntaxOf(path) {
      checkpoint();
      compilation ??= compilationFor(compilerOptionsFor(project, path));
      if (!trees.has(path)) trees.set(path, compilation.treeOf(path, versionOf(project, path)));
      return trees.get(path);
    },
    wrap: ((node) => compilation!.wrap(node)) as Project['wrap'],
    programOf: (files) => createProgram(project, compilation!, [...files]),
  };
  return project;
}

function versionOf(project: Project, path: string): FileVersion {
  const known = project.workspace.file(path);
  if (!known) return { stamp: String(statOf(path)?.mtimeMs), read: () => readText(path) };
  const isModule = isForcedModule(project, path);
  return { stamp: `${known.stamp} ${isModule}`, isModule, read: () => known.content().text };
}
