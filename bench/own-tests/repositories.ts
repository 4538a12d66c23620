import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const npm = (...args) => [
  'npm',
  ...args,
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  '--legacy-peer-deps',
];

/** Installs what the lock file lists, but for packages that come from git or that a mirror of the registry may lack. */
const allBut = (...names) => npm('uninstall', '--no-save', ...names);

/** With `isolatedModules` it does not check types, which would take most of each run. */
const tsJest = (options, files = '\\.tsx?$') => [
  `--transform=${JSON.stringify({ [files]: ['ts-jest', options] })}`,
];

/**
 * `sources` is where the classes to convert are, and `tests` matches the files that the runner is given. `generated`
 * stands in for files that a script of the repository writes. Where tests are slow, `mostClasses` makes the sample
 * smaller, and `mostTests` leaves out the classes that more test files load.
 */
export const REPOSITORIES = {
  cockatiel: {
    url: 'https://github.com/connor4312/cockatiel',
    commit: 'f475a690eedbb9dc7e495b6e4b0f42105c195ec3',
    runner: 'mocha',
    loadsTypeScript: true,
    sources: /^src\//,
    tests: /^src\/.*\.test\.ts$/,
  },
  concurrently: {
    url: 'https://github.com/open-cli-tools/concurrently',
    commit: '8b15b92cedfc18fa0079515859265f11baccd981',
    install: ['npx', '--yes', 'pnpm@10.15.0', 'install', '--frozen-lockfile', '--ignore-scripts'],
    runner: 'vitest',
    sources: /^src\//,
    tests: /^src\/.*\.spec\.ts$/,
  },
  commander: {
    url: 'https://github.com/tj/commander.js',
    commit: 'ba6d13ddb4243e5913367734f8c159089ffe7834',
    runner: 'node',
    sources: /^lib\//,
    tests: /^tests\/[^/]*\.test\.[cm]?js$/,
    mostClasses: 1,
  },
  stale: {
    url: 'https://github.com/actions/stale',
    commit: '9461cb10066d1553762bac6a02599ab8c26b14dd',
    runner: 'jest',
    sources: /^src\//,
    tests: /\.spec\.ts$/,
    mostClasses: 2,
  },
  'aws-rum-web': {
    url: 'https://github.com/aws-observability/aws-rum-web',
    commit: 'f99498caada9704c7650d3b5e3dac294ecdfcb27',
    runner: 'jest',
    // Its `pretest` generates files that hold only types. That is not run, so their absence is no error.
    flags: [
      '--config',
      'jest.unit.config.js',
      ...tsJest({ tsconfig: 'tsconfig.unit.json', diagnostics: { ignoreCodes: [2307] } }),
    ],
    sources: /^src\//,
    tests: /^src\/.*\/__tests__\/.*\.test\.ts$/,
    mostTests: 4,
  },
  mattermost: {
    url: 'https://github.com/mattermost/desktop',
    commit: '79e97729ec0c59a02f538cd9648cede76db84e5a',
    install: allBut('cf-prefs'),
    // Otherwise the package tries to download Electron as it loads. The tests do not start it.
    env: ['ELECTRON_OVERRIDE_DIST_PATH=.'],
    runner: 'jest',
    sources: /^src\//,
    tests: /^src\/.*\.test\.[jt]s$/,
    mostTests: 10,
  },
  'opentelemetry-api': {
    url: 'https://github.com/open-telemetry/opentelemetry-js-api',
    commit: '96b734bc34a5b4ceb14ac67235633e6144ea9de2',
    // It has no lock file, and its Mocha 7 cannot write a report to a file.
    install: npm('install', '--no-save', 'mocha@11.7.5'),
    generated: { 'src/version.ts': "export const VERSION = '1.2.0';\n" },
    runner: 'mocha',
    loadsTypeScript: true,
    sources: /^src\//,
    tests: /^test\/.*\.test\.ts$/,
  },
  'yone-discord-bot': {
    url: 'https://github.com/yone-k/yone-discord-bot',
    commit: '7e79daf31df80db3644fb69be2eff10559f91e7e',
    runner: 'vitest',
    sources: /^src\//,
    tests: /^tests\/.*\.test\.ts$/,
    mostTests: 25,
  },
  'intel-dashboard': {
    url: 'https://github.com/Jthora/TacticalIntelDashboard',
    commit: '7f20631f7f9e969432371ebed3a3476f0b74eec5',
    runner: 'jest',
    flags: tsJest({ tsconfig: 'tsconfig.test.json', isolatedModules: true }),
    sources: /^src\//,
    // Several of the others do not load at this commit.
    tests: /^src\/(?!tests\/|.*Smoke).*\.test\.tsx?$/,
    mostTests: 12,
    mostClasses: 4,
  },
  'obsidian-copilot': {
    url: 'https://github.com/logancyang/obsidian-copilot',
    commit: 'e05e3fafefbddc2aab03d91abb30828d4da27289',
    install: allBut('sse'),
    runner: 'jest',
    flags: tsJest({ isolatedModules: true, diagnostics: false }, '\\.[jt]sx?$'),
    sources: /^src\//,
    tests: /^src\/(?!integration_tests).*\.test\.tsx?$/,
    mostTests: 12,
  },
  'digital-workshop': {
    url: 'https://github.com/Vonxuvin/digital-workshop',
    commit: 'ef1aa3cf8eb81a60aa0485b0c5a89acf2e8bbb5a',
    // Its lock file does not match its package.json, which has exact versions.
    install: npm('install', '--no-save'),
    runner: 'vitest',
    sources: /^src\//,
    tests: /^tests\/.*\.test\.ts$/,
  },
};

/**
 * The repository at its commit, with its dependencies. No install script is run. `source` is a clone to take it from
 * in place of its URL.
 */
export function checkOut(name, source = REPOSITORIES[name].url) {
  const { commit, install = npm('ci'), generated = {} } = REPOSITORIES[name];
  const folder = join(process.cwd(), '.cache', 'repositories', name);
  const receipt = join(folder, '.git', `installed-${commit}`);
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, stdio: ['ignore', 2, 2] });
  if (!existsSync(receipt)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    run('git', 'clone', '--quiet', '--no-checkout', source, '.');
    run('git', 'sparse-checkout', 'set', '--no-cone', '/*', '!/dist/');
    run('git', 'checkout', '--quiet', '--detach', commit);
    run(install[0], ...install.slice(1));
    writeFileSync(receipt, '');
  }
  for (const [file, text] of Object.entries(generated)) writeFileSync(join(folder, file), text);
  // A run that was interrupted may have left a conversion in place.
  run('git', 'checkout', '--quiet', '--', '.');
  // Runners report real paths.
  return realpathSync(folder);
}
