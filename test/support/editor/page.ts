// What a user does in an editor window, with the mouse and the keyboard.
import { basename, join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { cache } from '../../../scripts/lib/paths.mjs';

const activeEditor = '.editor-group-container.active .editor-instance';
const menuLimitMs = 10_000;

/** Repeats `attempt` until it works: a window that is still starting drops keys and closes its menus. */
export async function retry<T>(attempt: () => Promise<T>, times = 8): Promise<T> {
  for (let left = times - 1; ; left--) {
    try {
      return await attempt();
    } catch (error) {
      if (left === 0) throw error;
    }
  }
}

/** Clicks the row of the open quick pick that has this text. */
export async function pickQuickItem(page: Page, text: string | RegExp, timeout?: number) {
  await page
    .locator('.quick-input-list .monaco-list-row:visible', { hasText: text })
    .first()
    .click({ timeout });
}

function quickOpen(page: Page, query: string, row: string) {
  return retry(async () => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(query, { timeout: 5_000 });
    await pickQuickItem(page, row, 8_000);
  });
}

/** Runs a command from the palette, by its title or a part of it. */
export function runCommand(page: Page, title: string) {
  return quickOpen(page, `>${title}`, title);
}

/** Opens a file by its path in the workspace. */
export async function openFile(page: Page, path: string) {
  await quickOpen(page, path, basename(path));
  await page.locator(`${activeEditor} .monaco-editor[data-uri$="/${path}"] .view-line`).first().waitFor();
}

/** Waits until the editor lists the extension as running. Open a source file first, which activates it. */
export async function waitUntilActive(page: Page) {
  await runCommand(page, 'Show Running Extensions');
  const list = page.locator('.runtime-extensions-editor .monaco-list');
  const row = list.locator('.monaco-list-row', { hasText: /Pattern Refactor/ }).getByText(/Activation: \d+/);
  let turn = 0;
  await retry(async () => {
    // Only the rows in view are in the page, and they are sorted by activation time.
    await list.press(turn++ % 2 === 0 ? 'Home' : 'End');
    await row.waitFor({ timeout: 500 });
  }, 120);
  await retry(async () => {
    if (await list.isVisible()) await page.keyboard.press('Escape');
    await list.waitFor({ state: 'hidden', timeout: 2_000 });
  });
}

/** Clicks the first visible occurrence of `text` in the active editor, on its second character. */
export async function clickText(page: Page, text: string, button: 'left' | 'right' = 'left') {
  const line = page.locator(`${activeEditor} .view-line`, { hasText: text }).first();
  const point = await line.evaluate((element, text) => {
    let offset = element.textContent.replaceAll('\u00a0', ' ').indexOf(text) + 1;
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    let node = walker.nextNode();
    for (; offset >= node.textContent.length; node = walker.nextNode()) offset -= node.textContent.length;
    const range = document.createRange();
    range.setStart(node, offset);
    range.setEnd(node, offset + 1);
    const { x, y, height } = range.getBoundingClientRect();
    return { x: x + 1, y: y + height / 2 };
  }, text);
  await page.mouse.click(point.x, point.y, { button });
}

export async function rightClick(page: Page, text: string) {
  await clickText(page, text, 'right');
  await page.locator('.monaco-menu').first().waitFor({ timeout: menuLimitMs });
}

/** Follows labels through the open context menu and its submenus, and clicks the last. */
export async function pickMenuItem(page: Page, ...labels: string[]) {
  let item: Locator;
  for (const label of labels) {
    item = page.locator('.monaco-menu .action-label').getByText(label).last();
    await item.hover({ timeout: menuLimitMs });
  }
  // A menu ignores clicks for its first 100 ms, lest the right-click's own release choose an item.
  await item.click({ delay: 200, timeout: menuLimitMs });
}

/** Right-clicks and picks, again if the menu closes first, as it does when the editor lays itself out. */
export function rightClickAndPick(page: Page, text: string, ...labels: string[]) {
  return retry(async () => {
    await page.keyboard.press('Escape');
    await rightClick(page, text);
    await pickMenuItem(page, ...labels);
  }, 4);
}

/** Again if no menu comes at all: the editor drops the request when TypeScript's own providers register meanwhile. */
export function openRefactorMenu(page: Page, text: string) {
  return retry(async () => {
    await rightClickAndPick(page, text, 'Refactor...');
    await codeAction(page, '')
      .first()
      .waitFor({ timeout: 2 * menuLimitMs });
  }, 3);
}

/** A row of the menu that Refactor... or the light bulb opens. */
export function codeAction(page: Page, title: string | RegExp) {
  return page.locator('.action-widget .monaco-list-row', { hasText: title });
}

export async function pickCodeAction(page: Page, title: string | RegExp) {
  const row = codeAction(page, title).first();
  // A transparent layer covers the menu until the mouse has moved.
  await row.hover({ force: true });
  await row.click();
}

/** The lines that the active editor shows; those scrolled out of view are not in the page. */
export function editorText(page: Page) {
  return page.locator(`${activeEditor} .view-lines > .view-line`).evaluateAll((lines: HTMLElement[]) =>
    lines
      .sort((a, b) => a.offsetTop - b.offsetTop)
      .map((line) => line.textContent.replaceAll('\u00a0', ' '))
      .join('\n'),
  );
}

export function notification(page: Page, text: string | RegExp) {
  return page.locator('.notification-list-item', { hasText: text });
}

/** Saves a picture of the window as .cache/screenshots/NAME.png. */
export function screenshot(page: Page, name: string) {
  return page.screenshot({
    path: join(cache, 'screenshots', `${name.replace(/\W+/g, '-')}.png`),
    animations: 'disabled',
  });
}
