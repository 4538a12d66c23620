// The prompts, the review and the preview, mostly by keyboard, in a workspace that is not trusted.
import { afterAll, beforeAll, expect, it, onTestFailed, onTestFinished } from 'vitest';
import { editorText, notification, openFile, runCommand, screenshot } from '../support/editor/page';
import { startInstalledEditor } from '../support/editor/server';
import { openWindow } from '../support/editor/window';

const files = {
  'config.ts': 'export class Config {\n  constructor(readonly path: string) {}\n}\n',
  'main.ts': `import { Config } from './config';\n\nnew Config('a.env');\nnew Config('b.env');\n`,
  'log.ts': 'export class Log {\n  constructor(name: string, level: number) {}\n}\n',
  'db.ts': 'export class Db {\n  async query() {}\n  async connect() {}\n}\n',
  'spark.ts': 'export class Spark {\n  trail: number[] = [];\n  age = 0;\n}\n',
  'packet.ts': 'export class Packet {\n  bytes = new Uint8Array(64);\n  seen = new Set<number>();\n}\n',
  'link.ts': 'export class Link {\n  constructor(options: { retries: number; url: string }) {}\n}\n',
  'slow.ts': 'export class Slow {}\n',
  'bulk.ts': `import { Slow } from './slow';\n${'new Slow();\n'.repeat(100_000)}`,
  'clock.ts':
    'export class Clock {\n  static #one?: Clock;\n  static get Instance() {\n    return (Clock.#one ??= new Clock());\n  }\n}\n',
  'wire.ts':
    'export class Wire {\n  open = true;\n\n  close() {\n    this.open = false;\n  }\n}\n\nexport const send = () => new Wire().close();\n',
  'shape.ts': '\nexport abstract class Shape {}\n',
};

let url, page, close, stop;
const shows = (text) => expect.poll(() => editorText(page), { timeout: 60_000 }).toContain(text);

async function answer(title, ...keys) {
  await page.locator('.quick-input-title:visible', { hasText: title }).waitFor();
  for (const key of keys) await page.keyboard.press(key);
}

function step(name, file, command, run) {
  it(name, async () => {
    onTestFailed(() => screenshot(page, `failed ${name}`));
    await openFile(page, file);
    await runCommand(page, `Pattern Refactor: ${command}`);
    await run();
  });
}

beforeAll(async () => {
  ({ url, stop } = await startInstalledEditor({ workspaceTrust: true }));
  ({ page, close } = await openWindow(url, { files, theme: 'light' }));
  await page.locator('.statusbar').getByText('Restricted Mode').waitFor();
});
afterAll(async () => {
  await close?.();
  await stop?.();
});

step('reads a warning at its place, previews and converts', 'config.ts', 'Convert to Singleton', async () => {
  await answer('Convert Config to a singleton: 1 warning', ...Array(7).fill('ArrowDown'));
  await shows("new Config('b.env')");
  await screenshot(page, 'warnings');
  await answer('1 warning', ...Array(6).fill('ArrowUp'), 'Enter');
  await page.locator('.multiDiffEntry', { hasText: 'main.ts' }).waitFor();
  await notification(page, 'Nothing has changed yet').waitFor();
  await screenshot(page, 'preview');
  await page.keyboard.press('ControlOrMeta+Enter');
  await notification(page, 'Config is now a singleton: 2 calls in 1 file').waitFor();
});

step(
  "proposes the project's accessor, and offers to evict what a caller closes",
  'wire.ts',
  'Convert with Options',
  async () => {
    await answer('Convert Wire', 'Enter');
    await answer('Which form', 'Enter');
    await page.getByText('Wire.Instance, as in Clock').waitFor();
    await screenshot(page, 'accessor');
    await answer('How should callers', 'Enter');
    await answer('Name the accessor', 'Enter');
    await answer('Should tests', 'Enter');
    await answer('now?', 'Enter');
    const offer = page.getByText('Evict the Instance in close()', { exact: true });
    await offer.waitFor();
    await screenshot(page, 'evict');
    await offer.click();
    await shows('Wire.Instance.close()');
    await shows('if (Wire.instance === this)');
  },
);

