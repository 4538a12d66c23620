// The hand-written declarations of a JavaScript class, which its TypeScript callers see in its stead.
import { classesIn, namesOf, type ClassNode } from '../syntax/classes';
import { pathOf } from '../syntax/parse';
import { entryFiles } from '../project/packages';
import type { Subject } from '../analysis/subject';

/** Beside its file, and at the entry of its package. */
export function declarationsOf(subject: Subject): ClassNode[] {
  const [owner] = subject.project.packages.above(pathOf(subject.node));
  const ofPackage = (owner ? entryFiles(owner, '.') : []).filter(
    (entry) => !/^\/(?:dist|build|out|lib)\//.test(entry.slice(owner?.folder.length)),
  );
  const found = [declarationBeside(subject), ...ofPackage.map((path) => declarationIn(subject, path))];
  return [...new Set(found)].filter((declared) => declared !== undefined);
}

export function declarationBeside(subject: Subject): ClassNode | undefined {
  return declarationIn(subject, pathOf(subject.node).replace(/\.([cm]?)jsx?$/, '.d.$1ts'));
}

function declarationIn({ project, node, style }: Subject, path: string): ClassNode | undefined {
  const file = style.javascript ? project.workspace.file(path) : undefined;
  const tree = file?.kind === 'declaration' && !file.gitIgnored ? project.syntaxOf(path) : undefined;
  return (
    tree && classesIn(tree).find((declared) => namesOf(declared).some((name) => namesOf(node).includes(name)))
  );
}
