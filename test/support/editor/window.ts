import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openBrowserPage } from '../../../scripts/lib/chromium.mjs';
import { windowUrl } from '../../../scripts/lib/editor-server.mjs';
import { removeFolder, temporaryFolder } from '../../../scripts/lib/scratch.mjs';

export { examples } from '../../../scripts/lib/paths.mjs';

interface WindowOptions {
  /** A folder to start from. The window gets a copy. */
  copyOf?: string;
  /** Further files, by relative path. */
  files?: Record<string, string>;
  settings?: Record<string, unknown>;
  theme?: 'dark' | 'light';
  viewport?: { width: number; height: number };
}

/** Opens an editor window, in a browser of its own, on a new temporary folder. */
export async function openWindow(serverUrl, options: WindowOptions = {}) {
  const home = temporaryFolder('window');
  const folder = join(home, 'app');
  fillFolder(folder, options);
  const { page, close: closeBrowser } = await openBrowserPage(
    options.viewport && { viewport: options.viewport },
  );
  const close = () => closeBrowser().then(() => removeFolder(home));
  try {
    page.setDefaultTimeout(60_000);
    await page.goto(windowUrl(serverUrl, folder));
    // The file tree fills last, once the server is connected.
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  } catch (error) {
    await close();
    throw error;
  }
  return { page, folder, close };
}

function fillFolder(folder, { copyOf, files, settings, theme = 'dark' }: WindowOptions) {
  if (copyOf) cpSync(copyOf, folder, { recursive: true });
  const colorTheme = theme === 'dark' ? 'Dark Modern' : 'Light Modern';
  const allSettings = JSON.stringify({ 'workbench.colorTheme': colorTheme, ...settings });
  for (const [path, text] of Object.entries({ '.vscode/settings.json': allSettings, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
