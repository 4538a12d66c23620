import { afterAll, beforeAll, expect, inject, it } from 'vitest';
import {
  clickText,
  notification,
  openFile,
  retry,
  rightClick,
  rightClickAndPick,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const files = {
  'words.tsx': '// This class of problem has no class.\nexport const tag = <p class="note" />;\n',
  'types.d.ts': 'export declare class Declared {}\n',
  'config.ts': 'export const unrelated = 1;\n\nexport class Config {}\n',
  'legacy.js': 'export class Legacy {}\nLegacy.instance = new Legacy();\n',
};

let page, close;
beforeAll(async () => {
  ({ page, close } = await openWindow(inject('editorUrl'), { files }));
  await openFile(page, 'words.tsx');
  await waitUntilActive(page);
});
afterAll(() => close?.());

const poll = (read) => expect.poll(read, { timeout: 30_000 });

/** The labels of the right-click menu and, if it has ours, of the submenu. */
function menuAt(text) {
  return retry(async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('Escape');
    await rightClick(page, text);
    const item = (label) => page.locator('.monaco-menu .action-label').getByText(label);
    await item('Insert Pattern...').waitFor({ timeout: 2_000 });
    if (await item('Convert to Pattern').isVisible()) {
      await item('Convert to Pattern').hover({ timeout: 2_000 });
      await item('Convert with Options...').waitFor({ timeout: 2_000 });
    }
    const labels = await page.locator('.monaco-menu .action-label').allTextContents();
    await page.keyboard.press('Escape');
    await page.keyboard.press('Escape');
    return labels;
  });
}

it('offers no conversion in a file until it has a class', async () => {
  await poll(() => menuAt('const tag')).not.toContain('Convert to Pattern');
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill('>Pattern Refactor: ');
  const rows = page.locator('.quick-input-list .monaco-list-row');
  await rows.getByText('Insert Pattern').waitFor();
  expect(await rows.filter({ hasText: 'Pattern Refactor: Convert' }).count()).toBe(0);
  await page.keyboard.press('Escape');

  await clickText(page, 'const tag');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('class Typed {}');
  await poll(() => menuAt('const tag')).toContain('Convert to Singleton');
});

it('offers none in a declaration file', async () => {
  await openFile(page, 'types.d.ts');
  await poll(() => menuAt('Declared')).not.toContain('Convert to Pattern');
});

it('offers the plain class only once there is a singleton', async () => {
  await openFile(page, 'config.ts');
  await poll(() => menuAt('class Config')).not.toContain('Convert to Plain Class');
  await rightClickAndPick(page, 'class Config', 'Convert to Pattern', 'Convert to Singleton');
  await notification(page, 'Config is now a singleton').waitFor();
  await poll(() => menuAt('class Config')).toContain('Convert to Plain Class');
});

it('offers the plain class for a singleton that is set up beside its class', async () => {
  await openFile(page, 'legacy.js');
  await waitUntilActive(page);
  await rightClickAndPick(page, 'class Legacy', 'Convert to Pattern', 'Convert to Plain Class');
  await notification(page, 'Legacy is now a plain class').waitFor();
});
