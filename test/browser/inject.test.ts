import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, it } from 'vitest';
import { code } from '../support/project';
import {
  clickText,
  codeAction,
  editorText,
  notification,
  openFile,
  pickCodeAction,
  pickMenuItem,
  pickQuickItem,
  retry,
  rightClick,
  rightClickAndPick,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { examples, openWindow } from '../support/editor/window';

const IMPORT = "import { Config } from './config';\n\n";
const HERE = 'Inject into This Class or Function';
const files = {
  'config.ts': code`
    export class Config {
      private static instance?: Config;
      tax = 1.2;

      private constructor() {}

      static getInstance(): Config {
        return (Config.instance ??= new Config());
      }
    }
  `,
  'checkout.ts': `${IMPORT}export class Checkout {\n  total(net: number): number {\n    return net * Config.getInstance().tax;\n  }\n}\n`,
  'prices.ts': `${IMPORT}export const gross = (net: number) => net * Config.getInstance().tax;\nconst each = (net: number) => net * Config.getInstance().tax;\nexport const all = [each];\n`,
  'slow.ts': 'export class Slow {\n  static readonly instance = new Slow();\n}\n',
  'bulk.ts': `import { Slow } from './slow';\n${Array.from({ length: 3000 }, (_, at) => `export const use${at} = () => Slow.instance;\n`).join('')}`,
  'main.ts': "import { Checkout } from './checkout';\n\nconsole.log(new Checkout().total(10));\n",
};

let page, close;
beforeAll(async () => {
  ({ page, close } = await openWindow(inject('editorUrl'), { files }));
  await openFile(page, 'checkout.ts');
  await waitUntilActive(page);
});
afterAll(() => close?.());

const poll = (read) => expect.poll(read, { timeout: 60_000 });
const rows = () => page.locator('.quick-input-list .monaco-list-row:visible');
const ticked = () =>
  rows()
    .filter({ has: page.locator('[aria-checked="true"], input:checked') })
    .locator('.label-name')
    .allTextContents();

it('injects into the class at the cursor from the light bulb, and one undo takes it back', async () => {
  await retry(async () => {
    await page.keyboard.press('Escape');
    // The editor asks for actions only when the cursor moves.
    await clickText(page, 'total(');
    await clickText(page, 'getInstance');
    await page
      .locator('.lightBulbWidget:visible, .glyph-margin-widgets [class*="gutter-lightbulb"]:visible')
      .first()
      .click({ timeout: 30_000 });
    await codeAction(page, 'Inject Config into Checkout').waitFor({ timeout: 5_000 });
  });
  await screenshot(page, 'inject light bulb');
  await pickCodeAction(page, 'Inject Config into Checkout');
  await notification(page, 'Injected Config into Checkout: 1 use rewritten').waitFor({ timeout: 60_000 });
  expect(await editorText(page)).toContain('constructor(private readonly config = Config.getInstance()) {}');
  await clickText(page, 'total(');
  await page.keyboard.press('ControlOrMeta+z');
  await poll(() => editorText(page)).not.toContain('constructor');
});

it('injects into the function at the cursor from the right-click menu, and asks nothing', async () => {
  await openFile(page, 'prices.ts');
  await retry(async () => {
    await page.keyboard.press('Escape');
    await rightClick(page, 'getInstance');
    await page.locator('.monaco-menu').getByText('Convert to Pattern').hover({ timeout: 2_000 });
    await page.locator('.monaco-menu').getByText(HERE).waitFor({ timeout: 2_000 });
  });
  await screenshot(page, 'inject right-click');
  await pickMenuItem(page, HERE);
  await notification(page, 'Injected Config into gross: 1 use rewritten').waitFor();
  expect(await editorText(page)).toContain(
    '(net: number, config = Config.getInstance()) => net * config.tax',
  );
  await clickText(page, 'gross');
  await page.keyboard.press('ControlOrMeta+z');
  await poll(() => editorText(page)).not.toContain('config.tax');
});

it('shows progress on a long injection, which can be cancelled', async () => {
  await openFile(page, 'slow.ts');
  await rightClickAndPick(page, 'instance', 'Convert to Pattern', 'Inject as a Dependency...');
  await poll(ticked).toContain('use0');
  await page.keyboard.press('Enter');
  await pickQuickItem(page, 'By Default');
  const progress = notification(page, 'Inject Slow');
  await progress.waitFor();
  await screenshot(page, 'inject progress');
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await progress.waitFor({ state: 'detached' });
  await openFile(page, 'bulk.ts');
  expect(await editorText(page)).toContain('use0 = () => Slow.instance');
});

it("lists the singleton's users from its row, and says why one cannot be ticked", async () => {
  await runCommand(page, 'Focus on Patterns View');
  await retry(async () => {
    await page.keyboard.press('Escape');
    await page
      .locator('.pane-body .monaco-list-row', { hasText: /^Config/ })
      .first()
      .click({ button: 'right', timeout: 15_000 });
    await pickMenuItem(page, 'Inject as a Dependency...');
  });
  await poll(ticked).toEqual(['Checkout', 'gross']);
  await rows().filter({ hasText: 'It is passed on here' }).click();
  await poll(ticked).toEqual(['Checkout', 'gross']);
  await screenshot(page, 'inject users');
  await page.keyboard.press('Escape');
});

it('wires the ticked user from the entry point, by the right-click menu', async () => {
  await openFile(page, 'checkout.ts');
  await rightClickAndPick(page, 'getInstance', 'Convert to Pattern', 'Inject as a Dependency...');
  await poll(ticked).toEqual(['Checkout']);
  await page.keyboard.press('Enter');
  await rows().getByText('From the Entry Point').waitFor();
  await screenshot(page, 'inject wiring');
  await pickQuickItem(page, 'From the Entry Point');
  await rows().getByText('Config stays a singleton').waitFor({ timeout: 60_000 });
  await screenshot(page, 'inject warnings');
  await pickQuickItem(page, /^Inject/);
  await poll(() => editorText(page)).toContain('constructor(private readonly config: Config) {}');
  await openFile(page, 'main.ts');
  await poll(() => editorText(page)).toContain('new Checkout(Config.getInstance())');
});

it("follows the walkthrough's step on the example, until the singleton is gone", async () => {
  await close();
  let folder;
  const settings = { 'files.autoSave': 'afterDelay' };
  ({ page, close, folder } = await openWindow(inject('editorUrl'), { copyOf: examples, settings }));
  await openFile(page, 'loyalty.ts');
  await waitUntilActive(page);
  await runCommand(page, 'Pattern Refactor: Get Started');
  await page.locator('.getting-started-step[data-step-id$="#inject"]').click();
  // A narrow window hides the step's picture and text.
  await page
    .frameLocator('iframe.webview')
    .frameLocator('#active-frame')
    .getByText(HERE)
    .waitFor({ state: 'attached' });
  await screenshot(page, 'inject walkthrough');

  await openFile(page, 'loyalty.ts');
  await rightClickAndPick(page, 'get()', 'Convert to Pattern', HERE);
  await poll(() => editorText(page)).toContain('private readonly session = Session.get()');
  await rightClickAndPick(page, 'get()', 'Convert to Pattern', 'Inject as a Dependency...');
  await poll(ticked).toEqual(['Loyalty']);
  await page.keyboard.press('Enter');
  await pickQuickItem(page, 'From the Entry Point');
  await poll(() => editorText(page)).toContain('private readonly session: Session');
  await screenshot(page, 'inject example');
  const textOf = (path) => readFileSync(join(folder, 'src', path), 'utf8');
  await poll(() => textOf('main.ts')).toContain('new Loyalty(10, session)');
  await poll(() => textOf('services/session.ts')).not.toContain('static');
  await runCommand(page, 'Pattern Refactor: Get Started');
  await page.locator('[data-done-step-id$="#inject"].complete').waitFor();
});
