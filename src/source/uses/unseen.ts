import { componentScripts } from '../component-scripts';
import type { Place } from '../model';
import { hasWord, offsetsOfWord } from '../names';
import { placeIn, startOfFile } from '../positions';
import { importsOf, stemOf } from '../project/imports';
import type { Project } from '../project/project';
import type { WorkspaceFile } from '../workspace/file';
import type { Trace } from './trace';

/** A place that may use a class, where no tree can tell and no edit can be made. */
export interface UnseenUse {
  why: 'template' | 'unresolved-import' | 'too-large' | 'too-deep' | 'unreadable';
  place: Place;
}

/** Looks for constructions or, given `statics`, for uses of those members. */
export function unseenUses(
  project: Project,
  traced: Trace,
  className: string,
  statics?: string[],
): UnseenUse[] {
  const unreadable = project.workspace.unreadableFolders.map((folder) => atStartOf(folder, 'unreadable'));
  return [...project.workspace.files()]
    .flatMap((file) => unseenIn(project, traced, file, className, statics))
    .concat(unreadable);
}

function unseenIn(
  project: Project,
  traced: Trace,
  file: WorkspaceFile,
  className: string,
  statics?: string[],
): UnseenUse[] {
  if (file.kind === 'manifest') return [];
  const { text, problem } = file.content();
  if (text === undefined) return mayName(file, className, traced) ? [atStartOf(file.path, problem)] : [];
  if (traced.unread.has(file) && file.kind !== 'markup') return [atStartOf(file.path, 'too-deep')];

  const isTraced = traced.names.has(file.path);
  const isTemplate = file.kind === 'markup' || file.kind === 'component';
  const hasLostImport = () =>
    comesFromComputedPath(text, className) ||
    importsOf(file).some(
      ({ specifier }) => isNamedLike(specifier, traced) && !project.resolve(specifier, file.path),
    );
  if (!isTemplate && (isTraced || !text.includes(className))) return [];

  const names = [
    className,
    ...(traced.names.get(file.path) ?? []),
    ...defaultImportNames(project, traced, file),
  ];
  const found = [...new Set(names)]
    .flatMap((name) =>
      statics ? statics.flatMap((member) => spansOf(`${name}.${member}`, text)) : constructionsOf(name, text),
    )
    .map((span) => placeIn(file.path, text, span));
  if (found.length === 0) return [];
  if (!isTraced && hasLostImport()) return found.map((place) => ({ why: 'unresolved-import', place }));
  if (!isTemplate || (!isTraced && bindsNamesake(text, className))) return [];
  const comments = [...text.matchAll(/<!--[^]*?-->/g)].map(({ 0: comment, index }) => ({
    start: index,
    end: index + comment.length,
  }));
  const seen = [...comments, ...(file.kind === 'component' ? componentScripts(text).spans : [])];
  return found
    .filter((place) => !seen.some(({ start, end }) => start <= place.start && place.end <= end))
    .map((place) => ({ why: 'template', place }));
}

function spansOf(words: string, text: string) {
  return [...offsetsOfWord(text, words)].map((start) => ({ start, end: start + words.length }));
}

function constructionsOf(name: string, text: string) {
  return [...offsetsOfWord(text, name)].flatMap((offset) => {
    const keyword = /\bnew\s+(?:[\w$]+\.)*$/.exec(text.slice(Math.max(0, offset - 80), offset));
    return keyword ? [{ start: offset - keyword[0].length, end: offset + name.length }] : [];
  });
}

/** Markup has no tree, so the names that its imports give to the class are read from its text. */
function defaultImportNames(project: Project, traced: Trace, file: WorkspaceFile): string[] {
  const text = file.kind === 'markup' ? (file.content().text ?? '') : '';
  return importsOf(file).flatMap(({ specifier, offset }) => {
    const carried = text && traced.carriers.get(project.resolve(specifier, file.path) ?? '');
    if (!carried) return [];
    const clause = text.slice(text.lastIndexOf('import', offset), offset);
    const bindings = [...clause.matchAll(/(?:^import|([\w$]+)\s+as)\s+([\w$]+)/g)];
    return bindings.flatMap(([, exported = 'default', local = '']) => (carried.has(exported) ? [local] : []));
  });
}

/** `const { Config } = require(join(folder, name))`. */
function comesFromComputedPath(text: string, className: string): boolean {
  const computed = /^[^;\n]*=\s*(?:await\s+)?(?:require|import)\s*\((?!\s*(?:'[^']*'|"[^"]*"|`[^`$]*`)\s*\))/;
  return [...offsetsOfWord(text, className)].some((offset) =>
    computed.test(text.slice(offset, offset + 500)),
  );
}

function bindsNamesake(text: string, className: string): boolean {
  const imported = [...text.matchAll(/\bimport\s+([^'";]+?)\s+from\s+['"]\.\.?\//g)];
  return (
    hasWord(text, `class ${className}`) || imported.some(([, clause = '']) => hasWord(clause, className))
  );
}

/** A bundler's alias, such as `@/config`, that no tsconfig explains but that ends as a module of ours does. */
function isNamedLike(specifier: string, traced: Trace): boolean {
  const isAlias = /^[@~$#]?[\w-]*\/|^[@~$#]/.test(specifier);
  const stem = stemOf(specifier).replace(/^[@~$#]/, '');
  return (
    isAlias &&
    [...traced.carriers.keys()].some(
      (path) => stemOf(path.replace(/\/index\.\w+$/, '')) === stem || stemOf(path) === stem,
    )
  );
}

function mayName(file: WorkspaceFile, className: string, traced: Trace): boolean {
  const modules = [...traced.carriers]
    .filter(([, names]) => names.has('default'))
    .map(([path]) => `/${stemOf(path)}`);
  const exported = [...traced.carriers.values()]
    .flatMap((names) => [...names])
    .filter((name) => name !== 'default');
  return file.mayContain([className, ...exported, ...modules]);
}

function atStartOf(path: string, why: UnseenUse['why']): UnseenUse {
  return { why, place: startOfFile(path) };
}
