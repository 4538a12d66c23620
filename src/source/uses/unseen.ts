import { componentScripts } from '../component-scripts';
import type { Place, Span } from '../model';
import { hasWord, offsetsOfWord } from '../names';
import { placeIn, startOfFile } from '../positions';
import { importsEndingIn, importsOf, moduleNameOf, stemOf, type WrittenImport } from '../project/imports';
import { bindingsOf, isInSource, isLost } from '../project/lost-imports';
import type { Project } from '../project/project';
import { isRelative } from '../project/resolver';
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
  const modules = namesOfModules(traced);
  const alike = modules.size > 0 ? importsEndingIn(project, new Set(modules.keys())) : [];
  const suspects = new Set(alike.map(({ file }) => file));
  const search = { project, traced, className, statics, modules, suspects };
  return [...project.workspace.files()].flatMap((file) => unseenIn(search, file)).concat(unreadable);
}

interface Search {
  project: Project;
  traced: Trace;
  className: string;
  statics: string[] | undefined;
  /** What the modules that export the class export it as, by the names that an alias for them would end in. */
  modules: Map<string, string[]>;
  /** The files with an import that ends so. */
  suspects: Set<WorkspaceFile>;
}

function unseenIn(search: Search, file: WorkspaceFile): UnseenUse[] {
  const { project, traced, className } = search;
  if (file.kind === 'manifest') return [];
  const { text, problem } = file.content();
  if (text === undefined) return mayName(file, className, traced) ? [atStartOf(file.path, problem)] : [];
  if (traced.unread.has(file) && file.kind !== 'markup') return [atStartOf(file.path, 'too-deep')];

  const isTraced = traced.names.has(file.path);
  const isTemplate = file.kind === 'markup' || file.kind === 'component';
  const isSuspect = search.suspects.has(file) || hasWord(text, className);
  if (!isTemplate && !isSuspect) return [];
  const placesOf = (spans: Span[]) => spans.map((span) => placeIn(file.path, text, span));
  const lost = isSuspect ? placesOf(behindLostImports(search, file, text)) : [];
  const unresolved = lost.map((place): UnseenUse => ({ why: 'unresolved-import', place }));
  if (!isTemplate || (!isTraced && bindsNamesake(text, className))) return unresolved;

  const names = [
    className,
    ...(traced.names.get(file.path) ?? []),
    ...defaultImportNames(project, traced, file),
  ];
  const found = placesOf(usesOf(search, names, text));
  if (found.length === 0) return unresolved;
  const comments = [...text.matchAll(/<!--[^]*?-->/g)].map(({ 0: comment, index }) => ({
    start: index,
    end: index + comment.length,
  }));
  const seen = [...comments, ...lost, ...(file.kind === 'component' ? componentScripts(text).spans : [])];
  const inTemplate = found.filter(
    (place) => !seen.some(({ start, end }) => start <= place.start && place.end <= end),
  );
  return [...unresolved, ...inTemplate.map((place): UnseenUse => ({ why: 'template', place }))];
}

/** The uses and re-exports of what may be the class, where it comes by a way that cannot be followed. */
function behindLostImports(search: Search, file: WorkspaceFile, text: string): Span[] {
  const { project, traced, className, modules } = search;
  const bound = (modules.size > 0 ? importsOf(file) : []).flatMap((written): Span[] => {
    const { specifier, quoteOffset } = written;
    const alike = modules.get(moduleNameOf(specifier));
    if (isRelative(specifier) && (!alike || !isLost(project, written))) return [];
    const { locals, passesOn } = bindingsOf(written, alike ?? [className], alike !== undefined);
    if ((locals.length === 0 && !passesOn) || !isLost(project, written)) return [];
    const spans = passesOn
      ? [{ start: quoteOffset, end: quoteOffset + specifier.length + 2 }]
      : usesOf(search, locals, text);
    return spans.length > 0 && isInSource(project, written) ? spans : [];
  });
  if (bound.length > 0 || traced.names.has(file.path))
    return [...new Map(bound.map((span) => [span.start, span])).values()];

  const named = usesOf(search, [className], text);
  const isLostAlias = (written: WrittenImport) =>
    !isRelative(written.specifier) &&
    modules.has(moduleNameOf(written.specifier)) &&
    isLost(project, written) &&
    isInSource(project, written);
  const mayBeOurs = () =>
    comesFromComputedPath(text, className) ||
    comesFromLoader(search, file, text) ||
    ((isAutoImported(search, file) || importsOf(file).some(isLostAlias)) && !bindsNamesake(text, className));
  return named.length > 0 && mayBeOurs() ? named : [];
}

function usesOf({ statics }: Search, names: string[], text: string): Span[] {
  return [...new Set(names)].flatMap((name) =>
    statics ? statics.flatMap((member) => spansOf(`${name}.${member}`, text)) : constructionsOf(name, text),
  );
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

const LOADED = /^[^;\n]*=[^;\n]*?\(\s*(['"])(\.\.?\/[^'"\n]*)\1/;

/** `const Config = rewire('./config')`, and so for any other function that loads a module. */
function comesFromLoader({ project, traced, className }: Search, file: WorkspaceFile, text: string): boolean {
  return [...offsetsOfWord(text, className)].some((offset) => {
    const specifier = LOADED.exec(text.slice(offset, offset + 500))?.[2];
    return specifier !== undefined && traced.carriers.has(project.resolve(specifier, file.path) ?? '');
  });
}

function bindsNamesake(text: string, className: string): boolean {
  const imported = [...text.matchAll(/\bimport\s+([^'";]+?)\s+from\s+['"]\.\.?\//g)];
  return (
    hasWord(text, `class ${className}`) || imported.some(([, clause = '']) => hasWord(clause, className))
  );
}

const AUTO_IMPORTERS = ['nuxt', 'nitropack', 'unplugin-auto-import'];

/** These tools write the import of a name that a file uses and does not bind. */
function isAutoImported({ project, className, modules }: Search, file: WorkspaceFile): boolean {
  return (
    modules.size > 0 &&
    AUTO_IMPORTERS.some((tool) => project.packages.isDependency(tool, file.path)) &&
    !importsOf(file).some((written) => bindingsOf(written, [className], true).locals.includes(className))
  );
}

function namesOfModules({ carriers }: Trace): Search['modules'] {
  const modules: Search['modules'] = new Map();
  for (const [path, exported] of carriers) {
    const own = moduleNameOf(path);
    // An import may leave out a platform's suffix, and the extension of a component.
    for (const name of new Set([own, own.replace(/\.(?:ios|android|native|web|vue)$/, '')]))
      modules.set(name, [...new Set([...(modules.get(name) ?? []), ...exported])]);
  }
  return modules;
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
