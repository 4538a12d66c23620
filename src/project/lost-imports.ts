import { isBuiltin } from 'node:module';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { WrittenImport } from './written-imports';
import { splitSpecifier } from './packages';
import type { Project } from './project';
import { isAsset } from './resolver';

/**
 * Whether an import may lead to source of the workspace that cannot be found: through an alias that only a bundler
 * knows, say, or through a bundle. One of a package that is only not installed yet does not.
 */
export function isLost(project: Project, { specifier, file }: WrittenImport): boolean {
  const { packages } = project;
  if (project.isContested(specifier, file.path)) return true;
  if (isAsset(specifier) || isBuiltin(specifier) || /^\w+:|!|\.(?:json|s?css|less)$/.test(specifier))
    return false;
  const { name } = splitSpecifier(specifier);
  const isDependency = [name, `@types/${name}`].some((declared) =>
    packages.isDependency(declared, file.path),
  );
  if (isDependency && !packages.named(name, file.path)) return false;
  const target = project.resolve(specifier, file.path);
  return target === undefined || project.isUnwalked(target);
}

/** As opposed to build output, or an example in a comment or a string. Parses the file. */
export function isInSource(project: Project, { file, quoteOffset }: WrittenImport): boolean {
  if (project.isBuildOutput(file.path)) return false;
  const tree = file.kind === 'markup' ? undefined : project.syntaxOf(file.path);
  if (!tree) return true;
  const node = nodeAt(tree, quoteOffset);
  return ts.isStringLiteralLike(node) && node.getStart() === quoteOffset;
}

const MAX_CLAUSE_LENGTH = 5000;
const CLAUSE =
  /(?:\b(import|export|const|let|var)\b|,)\s*((?:[\w$]+(?:\s*,\s*)?)?(?:\{[^{}]*\}|\*(?:\s*as\s+[\w$]+)?)?)\s*(?:=\s*(?:await\s+)?)?$/;

/**
 * Read from the text: the names by which a file can use some exports of a module that it imports, and whether it
 * exports them again. `export *` counts only for a module that is likely to have them.
 */
export function bindingsOf(
  { file, offset }: WrittenImport,
  exported: string[],
  isLikely: boolean,
): { locals: string[]; passesOn: boolean } {
  const before = file.content().text?.slice(Math.max(0, offset - MAX_CLAUSE_LENGTH), offset) ?? '';
  const isInDocs = /^\s*\* (?!as\b)/.test(before.slice(before.lastIndexOf('\n') + 1));
  const statement = isInDocs ? '' : before.slice(before.lastIndexOf(';') + 1);
  const [, keyword, clause = ''] = CLAUSE.exec(statement) ?? [];
  const [outside = '', inside = ''] = clause.split(/[{}]/);
  const named = [...inside.matchAll(/([\w$]+)(?:(?:\s+as\s|\s*:)\s*([\w$]+))?/g)].flatMap(
    ([, name = '', local = name]) => (exported.includes(name) ? local : []),
  );
  if (keyword === 'export')
    return { locals: [], passesOn: named.length > 0 || (isLikely && outside.includes('*')) };
  const wholes = [...outside.replace(/\*\s*as\s/, '').matchAll(/[\w$]+/g)].flatMap(([local]) => [
    ...(exported.includes('default') || exported.includes(local) ? [local] : []),
    ...exported.map((name) => `${local}.${name}`),
  ]);
  return { locals: [...named, ...wholes], passesOn: false };
}
