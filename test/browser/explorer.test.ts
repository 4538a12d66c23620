import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, it, onTestFailed } from 'vitest';
import {
  clickText,
  editorText,
  notification,
  openFile,
  pickMenuItem,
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
};

let page, folder, close;
const row = (label) => page.locator('.part.sidebar .customview-tree').getByRole('treeitem', { name: label });
const poll = (read) => expect.poll(read, { timeout: 60_000 });
const badge = () =>
  page.locator('.activitybar [aria-label^="Patterns"] .badge-content').first().textContent();

function step(name, run) {
  it(name, async () => {
    onTestFailed(() => screenshot(page, `failed ${name}`));
    await run();
  });
}

beforeAll(async () => ({ page, folder, close } = await openWindow(inject('editorUrl'), { files })));
afterAll(() => close());

step('lists the singletons, counts them and clicks through to the code', async () => {
  await page.getByRole('tab', { name: 'Patterns' }).click();
  await row('Singletons, 2 found').waitFor();
  await poll(badge).toBe('2');
  await row('Bus, lazy singleton, 1 finding, in src/bus.ts').click();
  await poll(() => editorText(page)).toContain('export class Bus');
});

step('reveals the class at the cursor, with its usages and the one that bypasses it', async () => {
  await clickText(page, 'static get');
  await runCommand(page, 'Reveal Class in Patterns View');
  await row(/^Usages, \d+ in \d files?, 1 bypass/).waitFor();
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

step('fixes a finding with one click', async () => {
  await openFile(page, 'src/store/cart.ts');
  await runCommand(page, 'Reveal Class in Patterns View');
  const finding = row(/Cart.*finding, Fix:/);
  await finding.hover();
  await finding.getByRole('button', { name: 'Fix Finding' }).click();
  await poll(() => editorText(page)).toContain('private constructor');
  await row('Cart, lazy singleton, in src/store/cart.ts').waitFor();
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
