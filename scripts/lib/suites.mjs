import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { ensureChromium, openBrowserPage } from './chromium.mjs';
import { installVsix, startEditorServer, windowUrl } from './editor-server.mjs';
import { prepareEditorSuite } from './editor-suite.mjs';
import { ensureEditor } from './install-editor.mjs';
import { root } from './paths.mjs';
import { installedExtension, packageExtension } from './vsix.mjs';

/** Longer than any one test may take: an editor that says nothing for this long has hung. */
const silenceLimitMs = 600_000;

/** Each takes a scratch folder and file-name filters, and returns `{ passed, failed }` or throws. */
export const suites = {
  unit: (scratch, filters) => runVitest('vitest.config.mts', scratch, filters),
  editor: runEditorSuite,
  desktop: async (scratch, filters) =>
    (await import('./desktop-suite.mjs')).runDesktopSuite(scratch, filters),
  browser(scratch, filters) {
    // Here, where installing does not count against a test's time limit.
    ensureEditor();
    ensureChromium();
    return runVitest('vitest.browser.config.mts', scratch, filters);
  },
};

async function runVitest(config, scratch, filters) {
  const report = join(scratch, 'report.json');
  const vitest = spawn(
    process.execPath,
    [
      join(root, 'node_modules', 'vitest', 'vitest.mjs'),
      ...['run', '--config', config, ...filters],
      ...(process.env.TEST_NAME ? ['--testNamePattern', process.env.TEST_NAME] : []),
      ...['--reporter=default', '--reporter=json', `--outputFile.json=${report}`],
    ],
    { cwd: root, stdio: 'inherit' },
  );
  process.once('exit', () => vitest.kill());
  const [code, signal] = await once(vitest, 'exit');
  if (!existsSync(report)) throw new Error(`vitest ended with ${signal ?? code} and no report.`);
  const { numPassedTests, numFailedTests } = JSON.parse(readFileSync(report, 'utf8'));
  // A file that does not load, or an unhandled error, fails the run without failing a test.
  return { passed: numPassedTests, failed: Math.max(numFailedTests, code === 0 ? 0 : 1) };
}

async function runEditorSuite(scratch, filters, folder) {
  const profile = join(scratch, 'profile');
  mkdirSync(profile);
  const extension = installedExtension(installVsix(profile, await packageExtension(scratch)));
  const suite = await prepareEditorSuite({ scratch, extension, filters, folder });
  // The first flag lets the address name a development extension and its tests.
  const server = await startEditorServer(profile, {
    flags: ['--enable-smoke-test-driver', '--disable-workspace-trust'],
  });
  let startupLog = [];
  function log(text) {
    // The editor's native logger is not built, which it reports at length for every log it opens.
    if (text.includes('spdlog')) return;
    // What it says before the first file's title matters only if the suite never starts.
    if (/^\s*\.\/.*\.test\.ts/.test(text)) startupLog = undefined;
    if (startupLog) startupLog.push(text);
    else console.log(text);
  }
  try {
    const payload = { extensionDevelopmentPath: extension, extensionTestsPath: suite.testsPath };
    await visitUntilExit(windowUrl(server.url, suite.workspace, payload), server, log);
  } finally {
    if (startupLog) console.log(startupLog.join('\n'));
    await server.stop();
  }
  const results = suite.results();
  if (!results) throw new Error('The extension host ended before the suite did.');
  return results;
}

async function visitUntilExit(url, server, log) {
  const { page, close } = await openBrowserPage();
  let silence;
  try {
    await new Promise((resolve, reject) => {
      const fail = (message) => () => reject(new Error(message));
      silence = setTimeout(fail('The editor suite hung.'), silenceLimitMs);
      server.exited.then(fail('The editor server ended.'));
      page.once('crash', fail('The browser crashed.'));
      const print = (_level, args) => {
        silence.refresh();
        log(format(...args));
      };
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.exposeFunction('codeAutomationLog', print))
        .then(() => page.goto(url, { timeout: 0 }))
        .catch(reject);
    });
  } finally {
    clearTimeout(silence);
    await close();
  }
}
