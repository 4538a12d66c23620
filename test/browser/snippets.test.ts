import { afterAll, beforeAll, expect, inject, it } from 'vitest';
import {
  editorText,
  openFile,
  pickMenuItem,
  pickQuickItem,
  retry,
  rightClick,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

let page, close;
beforeAll(async () => {
  const files = { 'typed.ts': '', 'exact.ts': '', 'picked.js': '// Insert here.\n' };
  ({ page, close } = await openWindow(inject('editorUrl'), { files }));
  await openFile(page, 'typed.ts');
  await waitUntilActive(page);
});
afterAll(() => close?.());

it('suggests a snippet for its prefix, and takes the class name once', async () => {
  await openFile(page, 'typed.ts');
  await page.keyboard.type('singleton-eag', { delay: 50 });
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'singleton-eager' }).waitFor();
  await page.keyboard.press('Tab');
  await expect.poll(() => editorText(page)).toMatch(/^export class Config \{/);

  await page.keyboard.type('Theme');
  await expect.poll(() => editorText(page)).toContain('private static readonly instance = new Theme();');
  expect(await editorText(page)).not.toContain('Config');
});

it('inserts a pattern picked from the right-click menu', async () => {
  await openFile(page, 'picked.js');
  page.setDefaultTimeout(10_000);
  await retry(async () => {
    await page.keyboard.press('Escape');
    await rightClick(page, 'Insert here');
    await pickMenuItem(page, 'Insert Pattern...');
    await page.locator('.quick-input-list-separator', { hasText: /^Singleton$/ }).waitFor();
  });
  await screenshot(page, 'insert-pattern');

  await page.locator('.quick-input-box input').fill('multiton-fixed');
  await pickQuickItem(page, 'Multiton: fixed keys');
  await expect.poll(() => editorText(page)).toContain('static #instances');
});

it('moves onto the pattern whose prefix is typed in the list', async () => {
  await openFile(page, 'exact.ts');
  await runCommand(page, 'Insert Pattern...');
  await page.locator('.quick-input-title:visible', { hasText: 'Insert Pattern' }).waitFor();
  await page.keyboard.type('pool');
  await page
    .locator('.quick-input-list .monaco-list-row.focused .label-description', { hasText: /^pool$/ })
    .waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => editorText(page)).toContain('class ');
  await page.keyboard.type('Bullets');
  await expect.poll(() => editorText(page)).toContain('class Bullets');
});
