// node scripts/test.mjs [unit|editor|browser|desktop] [file-name filter...]
import { ensureDependencies } from './lib/npm.mjs';
import { runAndReport } from './lib/report.mjs';

const all = ['unit', 'editor', 'browser', 'desktop'];
// The browser-hosted editor does not run on Windows.
const usual = process.platform === 'win32' ? ['unit', 'desktop'] : ['unit', 'editor', 'browser'];
const [chosen, ...filters] = process.argv.slice(2);
if (chosen && !all.includes(chosen)) {
  console.error(`There is no suite "${chosen}". Usage: npm test -- [${all.join('|')}] [file-name filter]`);
  process.exit(2);
}

await runAndReport(chosen ? [chosen] : usual, async (name, scratch) => {
  ensureDependencies();
  const { suites } = await import('./lib/suites.mjs');
  return suites[name](scratch, filters);
});
