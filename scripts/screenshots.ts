// Makes the README's pictures in the real editor, from the packaged extension.
import { join } from 'node:path';
import {
  notification,
  openFile,
  pickQuickItem,
  retry,
  rightClick,
  rightClickAndPick,
  runCommand,
  waitUntilActive,
} from '../test/support/editor/page';
import { startInstalledEditor } from '../test/support/editor/server';
import { examples, openWindow } from '../test/support/editor/window';
import { root } from './lib/paths.mjs';

const viewport = { width: 1040, height: 680 };
const settings = {
  'editor.minimap.enabled': false,
  'editor.hover.enabled': 'off',
  'editor.lightbulb.enabled': 'off',
  'breadcrumbs.enabled': false,
  'diffEditor.renderSideBySide': false,
};

async function rightClickMenu(page) {
  await retry(async () => {
    await page.keyboard.press('Escape');
    await rightClick(page, 'Config {');
    for (const label of ['Convert to Pattern', 'Convert to Singleton'])
      await page.locator('.monaco-menu').getByText(label).last().hover({ timeout: 5_000 });
  });
}

async function explorer(page) {
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await runCommand(page, 'Focus on Patterns View');
  const sash = await page.locator('.part.sidebar').boundingBox();
  await page.mouse.move(sash.x + sash.width + 1, 400);
  await page.mouse.down();
  await page.mouse.move(480, 400, { steps: 5 });
  await page.mouse.up();
  const row = (text) => page.locator('.part.sidebar .monaco-list-row', { hasText: text }).first();
  await row('Session').locator('.monaco-tl-twistie').click();
  await row(/line \d+/).waitFor();
  await row('Session').click();
  await page.locator('.view-line', { hasText: /class\sSession/ }).waitFor();
  await page.mouse.move(900, 20);
}

async function preview(page) {
  await runCommand(page, 'View: Close Primary Side Bar');
  await openFile(page, 'src/mailer.ts');
  await rightClickAndPick(page, 'class Mailer', 'Convert to Pattern', 'Convert to Singleton');
  await pickQuickItem(page, /^\s*Preview/);
  await page.locator('.multiDiffEditor .view-line', { hasText: 'static getInstance' }).waitFor();
  await notification(page, 'Nothing has changed yet').waitFor();
}

async function main() {
  const editor = await startInstalledEditor();
  try {
    const { page, close } = await openWindow(editor.url, { copyOf: examples, viewport, settings });
    await openFile(page, 'src/config.ts');
    await waitUntilActive(page);
    for (const [name, stage] of Object.entries({ 'right-click': rightClickMenu, explorer, preview })) {
      await stage(page);
      // Colouring arrives after the text, and nothing in the page says when.
      await page.waitForTimeout(1_500);
      await page.screenshot({
        path: join(root, 'media', 'screenshots', `${name}.png`),
        animations: 'disabled',
      });
    }
    await close();
  } finally {
    await editor.stop();
  }
}

void main();
