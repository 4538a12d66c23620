import { commonJsExportName } from '../../project/module-syntax';
import { exportsNamed, WHOLE_EXPORT } from '../../project/top-level';
import { valueAround } from '../../project/uses/flow';
import { pathOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../subject';

/** The name under which a module exports the class. */
export function exportNameIn(
  { project, meanings, traced, uses, node }: Subject,
  module: string,
): string | undefined {
  const file = project.syntaxOf(module);
  if (!file) return undefined;
  if (meanings.wholeExportOf(file) === node) return WHOLE_EXPORT;
  const isClass = (declaration: ts.Node) => {
    const name = ts.isExportAssignment(declaration)
      ? declaration.expression
      : (declaration as ts.NamedDeclaration).name;
    return declaration === node || (name !== undefined && meanings.of(name) === node);
  };
  const names = [...traced.carriers.get(module)!];
  const assigned = uses
    .filter((use) => pathOf(use.node) === module)
    .map((use) => commonJsExportName(valueAround(use.node)));
  return (
    names.find((name) => exportsNamed(project, file, name).some(isClass)) ??
    assigned.find((name) => name) ??
    names.find((name) => name !== 'default')
  );
}

/** The same for its own module. */
export function exportNameOf(subject: Subject): string | undefined {
  const home = pathOf(subject.node);
  const isTopLevel = !ts.findAncestor(
    subject.node,
    (outer) => ts.isModuleBlock(outer) || ts.isFunctionLike(outer),
  );
  return isTopLevel && subject.traced.carriers.has(home) ? exportNameIn(subject, home) : undefined;
}
