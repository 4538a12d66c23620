import type { Checkpoint } from '../syntax/model';
import type { ts } from '../syntax/typescript';
import type { Workspace } from './workspace/workspace';
import { createConfigs, type Configs } from './config';
import { createPackages, type Packages } from './packages';
import { createResolver, type Resolver } from './resolver';
import { syntaxOf, trimSyntaxCache } from './syntax-cache';

/** The workspace as a compiler sees it, for the length of one request. */
export interface Project extends Resolver {
  workspace: Workspace;
  checkpoint: Checkpoint;
  configs: Configs;
  packages: Packages;
  syntaxOf(path: string): ts.SourceFile | undefined;
}

export function openProject(workspace: Workspace, checkpoint: Checkpoint): Project {
  trimSyntaxCache();
  const configs = createConfigs(workspace);
  const packages = createPackages(workspace);
  const trees = new Map<string, ts.SourceFile | undefined>();
  return {
    workspace,
    checkpoint,
    configs,
    packages,
    ...createResolver(workspace, configs, packages),
    syntaxOf(path) {
      checkpoint();
      if (!trees.has(path)) trees.set(path, syntaxOf(workspace, path));
      return trees.get(path);
    },
  };
}
