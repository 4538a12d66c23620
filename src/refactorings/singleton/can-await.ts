import { pathOf } from '../../syntax/parse';
import { followsNode } from '../../project/module-format';
import { isAsync } from '../../syntax/declarations';
import { findAll, isOutsideFunctions } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';

/** In an async function, or at the top of a module whose project allows `await` there. */
export function canAwait({ project }: Subject, site: ts.Node): boolean {
  const owner = awaiterOf(site);
  if (owner) return ts.isFunctionLike(owner) && isAsync(owner);

  const file = site.getSourceFile();
  const path = pathOf(file);
  if (findAll(file, ts.isAwaitExpression, isOutsideFunctions).length > 0) return true;
  if (!ts.isExternalModule(file) || /\.(?:c[jt]s|vue|svelte)$/.test(path)) return false;
  const { module, target = ts.ScriptTarget.ESNext } = project.configs.of(path)?.options ?? {};
  if (target < ts.ScriptTarget.ES2017) return false;
  if (module !== undefined && !followsNode(module)) return module >= ts.ModuleKind.ES2022;
  return /\.m[jt]s$/.test(path) || project.packages.above(path)[0]?.manifest.type === 'module';
}

/** What would have to wait for an `await` at a node. Undefined at the top of a file. */
export function awaiterOf(site: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    site.parent,
    (node) =>
      ts.isFunctionLike(node) || ts.isParameter(node) || ts.isClassElement(node) || ts.isModuleBlock(node),
  );
}
