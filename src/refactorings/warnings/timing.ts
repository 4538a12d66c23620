import type { Note } from '../../syntax/model';
import { hasWord } from '../../syntax/names';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { isReference, symbolAt } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { effectIn } from '../../analysis/effects';
import { loads } from '../../analysis/import-cycles';
import type { Reach } from '../../analysis/reach';
import { globalNameOf, settingOf } from '../../analysis/tests/globals';
import { keepsReal, moduleMocksIn } from '../../analysis/tests/module-mocks';
import { reloadsModules } from '../../analysis/tests/runner';

/** For an instance that was made on demand, and will be made as its module loads. */
export function earlierWarnings(subject: Subject, making: Reach): Note[] {
  const effect = effectIn(subject, making);
  const message = `${subject.name} will be constructed as its module loads, not on first use, so this runs earlier.`;
  return effect ? [noteAt(effect, 'earlier-construction', message), ...lateSetUps(subject, making)] : [];
}

/** A test that sets a global for the construction does so after its imports have loaded. */
function lateSetUps({ project, checker, node, name }: Subject, making: Reach): Note[] {
  const isGlobal = (reference: ts.Identifier) => {
    const declaration = symbolAt(checker, reference)?.declarations?.[0];
    return (
      !declaration ||
      (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0 ||
      declaration.getSourceFile().isDeclarationFile
    );
  };
  const read = [...making.keys()].flatMap(
    (code) => globalNameOf(code) ?? (isReference(code) && isGlobal(code) ? code.text : []),
  );
  const names = [...new Set(read)];
  const home = pathOf(node);
  const message = `${name} will be constructed as this test's imports load, before this is set. Set it in a set-up file, or import ${name} afterwards.`;
  return [...project.workspace.files()]
    .filter(({ kind, path }) => kind === 'script' && project.workspace.isTest(path))
    .filter((file) => names.some((global) => hasWord(file.content().text ?? '', global)))
    .flatMap(({ path }) => {
      const file = project.syntaxOf(path);
      const setting = file && !reloadsModules(file) && settingOf(file, names);
      if (!setting) return [];
      const mocked = moduleMocksIn(project, file).flatMap((mock) =>
        mock.exports && !keepsReal(mock) ? mock.module : [],
      );
      return !mocked.includes(home) && loads(project, path, home, mocked)
        ? noteAt(setting, 'earlier-construction', message)
        : [];
    });
}
