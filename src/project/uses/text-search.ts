// Looks for a class by text alone, where no tree can tell.
import type { Span } from '../../syntax/model';
import { hasWord, offsetsOfWord } from '../../syntax/names';
import { importsEndingIn, moduleNameOf } from '../imports';
import type { Project } from '../project';
import type { WorkspaceFile } from '../workspace/file';
import type { Trace } from './trace';

export interface Search {
  project: Project;
  traced: Trace;
  className: string;
  statics: string[] | undefined;
  /** What the modules that export the class export it as, by the names that an alias for them would end in. */
  modules: Map<string, string[]>;
  /** The files with an import that ends so. */
  suspects: Set<WorkspaceFile>;
}

export function searchFor(project: Project, traced: Trace, className: string, statics?: string[]): Search {
  const modules = namesOfModules(traced);
  const alike = modules.size > 0 ? importsEndingIn(project, new Set(modules.keys())) : [];
  const suspects = new Set(alike.map(({ file }) => file));
  return { project, traced, className, statics, modules, suspects };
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

export function usesOf({ statics }: Search, names: string[], text: string): Span[] {
  return [...new Set(names)].flatMap((name) =>
    statics ? statics.flatMap((member) => spansOf(`${name}.${member}`, text)) : constructionsOf(name, text),
  );
}

export function spansOf(words: string, text: string): Span[] {
  return [...offsetsOfWord(text, words)].map((start) => ({ start, end: start + words.length }));
}

function constructionsOf(name: string, text: string) {
  return [...offsetsOfWord(text, name)].flatMap((offset) => {
    const keyword = /\bnew\s+(?:[\w$]+\.)*$/.exec(text.slice(Math.max(0, offset - 80), offset));
    return keyword ? [{ start: offset - keyword[0].length, end: offset + name.length }] : [];
  });
}

export function bindsNamesake(text: string, className: string): boolean {
  const imported = [...text.matchAll(/\bimport\s+([^'";]+?)\s+from\s+['"]\.\.?\//g)];
  return (
    hasWord(text, `class ${className}`) || imported.some(([, clause = '']) => hasWord(clause, className))
  );
}
