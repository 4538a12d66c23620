import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { usersOfSingleton } from '../../src/engine/injection';
import { planConversion } from '../../src/engine/plan';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { openProject } from '../../src/project/project';
import { Workspace } from '../../src/project/workspace/workspace';
import { importsOf } from '../../src/project/written-imports';
import { isInjectable } from '../../src/refactorings/inject/descriptor';
import { applyEdits } from '../../src/syntax/text-edits';

const goOn = () => {};

/** The singletons that the Patterns view lists, outside tests. */
export function singletonsIn(folder) {
  const workspace = new Workspace();
  workspace.refresh({ roots: [folder], openTexts: {} });
  return new PatternIndex()
    .find(workspace, {}, goOn)
    .filter(
      (found) => found.pattern === 'singleton' && isInjectable(found) && !workspace.isTest(found.place.path),
    )
    .map(({ name, place }) => ({ name, file: relative(folder, place.path) }));
}

/**
 * Users before what they use, as the guide advises for wiring from the root: a singleton stays for as long as another
 * one that is made outside the entry point needs it. A user's module loads all that the used one's does, and more.
 */
export function usersFirst(folder, singletons) {
  const workspace = new Workspace();
  workspace.refresh({ roots: [folder], openTexts: {} });
  const { resolve } = openProject(workspace, goOn);
  const countLoadedBy = (start) => {
    const reached = new Set([start]);
    for (const path of reached)
      for (const { specifier } of workspace.file(path) ? importsOf(workspace.file(path)) : [])
        reached.add(resolve(specifier, path) ?? start);
    return reached.size;
  };
  const loaded = new Map(singletons.map(({ file }) => [file, countLoadedBy(`${folder}/${file}`)]));
  return singletons.toSorted((one, other) => loaded.get(other.file) - loaded.get(one.file));
}

/** Injects one singleton after another, each into the result of those before, as someone who is getting rid of them would. */
export function* injectAll(folder, singletons, wiring) {
  const workspace = new Workspace();
  for (const { name, file } of singletons) {
    workspace.refresh({ roots: [folder], openTexts: {} });
    const request = { path: `${folder}/${file}`, className: name };
    try {
      const plan = planConversion(workspace, { ...request, conversion: 'inject', options: { wiring } }, goOn);
      const notes = (plan.warnings ?? plan.reasons).map(({ code, message, place }) => ({
        code,
        message,
        at: place && `${relative(folder, place.path)}:${place.from.line + 1}`,
      }));
      const { users = [] } =
        wiring === 'default' && notes.length > 0 ? usersOfSingleton(workspace, request, goOn) : {};
      const left = users.filter((user) =>
        notes.some(({ message }) => message.startsWith(`${user.name} cannot receive`)),
      );
      for (const { path, original, edits } of plan.changes ?? [])
        writeFileSync(path, applyEdits(original, edits));
      yield {
        name,
        file,
        status: plan.status,
        isGone:
          wiring === 'root' && plan.status === 'ready' && notes.every(({ code }) => code !== 'accessor-kept'),
        injected: plan.rewritten?.calls ?? 0,
        left: left.map(({ uses, reason }) => ({
          uses,
          why: reason?.message.split(': ')[1] ?? 'it would not compile',
        })),
        notes,
      };
    } catch (error) {
      yield {
        name,
        file,
        status: 'crashed',
        injected: 0,
        left: [],
        notes: [{ code: 'crash', message: error.stack }],
      };
    }
  }
}
