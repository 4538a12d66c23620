import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const NPM = ['npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--legacy-peer-deps'];

const LENIENT_TS_JEST = {
  '^.+\\.tsx?$': ['ts-jest', { tsconfig: 'tsconfig.unit.json', diagnostics: { ignoreCodes: [2307] } }],
};

/** `sources` is where the classes to convert are, and `tests` matches the files that the runner is given. */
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
  },
  stale: {
    url: 'https://github.com/actions/stale',
    commit: '9461cb10066d1553762bac6a02599ab8c26b14dd',
    runner: 'jest',
    sources: /^src\//,
    tests: /\.spec\.ts$/,
  },
  'aws-rum-web': {
    url: 'https://github.com/aws-observability/aws-rum-web',
    commit: 'f99498caada9704c7650d3b5e3dac294ecdfcb27',
    runner: 'jest',
    // Its `pretest` generates files that hold only types. That is not run, so their absence is no error.
    flags: ['--config', 'jest.unit.config.js', `--transform=${JSON.stringify(LENIENT_TS_JEST)}`],
    sources: /^src\//,
    tests: /^src\/.*\/__tests__\/.*\.test\.ts$/,
  },
};

/**
 * The repository at its commit, with its dependencies. No install script is run. `source` is a clone to take it from
 * in place of its URL.
 */
export function checkOut(name, source = REPOSITORIES[name].url) {
  const { commit, install = NPM } = REPOSITORIES[name];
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
  // A run that was interrupted may have left a conversion in place.
  run('git', 'checkout', '--quiet', '--', '.');
  // Runners report real paths.
  return realpathSync(folder);
}
