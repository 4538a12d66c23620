import type { Edit } from '../../syntax/edits';
import { pathOf } from '../../syntax/parse';
import { fileStyleOf, stringLiteral } from '../../syntax/style';
import { statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { insertImport, specifierFor } from '../writing/imports';
import type { Subject } from '../../analysis/subject';

export interface Names {
  /** As it is exported. */
  instance: string;
  local: string;
}

export function entryFor({ instance, local }: Names, syntax: 'import' | 'pattern'): string {
  return instance === local ? instance : `${instance}${syntax === 'import' ? ' as' : ':'} ${local}`;
}

/** Imports the instance from the class's own module, for a caller whose way to the class cannot bring it. */
export function importDirectly(subject: Subject, caller: ts.Node, names: Names): Edit {
  const { project, node, name } = subject;
  const file = caller.getSourceFile();
  const packageOf = (part: ts.Node) =>
    project.packages.above(pathOf(part)).find((found) => found.name)?.folder;
  if (!ts.isSourceFile(statementOf(node).parent) || packageOf(file) !== packageOf(node))
    refuse(
      caller,
      'cannot-import',
      `This reaches ${name} in a way that cannot bring ${names.instance} too. Import ${name} by its name first.`,
    );

  const style = fileStyleOf(file);
  const literal = stringLiteral(specifierFor(project, pathOf(node), pathOf(file)), style);
  const line = ts.isExternalModule(file)
    ? `import { ${entryFor(names, 'import')} } from ${literal}${style.semi}`
    : `const { ${entryFor(names, 'pattern')} } = require(${literal})${style.semi}`;
  return insertImport(file, line, caller.pos);
}
