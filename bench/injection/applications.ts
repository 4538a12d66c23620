import { execFileSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** `tests` matches the files that the runner is given. Without a runner, the tests need a desktop editor, a browser or there are none. */
export const APPLICATIONS = {
  'mattermost-desktop': {
    url: 'https://github.com/mattermost/desktop',
    commit: 'c220b8106b01985417e24a4a3c31e746382a6c71',
    runner: 'jest',
    tests: /^src\/.*\.test\.js$/,
  },
  'charging-simulator': {
    url: 'https://github.com/SAP/e-mobility-charging-stations-simulator',
    commit: 'ee7899b867e9018de992d0266657eac2b7e6915b',
    runner: 'node',
    flags: ['--import', 'tsx', '--test-force-exit'],
    environment: ['NODE_ENV=test'],
    tests: /^tests\/.*\.test\.ts$/,
  },
  'matrix-react-sdk': {
    url: 'https://github.com/matrix-org/matrix-react-sdk',
    commit: 'b67a2303f912a8cab5caf089f3ea710850aa252c',
    runner: 'jest',
    tests: /^test\/.*-test\.tsx?$/,
  },
  'vscode-react-native': {
    url: 'https://github.com/microsoft/vscode-react-native',
    commit: '393096b0804c092ea27dd97850a68aef8ecaf3bc',
  },
  'vscode-leetcode': {
    url: 'https://github.com/LeetCode-OpenSource/vscode-leetcode',
    commit: '586b3e45fe0af299775436f2e8ea2a6ed5cdb8c6',
  },
  'openshift-tools': {
    url: 'https://github.com/redhat-developer/vscode-openshift-tools',
    commit: '51dff8b3a0606dda9ec60eacac032d864ecf25b3',
  },
  pigallery2: {
    url: 'https://github.com/bpatrik/pigallery2',
    commit: 'cd42146424917b68243825e83b6d9823f4e85b18',
  },
};

/** A copy of the application's code to change. It borrows the dependencies that are installed in `clone`. */
export function copyOf(name, clone, purpose) {
  const folder = join(process.cwd(), '.cache', 'applications', `${name}-${purpose}`);
  if (existsSync(folder)) return folder;
  const git = (...args) => execFileSync('git', args, { stdio: 'ignore' });
  git('clone', '--shared', '--no-checkout', clone, folder);
  git(
    '-C',
    folder,
    'sparse-checkout',
    'set',
    '--no-cone',
    '*.[jt]s',
    '*.[jt]sx',
    '*.[cm][jt]s',
    '*.json',
    '*.vue',
    '.*',
    '!/playwright/',
  );
  git('-C', folder, 'checkout', '--detach', APPLICATIONS[name].commit);
  if (existsSync(join(clone, 'node_modules')))
    symlinkSync(resolve(clone, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}
