import { componentScripts } from '../../syntax/component-scripts';
import { markupIn, rawTextEnd, type Markup } from '../../syntax/markup';
import type { Place, Span } from '../../syntax/model';
import { hasWord } from '../../syntax/names';
import { parse } from '../../syntax/parse';
import { folderOf, isInside, joinPath } from '../../syntax/paths';
import { placeIn, startOfFile } from '../../syntax/positions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { stemOf } from '../imports';
import { importsOf } from '../written-imports';
import { bindingsOf } from '../lost-imports';
import { splitSpecifier } from '../packages';
import type { Project } from '../project';
import { isRelative } from '../resolver';
import { customarySource } from '../sources';
import type { WorkspaceFile } from '../workspace/file';
import { filesInOutput } from '../workspace/output-files';
import { behindLostImports } from './lost-uses';
import { bindsNamesake, searchFor, spansOf, usesOf, type Search } from './text-search';
import type { Trace } from './trace';

/** A place that may use a class, where no tree can tell and no edit can be made. */
export interface UnseenUse {
  why: 'template' | 'unresolved-import' | 'too-large' | 'too-deep' | 'unreadable' | 'ignored';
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
  const search = searchFor(project, traced, className, statics);
  return [...project.workspace.files()]
    .flatMap((file) => unseenIn(search, file))
    .concat(unreadable, unseenInOutput(search));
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
  const seen = [...lost, ...outsideTemplate(file, text)];
  const inTemplate = found.filter(
    (place) => !seen.some(({ start, end }) => start <= place.start && place.end <= end),
  );
  return [...unresolved, ...inTemplate.map((place): UnseenUse => ({ why: 'template', place }))];
}

/** The places where a template that can see a declaration names it, or its `member`. */
export function templateMentions(project: Project, traced: Trace, member?: string): Place[] {
  return [...traced.names].flatMap(([path, names]) => {
    const file = project.workspace.file(path);
    const text = file?.kind === 'markup' || file?.kind === 'component' ? file.content().text : undefined;
    if (text === undefined) return [];
    const outside = outsideTemplate(file!, text);
    return (member ? [member] : [...names, ...defaultImportNames(project, traced, file!)])
      .flatMap((name) => spansOf(name, text))
      .filter((span) => !outside.some(({ start, end }) => start <= span.start && span.end <= end))
      .map((span) => placeIn(path, text, span));
  });
}

function outsideTemplate({ kind, path }: WorkspaceFile, text: string): Span[] {
  if (kind === 'markup')
    return [...markupIn(text)].flatMap((markup) => {
      if (markup.kind === 'comment') return markup;
      return markup.kind === 'open' && markup.name === 'script' ? stringsIn(text, markup) : [];
    });
  const { spans, comments } = componentScripts(path, text);
  return [...spans, ...comments];
}

/** What a page's script only says, as in `log('new Config')`. */
function stringsIn(page: string, script: Markup): Span[] {
  const file = parse('script.js', page.slice(script.end, rawTextEnd(page, script)));
  const isText = (node: ts.Node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
  return (file ? findAll(file, isText) : []).map((node) => ({
    start: script.end + node.getStart(),
    end: script.end + node.end,
  }));
}

/** A file in a folder that was passed over is no build output if it imports the class from outside that folder. */
function unseenInOutput(search: Search): UnseenUse[] {
  const { project, traced, className } = search;
  const { outputFolders } = project.workspace;
  return filesInOutput(outputFolders).flatMap((file) => {
    project.checkpoint();
    const folder = outputFolders.find((output) => isInside(output, file.path))!;
    const names = importsOf(file).flatMap((written) => {
      const { specifier } = written;
      // A build leaves the names of packages in what it writes.
      const isFromOutside = isRelative(specifier)
        ? !isInside(folder, joinPath(folderOf(file.path), specifier))
        : !/\.[cm]?js$/.test(file.path) || !project.packages.named(splitSpecifier(specifier).name, file.path);
      const carried = isFromOutside && traced.carriers.get(project.resolve(specifier, file.path) ?? '');
      return carried ? [className, ...bindingsOf(written, [...carried], true).locals] : [];
    });
    if (names.length === 0 || project.isBuildOutput(file.path)) return [];
    if (customarySource(project.workspace, folderOf(folder), file.path)) return [];
    const text = file.content().text ?? '';
    return usesOf(search, names, text)
      .slice(0, 1)
      .map((span) => ({ why: 'ignored', place: placeIn(file.path, text, span) }));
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
