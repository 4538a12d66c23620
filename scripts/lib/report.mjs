import { exitOnSignals, scratchFolder } from './scratch.mjs';

/** Runs the named suites in turn and ends with the totals. A suite that crashes or runs nothing is a failure. */
export async function runAndReport(names, run) {
  exitOnSignals();
  const results = [];
  for (const name of names) {
    console.log(`\n=== ${name} tests ===\n`);
    try {
      const { passed, failed } = await run(name, scratchFolder(name));
      if (passed + failed === 0) throw new Error(`No ${name} test ran.`);
      results.push({ name, passed, failed });
    } catch (error) {
      console.error(error);
      results.push({ name, passed: 0, failed: 1 });
    }
  }
  const total = (count) => results.reduce((sum, result) => sum + result[count], 0);
  const failing = results.filter(({ failed }) => failed > 0).map(({ name }) => name);
  if (failing.length > 0) console.log(`\nFailures in: ${failing.join(', ')}`);
  console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
  process.exitCode = failing.length > 0 ? 1 : 0;
}
