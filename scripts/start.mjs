// Opens an editor with the extension on a copy of examples/. `--browser` passes over desktop VS Code.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { installVsix, startEditorServer, windowUrl } from './lib/editor-server.mjs';
import { ensureDependencies } from './lib/npm.mjs';
import { examples, root } from './lib/paths.mjs';
import { findProgram } from './lib/programs.mjs';
import { exitOnSignals, scratchFolder, temporaryFolder } from './lib/scratch.mjs';

const windows = process.platform === 'win32';

function findDesktopEditor() {
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  // Under WSL, and in a remote window's terminal, `code` only relays to an editor on another system.
  const relayed = process.env.WSL_DISTRO_NAME || process.env.VSCODE_IPC_HOOK_CLI;
  if (!hasScreen || relayed) return undefined;
  return findProgram(
    ['code', 'code-insiders', 'codium'].map((name) => (windows ? `${name}.cmd` : name)),
    ['/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code'],
  );
}

async function openOnDesktop(editor, folder) {
  const { bundle } = await import('./lib/bundle.mjs');
  await bundle({ minify: false });
  const words = [editor, '--new-window', `--extensionDevelopmentPath=${root}`, folder];
  const [command, ...args] = windows ? words.map((word) => `"${word}"`) : words;
  execFileSync(command, args, { stdio: 'inherit', shell: windows });
  console.log(`VS Code is open on ${folder}, a copy of examples/.`);
}

async function serveToBrowser(folder) {
  const { packageExtension } = await import('./lib/vsix.mjs');
  const profile = scratchFolder('profile');
  installVsix(profile, await packageExtension(profile));
  const options = { flags: ['--disable-workspace-trust'], port: process.env.PORT };
  const server = await startEditorServer(profile, options);
  console.log(`\nThe editor is on ${folder}, a copy of examples/. Open this address; Ctrl-C ends it.\n`);
  console.log(windowUrl(server.url, folder, { openFile: join(folder, 'src', 'config.ts') }));
  await server.exited;
  console.error('The editor ended by itself. Run "npm start" again.');
  process.exitCode = 1;
}

exitOnSignals();
ensureDependencies();
// Left in place afterwards, since it may hold the user's work.
const folder = join(temporaryFolder('examples'), 'corner-shop');
cpSync(examples, folder, { recursive: true });
const desktopEditor = !process.argv.includes('--browser') && findDesktopEditor();
await (desktopEditor ? openOnDesktop(desktopEditor, folder) : serveToBrowser(folder));
