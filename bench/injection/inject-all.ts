import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { usersOfSingleton } from '../../src/engine/injection';
import { planConversion } from '../../src/engine/plan';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { Workspace } from '../../src/project/workspace/workspace';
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
