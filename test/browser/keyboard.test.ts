// No test here touches the mouse.
import { afterAll, beforeAll, expect, inject, it, onTestFailed } from 'vitest';
import {
  editorText,
  notification,
  openFile,
  retry,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const files = {
  'bus.ts': `export class Bus {
  private static instance: Bus;
  constructor() {}
  static get(): Bus {
    return (Bus.instance ??= new Bus());
  }
}
`,
  'main.ts': `import { Bus } from './bus';\n\nBus.get();\n`,
  'pair.ts': 'export const unrelated = 1;\n\nexport class First {}\n\nexport class Second {}\n',
  'names.ts':
    'export class NamespacedValue {}\nexport class WebRTCMediaDOMWindowManagerHook extends NamespacedValue {}\n',
};

/** A hint, which the view would leave out. */
const settings = { 'patternRefactor.rules': { 'open-constructor': 'warning' } };

let page, close;
beforeAll(async () => {
  ({ page, close } = await openWindow(inject('editorUrl'), { files, settings }));
  await openFile(page, 'main.ts');
  await waitUntilActive(page);
});
afterAll(() => close?.());

const poll = (read) => expect.poll(read, { timeout: 30_000 });
const title = (text) => page.locator('.quick-input-title:visible', { hasText: text });

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** A command as `>title`, or a file by its name. */
function quickOpen(query) {
  return retry(async () => {
    await press('F1');
    await page.locator('.quick-input-box input').fill(query, { timeout: 5_000 });
    const row = page.locator('.quick-input-list .monaco-list-row.focused', {
      hasText: query.replace('>', ''),
    });
    await row.waitFor({ timeout: 8_000 });
    await press('Enter');
  });
}

async function open(name) {
  await quickOpen(name);
  await page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
}

function focusedRow() {
  return page.evaluate(() =>
    document
      .getElementById(document.activeElement.getAttribute('aria-activedescendant'))
      ?.getAttribute('aria-label'),
  );
}

function step(name, run) {
  it(name, async () => {
    onTestFailed(() => screenshot(page, `failed ${name}`));
    await run();
  });
}

step('reaches the rows of the Patterns view when it is first opened', async () => {
  await quickOpen('>Focus on Patterns View');
  await page.getByRole('treeitem', { name: /^Bus, lazy/ }).waitFor();
  await press('End');
  await poll(focusedRow).toMatch(/^Bus, lazy singleton/);
});

step('shows the findings of a class above its users', async () => {
  await press('ArrowRight');
  await page.getByRole('treeitem', { name: /^Constructor is public/ }).waitFor();
  await page.getByRole('treeitem', { name: 'Bus.get();, line 3' }).waitFor();
});

step('fixes a finding in sight, and undoes the fix', async () => {
  await press('ArrowDown');
  await poll(focusedRow).toMatch(/finding, Fix:/);
  await press('Shift+F10');
  await page.locator('.monaco-menu').getByText('Fix Finding').waitFor();
  await press('Home', 'Enter');
  await notification(page, 'Fixed Bus').waitFor();
  await page.locator('.monaco-editor.focused[data-uri$="/bus.ts"]').waitFor();
  await poll(() => editorText(page)).toContain('private constructor');
  await press('ControlOrMeta+Z');
  await poll(() => editorText(page)).toBe(files['bus.ts']);
});

step('asks which class is meant when the cursor is in none', async () => {
  await open('pair.ts');
  await quickOpen('>Convert to Singleton');
  await title('Which class of pair.ts?').waitFor();
  await press('ArrowDown', 'Enter');
  await notification(page, 'Second is now a singleton').waitFor();
});

step('leads from "already a singleton" to what can be changed', async () => {
  await open('bus.ts');
  await quickOpen('>Convert to Singleton');
  await notification(page, 'Bus is already a lazy singleton').waitFor();
  await quickOpen('>Accept Notification Primary Action');
  await title('Which form of singleton for Bus?').waitFor();
  await press('Enter');
  await title('Convert Bus now?').waitFor();
  await press('Enter');
  await poll(() => editorText(page)).toContain('static resetInstance');
});

step('shows the whole of a warning with long names', async () => {
  await open('names.ts');
  await quickOpen('>Convert to Singleton');
  await title('warning').waitFor();
  const lines = page.locator(
    '.quick-input-list .monaco-list-row:has(.codicon-warning, .codicon-blank) .monaco-icon-label-container',
  );
  await lines.first().waitFor();
  const cutOff = await lines.evaluateAll((all) =>
    all.filter((line) => line.scrollWidth > line.clientWidth).map((line) => line.textContent),
  );
  expect(cutOff).toEqual([]);
  await press('Escape');
});
