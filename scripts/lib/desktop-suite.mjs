import { join } from 'node:path';
import { runTests, runVSCodeCommand } from '@vscode/test-electron';
import { prepareEditorSuite } from './editor-suite.mjs';
import { cache } from './paths.mjs';
import { installedExtension, packageExtension } from './vsix.mjs';

/** The editor suite, in a downloaded desktop VS Code. */
export async function runDesktopSuite(scratch, filters) {
  const download = { version: process.env.VSCODE_VERSION ?? 'stable', cachePath: join(cache, 'desktop') };
  const extensions = join(scratch, 'extensions');
  const profile = (quote = String) => [
    `--extensions-dir=${quote(extensions)}`,
    `--user-data-dir=${quote(join(scratch, 'data'))}`,
  ];
  // On Windows the command goes through a shell, and the user's name in a path may hold a space.
  const forShell = (path) => (process.platform === 'win32' ? `"${path}"` : path);
  const vsix = await packageExtension(scratch);
  await runVSCodeCommand([...profile(forShell), '--install-extension', forShell(vsix)], download);
  const extension = installedExtension(extensions);
  const suite = await prepareEditorSuite({ scratch, extension, filters });
  try {
    await runTests({
      ...download,
      extensionDevelopmentPath: extension,
      extensionTestsPath: suite.testsPath,
      launchArgs: [suite.workspace, ...profile()],
    });
  } catch (error) {
    // Failed tests also end the editor with an error; their counts say more.
    if (!suite.results()?.failed) throw error;
  }
  return suite.results();
}