step('shows progress on long work, which can be cancelled', 'slow.ts', 'Convert to Singleton', async () => {
  const progress = notification(page, 'Convert Slow to a singleton');
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await progress.waitFor({ state: 'detached' });
  expect(await editorText(page)).not.toContain('getInstance');
});

step('gives a singleton a test seam', 'config.ts', 'Convert with Options', async () => {
  await answer('Convert Config', 'Enter');
  await answer('Which form', 'Enter');
  await answer('now?', 'Enter');
  await shows('static resetInstance');
});

step(
  'asks which parameters are the key, and proposes the one that looks like an identity',
  'log.ts',
  'Convert to Multiton',
  async () => {
    await page.getByText('1 Selected').first().waitFor();
    await screenshot(page, 'keys');
    await answer('Which parameters', 'Enter');
    await shows('hasInstance(name: string)');
  },
);

step('asks for the form and the initializer', 'db.ts', 'Convert with Options', async () => {
  await answer('Convert Db', 'Enter');
  await answer('Which form', 'ArrowDown', 'ArrowDown', 'Enter');
  await answer('Which method', 'ArrowDown', 'Enter');
  await answer('Name the accessor', 'Enter');
  await answer('Should tests', 'Enter');
  await answer('now?', 'Enter');
  await notification(page, 'Db is now an async singleton').waitFor();
  await shows('.connect()');
});

step("asks for a pool's kept fields and limits", 'spark.ts', 'Convert with Options', async () => {
  await answer('Convert Spark', 'ArrowDown', 'ArrowDown', 'Enter');
  await answer('survive reuse', 'ArrowDown', 'Space', 'Enter');
  await answer('released objects', '8', 'Enter');
  await answer('in use at once', 'x');
  await page.getByText('Enter a whole number, 1 or more.').first().waitFor();
  await answer('in use at once', 'Backspace', '3', 'Enter');
  await answer('now?', 'Enter');
  await notification(page, 'Spark is now a pooled class').waitFor();
  await shows('tryAcquire');
});

step('offers to keep what each acquire would allocate', 'packet.ts', 'Convert to Object Pool', async () => {
  await answer('1 warning');
  await page.locator('.quick-input-list').getByText('packet.ts:3').waitFor();
  await screenshot(page, 'keep offer');
  await page.locator('.quick-input-list').getByText('Keep bytes and seen', { exact: true }).click();
  await notification(page, 'Packet is now a pooled class').waitFor();
  await shows('  bytes = new Uint8Array(64);');
});

step("asks for a multiton's key, name and helpers", 'link.ts', 'Convert with Options', async () => {
  await answer('Convert Link', 'ArrowDown', 'Enter');
  await answer('Which parameters', 'Enter');
  await answer('Name the accessor', '1');
  await page.getByText('Enter a JavaScript identifier.').first().waitFor();
  await answer('Name the accessor', 'Backspace', 'o', 'f', 'Enter');
  await answer('look for or remove', 'ArrowDown', 'Enter');
  await answer('Should tests', 'Enter');
  await answer('now?', 'Enter');
  await shows('static of(');
  await shows('const { url } = options;');
  expect(await editorText(page)).not.toContain('hasInstance');
});

it('opens the setting from the message about memory', async () => {
  const { page, close } = await openWindow(url, { files, settings: { 'patternRefactor.maxMemory': 64 } });
  onTestFinished(close);
  await openFile(page, 'slow.ts');
  await runCommand(page, 'Pattern Refactor: Convert to Factory Method');
  await notification(page, 'more than 64 MB').getByRole('button', { name: 'Open Setting' }).click();
  await page.locator('.settings-editor .setting-item-label', { hasText: 'Max Memory' }).waitFor();
});

it('offers the place of a refusal', async () => {
  await openFile(page, 'shape.ts');
  await page.keyboard.press('ArrowDown');
  await runCommand(page, 'Pattern Refactor: Convert to Object Pool');
  await notification(page, 'Shape is abstract').getByRole('button', { name: 'Go to shape.ts:2' }).waitFor();
  await screenshot(page, 'refusal');
});
