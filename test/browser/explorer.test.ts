import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, it, onTestFailed } from 'vitest';
import {
  clickText,
  editorText,
  notification,
  openFile,
  pickMenuItem,
  pickQuickItem,
  rightClick,
  runCommand,
  screenshot,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const singleton = (name) => `export class ${name} {
  private static instance: ${name};

  private constructor() {}

  static get(): ${name} {
    return (${name}.instance ??= new ${name}());
  }
}
`;

const files = {
  'src/bus.ts': singleton('Bus').replace('private constructor', 'constructor'),
  'src/config.ts': 'export class Config {\n  path = "app.env";\n}\n',
  'src/main.ts': `import { Bus } from './bus';\nimport { Config } from './config';\n\nBus.get();\nnew Bus();\nnew Config();\nnew Config();\n`,
  'src/store/cart.ts': singleton('Cart').replace('private constructor', 'constructor'),
  'src/main.test.ts': `import { Bus } from './bus';\n\nnew Bus();\n`,
};

/** A hint, which the view would leave out. */
const settings = { 'patternRefactor.rules': { 'open-constructor': 'warning' } };

let page, folder, close;
const row = (label) => page.locator('.part.sidebar .customview-tree').getByRole('treeitem', { name: label });
const poll = (read) => expect.poll(read, { timeout: 60_000 });
const badge = () =>
  page.locator('.activitybar [aria-label^="Patterns"] .badge-content').first().textContent();

const isWhole = (label) =>
  label.getBoundingClientRect().right <= label.closest('.monaco-list-row').getBoundingClientRect().right;

function step(name, run) {
  it(name, async () => {
    onTestFailed(() => screenshot(page, `failed ${name}`));
    await run();
  });
}

beforeAll(async () => ({ page, folder, close } = await openWindow(inject('editorUrl'), { files, settings })));
afterAll(() => close());

step('lists the singletons, counts them and clicks through to the code', async () => {
  await page.getByRole('tab', { name: 'Patterns' }).click();
  await row('Singletons, 2 found').waitFor();
  await poll(badge).toBe('2');
  await row('Bus, lazy singleton, 2 findings, in src/bus.ts, 1 user').click();
  await poll(() => editorText(page)).toContain('export class Bus');
});

step('reveals a class from a use, with its users, its tests and the one that bypasses it', async () => {
  await openFile(page, 'src/main.ts');
  await clickText(page, 'Bus.get');
  await runCommand(page, 'Reveal Class in Patterns View');
  await row('main.ts, 2 uses, 1 bypass').waitFor();
  await row('Tests, 1 use').waitFor();
  expect(
    await row(/^Constructed directly/)
      .locator('.label-name')
      .evaluate(isWhole),
  ).toBe(true);
  await row('new Bus();, bypassed, line 5').click();
  await poll(() => editorText(page)).toContain('new Config()');
  await screenshot(page, 'explorer');
});

step('shows a class once it is converted, and turns it back from its row', async () => {
  await openFile(page, 'src/config.ts');
  await rightClick(page, 'class Config');
  await pickMenuItem(page, 'Convert to Pattern', 'Convert to Singleton');
  await notification(page, 'Config is now a singleton: 2 calls in 1 file').waitFor();
  await row('Config, lazy singleton, in src/config.ts').click({ button: 'right' });
  await pickMenuItem(page, 'Convert to Plain Class');
  await notification(page, 'Config is now a plain class').waitFor();
  await row('Config, module singleton').waitFor();
});

step('fixes a finding once, even on a double click', async () => {
  await openFile(page, 'src/store/cart.ts');
  await runCommand(page, 'Reveal Class in Patterns View');
  const finding = row(/Cart.*finding, Fix:/);
  await finding.hover();
  await finding.getByRole('button', { name: 'Fix Finding' }).dblclick();
  await poll(() => editorText(page)).toContain('private constructor');
  await row('Cart, lazy singleton, in src/store/cart.ts').waitFor();
  expect(await notification(page, /Cannot fix|Select a finding|failed/).count()).toBe(0);
  await runCommand(page, 'File: Save All');
  await poll(() => readFileSync(join(folder, 'src/store/cart.ts'), 'utf8')).toBe(singleton('Cart'));
});

step('follows files and folders as they are created, renamed and deleted', async () => {
  mkdirSync(join(folder, 'lib/deep'), { recursive: true });
  writeFileSync(join(folder, 'lib/deep/clock.ts'), singleton('Clock'));
  await row('Clock, lazy singleton, in lib/deep/clock.ts').waitFor();
  renameSync(join(folder, 'lib'), join(folder, 'moved'));
  await row('Clock, lazy singleton, in moved/deep/clock.ts').waitFor();
  rmSync(join(folder, 'moved'), { recursive: true });
  await row('Clock').waitFor({ state: 'detached' });
});

step('sorts by the number of users', async () => {
  const names = () =>
    row(/ singleton, .*in src/)
      .locator('.label-name')
      .allTextContents();
  writeFileSync(
    join(folder, 'src/shop.ts'),
    `import { Cart } from './store/cart';\n${['a', 'b', 'c'].map((name) => `export function ${name}() { Cart.get(); }`).join('\n')}`,
  );
  await row('in src/store/cart.ts, 3 users').waitFor();
  await runCommand(page, 'Sort Patterns by Number of Users');
  await poll(names).toEqual(['Cart', 'Bus', 'Config']);
});

step("excludes a row's folder, and then says why its class cannot be revealed", async () => {
  mkdirSync(join(folder, '[id] (old)'));
  writeFileSync(join(folder, '[id] (old)/legacy.ts'), singleton('Legacy'));
  await row('Legacy, lazy').click();
  await poll(() => editorText(page)).toContain('class Legacy');
  await row('Legacy, lazy').click({ button: 'right' });
  await pickMenuItem(page, 'Exclude This Folder');
  await row('Legacy, lazy').waitFor({ state: 'detached' });
  await row('new Bus();, bypassed').waitFor();
  await runCommand(page, 'Reveal Class in Patterns View');
  await notification(page, 'legacy.ts is excluded from the Patterns view').waitFor();
});

step('lists an untitled file until it is closed', async () => {
  await runCommand(page, 'File: Save All');
  await runCommand(page, 'View: Close All Editors');
  await runCommand(page, 'Insert Pattern...');
  await pickQuickItem(page, 'Singleton: eager');
  await row('Config, eager singleton, in Untitled-1').waitFor();
  await runCommand(page, 'Revert and Close Editor');
  await row('in Untitled-1').waitFor({ state: 'detached' });
});

step('groups by folder', async () => {
  await runCommand(page, 'Group Patterns by Folder');
  await row('src/store, 1 found').waitFor();
  await screenshot(page, 'explorer by folder');
});

step('says what to do when nothing is found', async () => {
  writeFileSync(join(folder, '.gitignore'), 'src/\n');
  await page.getByText('No singletons, multitons, pools or factories were found').waitFor();
  await screenshot(page, 'explorer empty');
});
