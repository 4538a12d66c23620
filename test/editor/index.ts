import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';

/** Runs in the extension host. `files` maps each test file's name to a function that loads it. */
export async function runSuite({ root, resultsFile }, files: Record<string, () => void>) {
  process.chdir(root);
  const mocha = new Mocha({ ui: 'bdd', timeout: 120_000, slow: 2_000, color: false, reporter: 'spec' });
  if (process.env.TEST_NAME) mocha.fgrep(process.env.TEST_NAME);
  for (const [name, load] of Object.entries(files)) {
    // A suite a file, so that a file's top-level hooks stay its own.
    mocha.suite.emit('pre-require', globalThis, name, mocha);
    describe(name, () => {
      try {
        load();
      } catch (error) {
        it('loads', () => Promise.reject(error));
      }
    });
  }
  const { passes, failures } = await new Promise<Mocha.Stats>((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats));
  });
  writeFileSync(resultsFile, JSON.stringify({ passed: passes, failed: failures }));
  if (failures > 0) throw new Error(`${failures} editor tests failed.`);
}
