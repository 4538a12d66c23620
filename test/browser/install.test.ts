// A new user's first minutes. The clone holds what is committed, so commit before trusting this test.
import { execFile } from 'node:child_process';
import { copyFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { readManifest } from '../../scripts/lib/npm.mjs';
import { root } from '../../scripts/lib/paths.mjs';
import { removeFolder, temporaryFolder } from '../../scripts/lib/scratch.mjs';
import { filesUnder } from '../support/editor/files';
import {
  editorText,
  notification,
  openFile,
  rightClickAndPick,
  screenshot,
  waitUntilActive,
} from '../support/editor/page';
import { startInstalledEditor } from '../support/editor/server';
import { examples, openWindow } from '../support/editor/window';

const run = promisify(execFile);
const home = temporaryFolder('install');
const vsix = join(home, 'download.vsix');
let editor, page, folder, close;

beforeAll(async () => {
  const clone = join(home, 'clone');
  await run('git', ['clone', '--quiet', pathToFileURL(root).href, clone]);
  await run('npm', ['run', 'package'], { cwd: clone });
  const { name, version } = readManifest(clone);
  copyFileSync(join(clone, `${name}-${version}.vsix`), vsix);
  // Whatever the VSIX lacks can no longer be found where it was built.
  removeFolder(clone);

  editor = await startInstalledEditor({ vsix });
  ({ page, folder, close } = await openWindow(editor.url, {
    copyOf: examples,
    files: { 'src/new.ts': '' },
    theme: 'light',
  }));
  await openFile(page, 'src/config.ts');
  await waitUntilActive(page);
});

afterAll(async () => {
  await close?.();
  await editor?.stop();
  removeFolder(home);
});

it('is under 3 MB and holds only what runs', () => {
  expect(statSync(vsix).size).toBeLessThan(3_000_000);
  const { main, icon, contributes } = JSON.parse(
    readFileSync(join(editor.extension, 'package.json'), 'utf8'),
  );
  const named = [
    ...JSON.stringify([main, icon, contributes]).matchAll(/"(?:\.\/)?((?:dist|media|snippets)\/[^"]+)"/g),
  ].map(([, path]) => path);
  const expected = new Set([
    ...named,
    ...[
      'dist/scanner.js',
      'dist/planner.js',
      'dist/compiler.js',
      'dist/prettier.js',
      'dist/graph-page.js',
      'media/graph/page.css',
      'media/graph/page.html',
      'package.json',
      '.vsixmanifest',
    ],
    ...['readme.md', 'changelog.md', 'LICENSE.txt', 'THIRD-PARTY-NOTICES.txt'],
  ]);
  expect(filesUnder(editor.extension)).toEqual([...expected].sort());
});

it('passes on the licences of what it bundles', () => {
  const notices = readFileSync(join(editor.extension, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  expect(notices).toMatch(/^@ts-morph\/common .* \(MIT\)$/m);
  expect(notices).toMatch(/^TypeScript .* \(Apache-2\.0\)/m);
});

it('has a page for its user, with no link or picture that the editor cannot reach', async () => {
  const text = readFileSync(join(editor.extension, 'readme.md'), 'utf8');
  expect(text).toContain('Pattern Refactor: Get Started');
  expect(text).not.toMatch(/\]\(|<img|npm |clone/);
  const titles = readManifest(editor.extension).contributes.commands.map(({ title }) => title);
  for (const [, title] of text.matchAll(/^\| ((?:Convert|Preview) .*?) +\|/gm))
    expect(titles).toContain(title);
});

it('converts a class on right-click', async () => {
  await rightClickAndPick(page, 'class Config', 'Convert to Pattern', 'Convert to Singleton');
  await notification(page, 'Config is now a singleton').waitFor();
  await expect
    .poll(() => readFileSync(join(folder, 'src/main.ts'), 'utf8'))
    .toContain('Config.getInstance()');
});

it('inserts a snippet', async () => {
  await openFile(page, 'src/new.ts');
  await page.keyboard.type('monostat', { delay: 50 });
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'monostate' }).waitFor();
  await page.keyboard.press('Tab');
  await expect.poll(() => editorText(page)).toMatch(/export class \w+ \{[^]*static/);
  await page.keyboard.press('Escape');
});

it('lists the patterns, and goes to one', async () => {
  await page
    .locator('.activitybar')
    .getByRole('tab', { name: /^Patterns/ })
    .click();
  await page.getByRole('treeitem', { name: /^EventBus, lazy singleton/ }).click();
  await expect.poll(() => editorText(page)).toContain('export class EventBus');
  await screenshot(page, 'installed');
});
