import type { Span } from '../../syntax/model';
import { offsetsOfWord } from '../../syntax/names';
import { moduleNameOf } from '../imports';
import { importsOf, type WrittenImport } from '../written-imports';
import { bindingsOf, isInSource, isLost } from '../lost-imports';
import { isRelative } from '../resolver';
import type { WorkspaceFile } from '../workspace/file';
import { bindsNamesake, usesOf, type Search } from './text-search';

/** The uses and re-exports of what may be the class, where it comes by a way that cannot be followed. */
export function behindLostImports(search: Search, file: WorkspaceFile, text: string): Span[] {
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

const AUTO_IMPORTERS = ['nuxt', 'nitropack', 'unplugin-auto-import'];

/** These tools write the import of a name that a file uses and does not bind. */
function isAutoImported({ project, className, modules }: Search, file: WorkspaceFile): boolean {
  return (
    modules.size > 0 &&
    AUTO_IMPORTERS.some((tool) => project.packages.isDependency(tool, file.path)) &&
    !importsOf(file).some((written) => bindingsOf(written, [className], true).locals.includes(className))
  );
}
