import { afterAll, beforeAll, beforeEach, expect, inject, it } from 'vitest';
import { adviceOf } from '../../src/editor/snippets/catalog';
import { snippetsFor } from '../snippets/definitions';
import {
  editorText,
  openFile,
  pickMenuItem,
  pickQuickItem,
  retry,
  rightClick,
  rightClickAndPick,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const cart = 'export class Cart {\n  total() {\n    return 0;\n  }\n}\n';
const files = {
  ...Object.fromEntries(
    ['typed.ts', 'exact.ts', 'let.ts', 'todo.ts', 'tab.ts', 'tab.tsx', 'tab.js', 'tab.jsx'].map((name) => [
      name,
      '',
    ]),
  ),
  'picked.js': '// Insert here.\n',
  'cart.ts': `${cart}export const cart = new Cart();\n`,
  'app.vue': '<script setup lang="ts">\nconst title = 1;\n</script>\n',
  'app.svelte': '<script module>\n  const title = 1;\n</script>\n',
  'typed.vue': '<script lang="ts">\n// Here.\n</script>\n',
  'typed.svelte': '<script module>\n// Here.\n</script>\n',
};

let page, close;
beforeAll(async () => {
  // Not everyone who opens a component has an extension for its language.
  const settings = { 'files.associations': { 'app.vue': 'plaintext' } };
  ({ page, close } = await openWindow(inject('editorUrl'), { files, settings }));
  await openFile(page, 'typed.ts');
  await waitUntilActive(page);
});
afterAll(() => close?.());
beforeEach(({ task, onTestFailed }) => onTestFailed(() => screenshot(page, `failed ${task.name}`)));

const suggestion = (text) =>
  page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: text });
const activeRow = () => page.locator('.quick-input-list .monaco-list-row.focused');

async function typeSnippet(prefix) {
  await page.keyboard.type(prefix, { delay: 50 });
  await suggestion(prefix).waitFor();
  await page.keyboard.press('Tab');
  await expect.poll(() => editorText(page)).toContain('export class');
}

async function insertByRightClick(text, query) {
  await rightClickAndPick(page, text, 'Insert Pattern...');
  await page.locator('.quick-input-title:visible', { hasText: 'Insert Pattern' }).waitFor();
  await page.keyboard.type(query);
  await activeRow().locator('.label-description').getByText(query, { exact: true }).waitFor();
  await page.keyboard.press('Enter');
}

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

it.each([
  ['tab.ts', 'Store'],
  ['tab.tsx', 'Service'],
  ['tab.js', 'Context'],
  ['tab.jsx', 'Pool'],
])('moves on with Tab in %s while suggestions for %s are shown', async (file, name) => {
  await openFile(page, file);
  await typeSnippet('singleton');
  await page.keyboard.type(name, { delay: 50 });
  await suggestion('').waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.type('// Next stop.');
  await expect.poll(() => editorText(page)).toMatch(/constructor\(\) \{\s+\/\/ Next stop\./);
  expect((await editorText(page)).match(/class \w+/g)).toEqual([`class ${name}`]);
});

it('completes with Tab in the code that replaces the TODO', async () => {
  await openFile(page, 'todo.ts');
  await typeSnippet('singleton');
  await page.keyboard.press('Tab');
  await page.keyboard.type('structuredClo', { delay: 50 });
  await suggestion('structuredClone').waitFor();
  await page.keyboard.press('Tab');
  await expect.poll(() => editorText(page)).toContain('structuredClone');
});

it('preselects no snippet for the name of a variable', async () => {
  await openFile(page, 'let.ts');
  await page.keyboard.type('let store', { delay: 100 });
  await suggestion(/^store/).waitFor();
  await screenshot(page, 'let-store');
  await page.keyboard.press('Tab');
  await suggestion('').waitFor({ state: 'hidden' });
  expect(await editorText(page)).toBe('let store');
});

it('inserts after the statement that was right-clicked, in one undo step', async () => {
  await openFile(page, 'cart.ts');
  await page.getByText('total', { exact: true }).dblclick();
  await insertByRightClick('total', 'singleton');
  await expect.poll(() => editorText(page)).toContain(`${cart}\nexport class Config {\n`);
  expect(await editorText(page)).toContain('}\n\nexport const cart');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => editorText(page)).toBe(files['cart.ts']);
});

it.each([
  ['app.vue', /title = 1;\n\nclass Config \{\n +private static[^]*\n\}\n<\/script>/],
  ['app.svelte', /title = 1;\n\n {2}export class Config \{[^]*#instance[^]*\n {2}\}\n<\/script>/],
])('inserts into the script of %s', async (file, expected) => {
  await openFile(page, file);
  await insertByRightClick('title', 'singleton');
  await expect.poll(() => editorText(page)).toMatch(expected);
});

it.each([
  ['typed.vue', 'private static instance'],
  ['typed.svelte', 'static #instance'],
])('suggests a snippet in the language of the script of %s', async (file, store) => {
  await openFile(page, file);
  // Only the grammar sets the tag's name apart.
  await page.locator('.view-line').getByText('script', { exact: true }).first().waitFor();
  await page.getByText('// Here.').click();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await typeSnippet('singleton');
  await page.keyboard.type('Theme', { delay: 50 });
  await page.keyboard.press('Tab');
  await page.keyboard.type('// Next stop.');
  await expect.poll(() => editorText(page)).toMatch(/constructor\(\) \{\s+\/\/ Next stop\./);
  const text = await editorText(page);
  expect(text).toContain(store);
  expect(text.match(/class \w+/g)).toEqual(['class Theme']);
  await screenshot(page, file);
});

it('searches by purpose, and shows all of the advice to the keyboard', async () => {
  await openFile(page, 'picked.js');
  await runCommand(page, 'Insert Pattern...');
  await page.locator('.quick-input-title:visible', { hasText: 'Insert Pattern' }).waitFor();
  for (const snippet of snippetsFor('typescript')) {
    const { use, avoid } = adviceOf(snippet);
    await page.locator('.quick-input-message', { hasText: avoid }).waitFor();
    const detail = activeRow().locator('.monaco-icon-label-container', { hasText: use });
    expect.soft(await detail.evaluate((line) => line.scrollWidth <= line.clientWidth), use).toBe(true);
    await page.keyboard.press('ArrowDown');
  }
  for (const [query, name] of [
    ['hot reload', 'Singleton: global'],
    ['lazy singleton', 'Singleton: lazysingleton'],
    ['object pool', 'Object pool: with leases'],
  ]) {
    await page.locator('.quick-input-box input').fill(query);
    await activeRow()
      .and(page.locator('[data-index="0"]', { hasText: name }))
      .waitFor();
  }
  await screenshot(page, 'insert-pattern-search');
  await page.keyboard.press('Escape');
});
