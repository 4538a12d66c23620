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
  rightClickAndPick,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const IMPORT = "import { Config } from './config';\n\n";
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
  'prices.ts': `${IMPORT}export const gross = (net: number) => net * Config.getInstance().tax;\nconst each = (net: number) => net * Config.getInstance().tax;\nexport const all = [1, 2].map(each);\n`,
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
