import type { Note } from '../../../source/model';
import { noteAt } from '../../../source/notes';
import { pathOf } from '../../../source/parse';
import { loads } from '../../../source/project/imports';
import { requiredSpecifier, specifierAround } from '../../../source/project/module-syntax';
import { isReference } from '../../../source/syntax';
import { ts } from '../../../source/typescript';
import type { Subject } from '../../subject';
import { rootOf, symbolAt } from '../plumbing/syntax';
import type { Reach } from './reach';

/** Imports that a construction reads and whose modules lead back here, so that they may not have loaded yet. */
export function cycleWarnings({ checker, project, node, name }: Subject, reach: Reach): Note[] {
  const home = pathOf(node);
  const firstReads = new Map<string, ts.Identifier>();
  for (const read of [...reach.keys()].filter(isReference)) {
    const declaration = symbolAt(checker, read)?.declarations?.[0];
    const specifier = declaration && loadedSpecifier(declaration);
    const path = specifier === undefined ? undefined : project.resolve(specifier, pathOf(read));
    // What is read from the class's own module is a matter of the order of its statements.
    if (path && path !== home && !firstReads.has(path)) firstReads.set(path, read);
  }
  return [...firstReads]
    .filter(([path]) => loads(project, path, home))
    .map(([, read]) =>
      noteAt(
        read,
        'import-cycle',
        `${name} will be constructed as its module loads, and ${read.text} comes through an import cycle, so it may not be ready.`,
      ),
    );
}

function loadedSpecifier(declaration: ts.Declaration): string | undefined {
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (!ts.isVariableDeclaration(variable)) return specifierAround(declaration);
  return variable.initializer && requiredSpecifier(rootOf(variable.initializer));
}
