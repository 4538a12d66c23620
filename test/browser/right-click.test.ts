import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, inject, it } from 'vitest';
import { filesUnder } from '../support/editor/files';
import {
  clickText,
  codeAction,
  editorText,
  notification,
  openFile,
  openRefactorMenu,
  pickCodeAction,
  pickQuickItem,
  rightClickAndPick,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { examples, openWindow } from '../support/editor/window';

let page, folder, close;

async function openExamples() {
  ({ page, folder, close } = await openWindow(inject('editorUrl'), { copyOf: examples }));
  await openFile(page, 'src/config.ts');
  await waitUntilActive(page);
}

beforeAll(openExamples);
afterAll(() => close?.());

beforeEach(async ({ onTestFailed, task }) => {
  onTestFailed(async () => {
    await screenshot(page, `failed ${task.name}`);
    // The next test expects the examples as they were.
    await close();
    await openExamples();
  });
  await page.keyboard.press('Escape');
  await runCommand(page, 'Notifications: Clear All Notifications');
});

const saved = (path, home = folder) => readFileSync(join(home, 'src', path), 'utf8');

function changedFiles() {
  return filesUnder(join(examples, 'src')).filter((path) => saved(path) !== saved(path, examples));
}

function runApp() {
  return execFileSync(process.execPath, ['--import', 'tsx', join(folder, 'src', 'main.ts')], {
    encoding: 'utf8',
  });
}

async function expectNothingChanged() {
  // Save All misses a changed file until the editor has given it a tab, which takes a moment.
  await expect
    .poll(async () => {
      await runCommand(page, 'File: Save All');
      return { unsaved: await page.locator('.tab.dirty').count(), changed: changedFiles() };
    })
    .toEqual({ unsaved: 0, changed: [] });
}

async function expectOneUndoToRestoreAll(path) {
  await openFile(page, path);
  await page.keyboard.press('ControlOrMeta+Z');
  await page.locator('.tab.active.dirty').waitFor();
  await expectNothingChanged();
}

async function convertFromSubmenu(path, text, title) {
  await openFile(page, path);
  await rightClickAndPick(page, text, 'Convert to Pattern', title);
}

describe('a conversion with no warning', () => {
  it('applies at once from Refactor..., anywhere in the class, and says what it did', async () => {
    await openFile(page, 'src/config.ts');
    await openRefactorMenu(page, 'return value');
    await codeAction(page, 'Convert to Multiton').waitFor();
    await codeAction(page, 'Convert to Object Pool').waitFor();
    await screenshot(page, 'refactor-menu');
    await pickCodeAction(page, 'Convert to Singleton');

    await notification(page, 'Config is now a singleton: 3 calls in 3 files').waitFor();
    await screenshot(page, 'converted');
    await expect
      .poll(changedFiles)
      .toEqual(['config.ts', 'main.ts', 'orders/checkout.ts', 'orders/format-price.js']);
    expect(saved('config.ts')).toContain('private constructor()');
    expect(saved('orders/format-price.js')).toBe(
      saved('orders/format-price.js', examples).replace('new Settings()', 'Settings.getInstance()'),
    );
    await expectOneUndoToRestoreAll('src/config.ts');
  });

  it('makes a multiton from the submenu, whose equal keys share an instance', async () => {
    expect(runApp()).not.toContain('[orders 2]');
    await convertFromSubmenu('src/logger.ts', 'class Logger', 'Convert to Multiton');
    await notification(page, 'Logger is now a multiton: 3 calls in 2 files').waitFor();
    await expect.poll(changedFiles).toEqual(['logger.ts', 'main.ts', 'orders/checkout.ts']);
    expect(runApp()).toContain('[orders 2]');
    await expectOneUndoToRestoreAll('src/logger.ts');
  });

  it('makes a pool from the command palette, and the app does as before', async () => {
    const before = runApp();
    await openFile(page, 'src/effects/particle.ts');
    await clickText(page, 'age = 0');
    await runCommand(page, 'Pattern Refactor: Convert to Object Pool');
    await notification(page, 'Particle is now a pooled class: 1 call in 1 file').waitFor();
    await screenshot(page, 'pooled');
    await expect.poll(changedFiles).toEqual(['effects/confetti.ts', 'effects/particle.ts']);
    expect(saved('effects/confetti.ts')).toContain('Particle.release(particle)');
    expect(runApp()).toBe(before);
    await expectOneUndoToRestoreAll('src/effects/particle.ts');
  });
});

const lightBulb = () =>
  page.locator('.lightBulbWidget:visible, .glyph-margin-widgets [class*="gutter-lightbulb"]:visible');

it('lights the bulb on the header of a class, and not in its body', async () => {
  const bulb = lightBulb();
  await openFile(page, 'src/config.ts');
  await clickText(page, 'export class');
  await bulb.click();
  await codeAction(page, 'Convert to Singleton').waitFor();
  await screenshot(page, 'light-bulb');
  await page.keyboard.press('Escape');

  await clickText(page, 'return value');
  await bulb.waitFor({ state: 'hidden' });
  // TypeScript lights the bulb for a selected statement, which shows that every provider has answered.
  await clickText(page, 'currency');
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+End');
  await bulb.click();
  await codeAction(page, 'Extract to').first().waitFor();
  expect(await codeAction(page, /Convert to (Singleton|Multiton|Object Pool)/).count()).toBe(0);
});

it('leads from the bulb of a long file to the conversions that apply', async () => {
  const path = join(folder, 'src/long.ts');
  const singleton = 'export class Clock {\n  static instance = new Clock();\n}\n';
  writeFileSync(path, singleton + '// A line.\n'.repeat(5000));
  await openFile(page, 'src/long.ts');
  await clickText(page, 'export class');
  await lightBulb().click();
  await pickCodeAction(page, 'Convert to Pattern...');
  await codeAction(page, 'Convert to Plain Class').waitFor();
  await screenshot(page, 'long-file-menu');
  await page.keyboard.press('Escape');
  await runCommand(page, 'View: Close Editor');
  rmSync(path);
});

describe('a class that cannot be converted', () => {
  it('has its actions disabled, with the reason', async () => {
    await openFile(page, 'src/orders/payment.ts');
    await openRefactorMenu(page, 'abstract class');
    await page.locator('.action-widget').getByText('Show Disabled').click({ force: true });
    const action = codeAction(page, 'Convert to Singleton');
    await action.waitFor();
    await screenshot(page, 'disabled');
    expect(await action.getAttribute('class')).toContain('option-disabled');
    // The menu does not show `disabled.reason`, so the reason must be in the row's own text.
    expect(await action.innerText()).toContain('Payment is abstract');
  });

  it('is refused from the submenu, with the cause and the place', async () => {
    await convertFromSubmenu('src/orders/payment.ts', 'abstract class', 'Convert to Singleton');
    const refusal = notification(page, /Cannot convert Payment to a singleton.*abstract/);
    await refusal.getByText('Go to payment.ts:4').waitFor();
    await screenshot(page, 'refusal');
    await expectNothingChanged();
  });
});

describe('a conversion with a warning', () => {
  beforeEach(async () => {
    await convertFromSubmenu('src/mailer.ts', 'class Mailer', 'Convert to Singleton');
    await page
      .locator('.quick-input-title', { hasText: /Convert Mailer to a singleton: \d+ warning/ })
      .waitFor();
  });

  it('leads to the place of the warning, and Cancel changes nothing', async () => {
    await page.locator('.quick-input-list .monaco-list-row:has(.codicon-warning)').first().click();
    await expect.poll(() => editorText(page)).toContain('new Mailer(');
    await screenshot(page, 'warnings');
    await pickQuickItem(page, /^\s*Cancel/);
    await expectNothingChanged();
  });

  it('applies on Convert', async () => {
    await pickQuickItem(page, /^\s*Convert/);
    await notification(page, 'Mailer is now a singleton: 2 calls in 2 files').waitFor();
    await expect.poll(changedFiles).toEqual(['mailer.ts', 'main.ts', 'orders/checkout.ts']);
    await expectOneUndoToRestoreAll('src/mailer.ts');
  });

  it('shows a diff of all files on Preview, and applies only when that is accepted', async () => {
    await pickQuickItem(page, /^\s*Preview/);
    await page.locator('.tab', { hasText: /Preview: Convert Mailer.*3 files/ }).waitFor();
    await page.locator('.multiDiffEditor .view-line', { hasText: 'static getInstance' }).waitFor();
    const question = notification(page, 'Nothing has changed yet');
    await question.waitFor();
    await screenshot(page, 'preview');
    expect(changedFiles()).toEqual([]);

    await question.getByRole('button', { name: 'Convert' }).click();
    await expect.poll(changedFiles).toEqual(['mailer.ts', 'main.ts', 'orders/checkout.ts']);
    await page.locator('.tab', { hasText: 'Preview:' }).waitFor({ state: 'hidden' });
    await expectOneUndoToRestoreAll('src/mailer.ts');
  });
});
