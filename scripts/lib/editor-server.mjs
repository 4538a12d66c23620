import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureEditor } from './install-editor.mjs';

const startLimitMs = 120_000;

/** Saving stays manual, as on the desktop, nothing competes for the screen, and nothing is downloaded. */
const settings = {
  'files.autoSave': 'off',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'chat.disableAIFeatures': true,
  'typescript.disableAutomaticTypeAcquisition': true,
  'npm.fetchOnlinePackageInfo': false,
  'json.schemaDownload.enable': false,
  'git.openRepositoryInParentFolders': 'never',
};

// No gallery: the editor asks no marketplace for anything.
const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };

function profileArguments(profile) {
  return ['--server-data-dir', profile, '--extensions-dir', join(profile, 'extensions')];
}

/** Installs a VSIX into the editor whose state is in the folder `profile`. Returns its extensions folder. */
export function installVsix(profile, vsix) {
  const { node, main } = ensureEditor();
  execFileSync(node, [main, ...profileArguments(profile), '--install-extension', vsix], {
    env,
    cwd: profile,
    stdio: 'pipe',
  });
  return join(profile, 'extensions');
}

/**
 * Starts the browser-hosted editor on a free loopback port. An editor is a shell on this machine, so the
 * returned `url` carries a token that every visitor needs.
 */
export async function startEditorServer(profile, { flags = [], port = '0' } = {}) {
  const { node, main } = ensureEditor();
  const token = randomUUID();
  const tokenFile = join(profile, 'token');
  mkdirSync(join(profile, 'data', 'Machine'), { recursive: true });
  writeFileSync(join(profile, 'data', 'Machine', 'settings.json'), JSON.stringify(settings));
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const server = spawn(
    node,
    [
      main,
      ...['--host', '127.0.0.1', '--port', port, '--connection-token-file', tokenFile],
      ...['--accept-server-license-terms', '--telemetry-level', 'off'],
      ...profileArguments(profile),
      ...flags,
    ],
    // A process group of its own, so that its extension hosts and watchers end with it.
    { env, cwd: profile, detached: true, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const exited = new Promise((resolve) => server.once('exit', resolve));
  const kill = () => killGroup(server.pid);
  process.prependOnceListener('exit', kill);
  async function stop() {
    process.off('exit', kill);
    kill();
    await exited;
  }
  try {
    return { url: `http://127.0.0.1:${await listeningPort(server)}/?tkn=${token}`, exited, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

function listeningPort(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (what) => reject(new Error(`The editor ${what}. It printed:\n${output}`));
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const port = /Web UI available at http:\/\/[^:]+:(\d+)\D/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('error', reject).once('exit', () => fail('ended while starting'));
    setTimeout(() => fail('did not start in time'), startLimitMs).unref();
  });
}

/** The address that opens a folder or a .code-workspace file. The values of `payload` are absolute paths. */
export function windowUrl(serverUrl, path, payload = {}) {
  const url = new URL(serverUrl);
  const pairs = Object.entries(payload).map(([key, file]) => [
    key,
    `vscode-remote://${url.host}${encodeURI(file)}`,
  ]);
  url.searchParams.set(path.endsWith('.code-workspace') ? 'workspace' : 'folder', path);
  url.searchParams.set('payload', JSON.stringify([...pairs, ['skipWelcome', 'true']]));
  return url.href;
}
