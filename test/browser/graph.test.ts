import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, it } from 'vitest';
import {
  editorText,
  openFile,
  pickMenuItem,
  runCommand,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const singleton = (name, members = '') => `export class ${name} {
  private static instance?: ${name};
  static getInstance(): ${name} {
    return (${name}.instance ??= new ${name}());
  }
  ${members}
}
`;

const MARKUP = "<img src=x onerror='x'>.ts";
const files = {
  'config.ts': `import { Logger } from './logger';\n${singleton('Config', 'logger = Logger.getInstance();')}`,
  'logger.ts': `import { Config } from './config';\n${singleton('Logger', 'log() { return Config.getInstance(); }')}`,
  'clock.ts': singleton('Clock'),
  'cart.ts': `import { Clock } from './clock';\nexport class Cart {\n  age() {\n    return Clock.getInstance();\n  }\n}\n`,
  [MARKUP]: `import { Clock } from './clock';\nClock.getInstance();\n`,
};

let window, page, graph;
const names = () =>
  graph
    .locator('.node .name')
    .allTextContents()
    .then((texts) => texts.sort());

beforeAll(async () => {
  window = await openWindow(inject('editorUrl'), { files });
  ({ page } = window);
  await openFile(page, 'clock.ts');
  await waitUntilActive(page);
  await runCommand(page, 'Pattern Refactor: Show Dependency Graph');
  graph = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  await graph.locator('.node').first().waitFor();
});
afterAll(() => window.close());

it('starts with the singletons alone, and marks their cycle', async () => {
  expect(await names()).toEqual(['Clock', '↻ Config', '↻ Logger']);
  expect((await graph.locator('#edges .cycle title').allTextContents()).sort()).toEqual([
    'Config uses Logger at construction',
    'Logger uses Config when called',
  ]);
});

it('filters, and shows users on request, by keyboard and with their names as text', async () => {
  await graph.locator('#filter').pressSequentially('clo');
  expect(await names()).toEqual(['Clock']);
  await graph.locator('#zoom').press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect.poll(names).toEqual([MARKUP, 'Cart', 'Clock']);
  expect(await graph.locator('img').count()).toBe(0);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => graph.locator('#details').textContent()).toContain('UsesClock');
  await screenshot(page, 'graph');
});

it('opens the code of a use beside the graph', async () => {
  await graph.getByRole('button', { name: 'Clock, singleton' }).focus();
  await graph.locator('#details').getByRole('button', { name: 'Cart when called' }).click();
  await expect.poll(() => editorText(page)).toContain('export class Cart');
  expect(await graph.locator('#filter').isVisible()).toBe(true);
});

it('copies what is shown as Mermaid', async () => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await graph.getByRole('button', { name: 'Copy as Mermaid' }).click();
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(copied).toMatch(/^flowchart LR\n[^]*"Cart"[^]*-\.->\|call\|/);
  expect(await copied()).not.toContain('Config');
});

it('starts from one singleton on its row in the view', async () => {
  await runCommand(page, 'Focus on Patterns View');
  await page
    .locator('.monaco-list-row', { hasText: /^Clock/ })
    .first()
    .click({ button: 'right' });
  await pickMenuItem(page, 'Show Dependency Graph');
  await expect
    .poll(() =>
      graph
        .locator('#filter')
        .inputValue()
        .catch(() => 'closing'),
    )
    .toBe('');
  await expect.poll(names).toEqual([MARKUP, 'Cart', 'Clock']);
});

it('shows one node of a crowded graph apart while its users are shown, and leaves nothing dimmed', async () => {
  const crowd = Array.from({ length: 45 }, (_, index) =>
    singleton(`Part${index}`, 'clock = Clock.getInstance();'),
  );
  writeFileSync(join(window.folder, 'crowd.ts'), `import { Clock } from './clock';\n${crowd.join('')}`);
  const status = () => graph.locator('#status').textContent();
  await graph.locator('#all').click();
  await expect
    .poll(() =>
      graph
        .locator('#refresh')
        .click()
        .then(() => graph.getByText(/of \d+ shared/).textContent()),
    )
    .toBe('48 of 48 shared instances');
  await graph.getByRole('button', { name: 'Show the 1 user of Logger' }).click();
  expect(await names()).toEqual(['↻ Config', '↻ Logger']);
  await graph.getByRole('button', { name: 'Hide the 1 user of Logger' }).press('Enter');
  expect(await status()).toBe('48 of 48 shared instances');
  await page.mouse.move(0, 0);
  await graph.locator('#filter').fill('part44');
  expect(await graph.locator('.chosen .name').allTextContents()).toEqual(['Part44']);
  expect(await graph.locator('.highlighting').count()).toBe(0);
});
