// The three uses, one after another, in the sources of rxjs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, inject, it } from 'vitest';
import {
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
import { publishedPackage } from '../support/packages';

const caller = 'internal/operators/publishLast.ts';

let page, folder, close;
beforeAll(async () => {
  const copyOf = join(publishedPackage('rxjs@7.8.2'), 'src');
  const files = { 'tsconfig.json': '{ "compilerOptions": { "strict": true, "target": "es2022" } }' };
  ({ page, folder, close } = await openWindow(inject('editorUrl'), { copyOf, files }));
  await openFile(page, caller);
  await waitUntilActive(page);
});
afterAll(() => close?.());
beforeEach(({ task, onTestFailed }) => onTestFailed(() => screenshot(page, `failed ${task.name}`)));

it('converts a class by a right-click on its import', async () => {
  await rightClickAndPick(page, 'AsyncSubject }', 'Convert to Pattern', 'Convert to Singleton');
  await pickQuickItem(page, /^\s*Convert\s*Change/);
  await notification(page, 'AsyncSubject is now a singleton: 2 calls in 2 files').waitFor();
  await expect.poll(() => readFileSync(join(folder, caller), 'utf8')).toContain('AsyncSubject.getInstance');
});

it('inserts a snippet that was found by its purpose', async () => {
  await rightClickAndPick(page, 'UnaryFunction }', 'Insert Pattern...');
  await page.locator('.quick-input-title:visible', { hasText: 'Insert Pattern' }).waitFor();
  await page.keyboard.type('hot reload');
  await page.locator('.monaco-list-row.focused', { hasText: 'singleton-global' }).waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => editorText(page)).toContain('class Config');
  await page.keyboard.type('Registry');
  await expect.poll(() => editorText(page)).toContain('new Registry()');
});

it('lists both in the view', async () => {
  await runCommand(page, 'Focus on Patterns View');
  await page.getByRole('treeitem', { name: /^Registry, global singleton/ }).waitFor();
  await page.getByRole('treeitem', { name: /^AsyncSubject, lazy singleton/ }).click();
  await expect.poll(() => editorText(page)).toContain('export class AsyncSubject');
  await screenshot(page, 'real-package');
});
