// Findings in the editor, mostly with the Patterns view never shown.
import { afterAll, beforeAll, beforeEach, expect, inject, it } from 'vitest';
import {
  clickText,
  codeAction,
  editorText,
  notification,
  openFile,
  pickCodeAction,
  retry,
  runCommand,
  screenshot,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const unstored = (name) => `export class ${name} {
  private static instance: ${name} | undefined;
  private constructor() {}
  static get(): ${name} {
    return ${name}.instance ?? new ${name}();
  }
}
`;

const files = {
  'cart.ts': unstored('Cart'),
  'closed.ts': unstored('Closed'),
  'bus.ts':
    'export class Bus {\n  static #one?: Bus;\n  static get() {\n    return (Bus.#one ??= new Bus());\n  }\n}\n',
  'main.ts': "import { Bus } from './bus';\n\nexport function start() {\n  return new Bus();\n}\n",
};

let page, close;
beforeAll(async () => {
  ({ page, close } = await openWindow(inject('editorUrl'), { files }));
  await runCommand(page, 'Problems: Focus on Problems View');
});
afterAll(() => close?.());
beforeEach(({ task, onTestFailed }) => onTestFailed(() => screenshot(page, `failed ${task.name}`)));

const problem = (text) => page.locator('.markers-panel .monaco-list-row', { hasText: text });

async function quickFix(text, title) {
  await retry(async () => {
    await page.keyboard.press('Escape');
    await clickText(page, text);
    await page.keyboard.press('ControlOrMeta+.');
    await codeAction(page, title).waitFor({ timeout: 10_000 });
  });
  await screenshot(page, `quick fix ${title}`);
  await pickCodeAction(page, title);
}

it('marks a fault of an open file, and fixes it', async () => {
  await openFile(page, 'cart.ts');
  await problem(/constructs Cart.*never-stored/).waitFor();
  expect(await problem('Closed').count()).toBe(0);
  await quickFix('Cart();', 'Store the instance');
  await notification(page, 'Fixed Cart').waitFor();
  await problem('never-stored').waitFor({ state: 'detached' });
});

it("marks the misuse of another file's class, with the related place, and silences it", async () => {
  await openFile(page, 'main.ts');
  await problem(/second Bus.*bypassed/).waitFor();
  await problem('Bus is declared here').waitFor();
  await quickFix('Bus();', 'Silence bypassed on this line');
  await expect
    .poll(() => editorText(page))
    .toContain('  // pattern-refactor-disable-next-line bypassed\n  return new Bus();');
  await problem('bypassed').waitFor({ state: 'detached' });
});

it('covers closed files once the workspace is scanned, and turns a rule off', async () => {
  await runCommand(page, 'Focus on Patterns View');
  await problem('constructs Closed').click();
  await expect.poll(() => editorText(page)).toContain('class Closed');
  await quickFix('Closed();', 'Turn off never-stored');
  await problem('constructs Closed').waitFor({ state: 'detached' });
  await page.getByRole('treeitem', { name: 'Closed, lazy singleton, in closed.ts' }).waitFor();
});
