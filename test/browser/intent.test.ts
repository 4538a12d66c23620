// That a gesture reaches the class that it points at, and that what the user needs next stays in reach.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, inject, it } from 'vitest';
import {
  clickText,
  editorText,
  notification,
  openFile,
  pickQuickItem,
  rightClickAndPick,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const files = {
  'parts.ts': 'export class Quiet {}\nexport class Typed {}\nexport class Imported {}\n',
  'service.ts': `import { Quiet } from './parts';

export class Service {
  quiet = new Quiet();
  cache = new Map();
}
`,
  'no-class.ts': `import { Imported as Other, type Typed } from './parts';

export let typed: Typed | Other;
`,
  'plain.ts': 'export class Plain {}\n',
  'reload.ts': 'export class Reload {}\n',
  'spark.ts': `export class Spark {
  age = 0;
}

export function burn() {
  const spark = new Spark();
  spark.age++;
}

export const kept = [new Spark()];
`,
  'client.ts': `export class Client {
  constructor(host: string, timeout: number) {}
}
new Client('a', 10);
new Client('b', 20);
new Client('a', 99);
`,
};

let page, folder, close;
beforeAll(async () => {
  ({ page, folder, close } = await openWindow(inject('editorUrl'), { files }));
  await openFile(page, 'service.ts');
  await waitUntilActive(page);
  page.setDefaultTimeout(30_000);
});
afterAll(() => close?.());
beforeEach(async ({ task, onTestFailed }) => {
  onTestFailed(() => screenshot(page, `failed ${task.name}`));
  await page.keyboard.press('Escape');
});

const title = (text) => page.locator('.quick-input-title:visible', { hasText: text });
const rows = () => page.locator('.quick-input-list .monaco-list-row:visible');
const previewTab = () => page.locator('.tab', { hasText: 'Preview:' });

async function convert(file, text, command) {
  await openFile(page, file);
  await rightClickAndPick(page, text, 'Convert to Pattern', command);
}

it('converts the class that is constructed under the pointer, not the one around it', async () => {
  await convert('service.ts', 'Quiet();', 'Convert to Singleton');
  await notification(page, 'Quiet is now a singleton').waitFor();
  await expect.poll(() => editorText(page)).toContain('quiet = Quiet.getInstance();');
  expect(await editorText(page)).not.toContain('static');
});

it.each([
  ['Typed |', 'Typed'],
  ['Other,', 'Imported'],
])('converts from "%s" in a file with no class', async (text, name) => {
  await convert('no-class.ts', text, 'Convert to Singleton');
  await notification(page, `${name} is now a singleton`).waitFor();
});

it("asks when the pointer is on a library's class", async () => {
  await convert('service.ts', 'Map()', 'Convert to Singleton');
  await page.getByPlaceholder('Map is not a class of this workspace.').waitFor();
  await screenshot(page, 'library-class');
  await page.keyboard.press('Escape');
  expect(await editorText(page)).not.toContain('static');
});

it('says why an option is unavailable, and ends the options with a preview', async () => {
  await convert('plain.ts', 'Plain', 'Convert with Options...');
  await pickQuickItem(page, 'Convert to Singleton');
  await rows()
    .filter({ hasText: /Async.*Plain has none/ })
    .waitFor();
  await screenshot(page, 'unavailable');
  await pickQuickItem(page, 'Async');
  await page.getByPlaceholder('Needs an async method').waitFor();
  await pickQuickItem(page, 'Eager');
  for (const question of ['How should callers', 'Name the accessor', 'Should tests']) {
    await title(question).waitFor();
    await page.keyboard.press('Enter');
  }
  await pickQuickItem(page, /^Preview/);
  await previewTab().waitFor();
  const buttons = notification(page, 'Nothing has changed yet').locator('.monaco-button:not(.secondary)');
  await expect.poll(() => buttons.allTextContents()).toEqual(['Convert']);
  await screenshot(page, 'preview-question');
  await buttons.click();
  await notification(page, 'Plain is now an eager singleton').waitFor();
});

it('shows the calls that collide, in sight below the list', async () => {
  await openFile(page, 'client.ts');
  await rightClickAndPick(page, 'class Client', 'Convert to Pattern', 'Convert to Multiton');
  await title('Which parameters').waitFor();
  await page.keyboard.press('Enter');
  await title('1 warning').waitFor();
  const places = rows().filter({ hasText: 'client.ts:' }).locator('.label-description');
  await expect.poll(() => places.allTextContents()).toEqual(["new Client('a', 10);", "new Client('a', 99);"]);
  await places.first().click();
  const line = page.locator('.editor-group-container.active .view-line', { hasText: /'a',\s10/ });
  const list = await page.locator('.quick-input-widget').boundingBox();
  expect((await line.boundingBox()).y).toBeGreaterThan(list.y + list.height);
  await screenshot(page, 'collision');
  await pickQuickItem(page, /^\s*Cancel/);
  await expect.poll(() => page.locator('.editor-group-container').count()).toBe(1);
});

it('keeps the warnings after the conversion, at their new lines, and counts the releases', async () => {
  await convert('spark.ts', 'class Spark', 'Convert to Object Pool');
  await pickQuickItem(page, /^\s*Convert\s*Change/);
  await notification(page, '2 calls in 1 file, 1 release inserted').getByText('Show Warnings').click();
  const place = rows().filter({ hasText: /spark\.ts:\d+\s*export const kept = \[Spark\.acquire\(\)\];/ });
  await place.waitFor();
  await screenshot(page, 'last-warnings');
  await page.keyboard.press('Escape');

  await expect.poll(() => page.locator('.editor-group-container').count()).toBe(1);
  await clickText(page, 'class Spark');
  await page.keyboard.press('ControlOrMeta+Shift+Enter');
  await runCommand(page, 'Show Warnings of the Last Change');
  await place.click();
  await page.locator('.editor-group-container.active .view-line', { hasText: 'kept' }).waitFor();
  await runCommand(page, 'File: Save All');
});

it('has a walkthrough in the palette, whose snippet step ticks only on an insertion', async () => {
  const isTicked = () => page.locator('[data-done-step-id$="#insert"].complete').isVisible();
  await runCommand(page, 'Pattern Refactor: Get Started');
  await page.getByText('Start from a snippet').click();
  const button = page.getByRole('button', { name: 'Insert Pattern...' });
  await button.click();
  await title('Insert Pattern').waitFor();
  await page.keyboard.press('Escape');
  expect(await isTicked()).toBe(false);
  await button.click();
  await pickQuickItem(page, 'Singleton: lazy');
  await expect.poll(() => editorText(page)).toContain('class Config');
  await runCommand(page, 'Pattern Refactor: Get Started');
  await expect.poll(isTicked).toBe(true);
});

it('previews from the submenu, and leaves no dead tab after a reload', async () => {
  await convert('reload.ts', 'Reload', 'Preview Conversion...');
  await pickQuickItem(page, 'Convert to Factory Method');
  await page.locator('.multiDiffEditor .view-line', { hasText: /static\screate/ }).waitFor();
  await runCommand(page, 'Developer: Reload Window');
  await page.waitForEvent('load');
  await page.locator('.tab', { hasText: 'reload.ts' }).waitFor({ timeout: 60_000 });
  await previewTab().waitFor({ state: 'detached', timeout: 60_000 });
  expect(readFileSync(join(folder, 'reload.ts'), 'utf8')).toBe(files['reload.ts']);
});
