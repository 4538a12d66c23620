// node scripts/test-desktop.mjs [file-name filter...]: the editor suite in a downloaded desktop VS Code.
import { join } from 'node:path';
import { ensureDependencies } from './lib/npm.mjs';
import { cache } from './lib/paths.mjs';
import { runAndReport } from './lib/report.mjs';

await runAndReport(['editor'], async (_name, scratch) => {
  ensureDependencies();
  const { runTests, runVSCodeCommand } = await import('@vscode/test-electron');
  const { prepareEditorSuite } = await import('./lib/editor-suite.mjs');
  const { installedExtension, packageExtension } = await import('./lib/vsix.mjs');

  const download = { version: process.env.VSCODE_VERSION ?? 'stable', cachePath: join(cache, 'desktop') };
  const extensions = join(scratch, 'extensions');
  const profile = [`--extensions-dir=${extensions}`, `--user-data-dir=${join(scratch, 'data')}`];
  await runVSCodeCommand([...profile, '--install-extension', await packageExtension(scratch)], download);
  const extension = installedExtension(extensions);
  const suite = await prepareEditorSuite({ scratch, extension, filters: process.argv.slice(2) });
  try {
    await runTests({
      ...download,
      extensionDevelopmentPath: extension,
      extensionTestsPath: suite.testsPath,
      launchArgs: [suite.workspace, ...profile],
    });
  } catch (error) {
    // Failed tests also end the editor with an error; their counts say more.
    if (!suite.results()?.failed) throw error;
  }
  return suite.results();
});
