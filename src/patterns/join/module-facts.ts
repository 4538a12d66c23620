import { isWholeExport, requiredSpecifier } from '../../project/module-syntax';
import { wrapped } from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import { kindOf } from '../../syntax/paths';
import { isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { runnerOf } from '../syntax/bindings';
import { classOf } from '../syntax/classes';
import { exportsIn, starExportsIn } from '../syntax/exports';
import { allIn, isNothing, isStore, lastName } from '../syntax/nodes';
import { define, definitionsIn, targetOf } from './definitions';
import type { FileFacts, Target } from './facts';
import { mentionsIn, mentionsInTemplate, packMentions, type Mention } from './mentions';

/** What a file declares, exports, loads and mentions. `text` has a component's template too. */
export function moduleFactsOf(file: ts.SourceFile, text: string): Omit<FileFacts, 'sightings' | 'silenced'> {
  const isComponent = kindOf(pathOf(file)) === 'component';
  const isScript = !isComponent && !ts.isExternalModule(file) && !/\brequire\s*\(/.test(text);
  for (const node of allIn(file, ts.isClassLike)) define(node);
  if (isScript) for (const node of allIn(file, ts.isFunctionLike)) if (classOf(node)) define(node);
  const exported = exportsIn(file).filter(({ node }) => !isNothing(finalValueOf(node)));
  const mentions = [...mentionsIn(file, isScript), ...(isComponent ? mentionsInTemplate(file, text) : [])];
  return {
    isScript,
    exports: exported.map(({ name, node }) => [name, exportedTarget(node)]),
    exportsWhole: exported.some(({ node }) => isWholeExport(wrapped(node))),
    starExports: starExportsIn(file),
    loads: loadsOf(file, mentions),
    ...packMentions(mentions),
    definitions: definitionsIn(file),
  };
}

/** Compilers start a module with `exports.a = exports.b = void 0`. */
function finalValueOf(node: ts.Node): ts.Node {
  return isStore(node) ? finalValueOf(node.right) : node;
}

function exportedTarget(node: ts.Node): Target {
  const target = targetOf(node);
  return target && ('definition' in target || target.specifier !== undefined)
    ? target
    : { definition: define(node), names: [] };
}

/** TypeScript drops an import whose names are used only as types. */
function loadsOf(file: ts.SourceFile, mentions: Mention[]): string[] {
  const used = new Set(
    mentions.map(({ target, kind }) => kind !== 'type' && 'specifier' in target && target.specifier),
  );
  const written = file.statements.flatMap((node) => {
    if (ts.isExportDeclaration(node)) return node.isTypeOnly ? [] : lastName(node.moduleSpecifier) || [];
    if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference))
      return used.has(lastName(node.moduleReference.expression))
        ? lastName(node.moduleReference.expression)
        : [];
    if (!ts.isImportDeclaration(node)) return [];
    const specifier = lastName(node.moduleSpecifier);
    return !node.importClause || isJavaScript(file) || used.has(specifier) ? specifier : [];
  });
  const required = allIn(file, ts.isCallExpression).flatMap((call) => {
    const specifier = requiredSpecifier(call);
    return specifier === undefined || runnerOf(call) ? [] : specifier;
  });
  return [...new Set([...written, ...required])];
}
