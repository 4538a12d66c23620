import { stripVTControlCharacters } from 'node:util';
import { TRIALS } from './attempts';

const LEAST_PASSING = 0.9;

/** The test files that newly fail, with no warning placed in them. */
function unwarnedFiles({ failed = [], notes }) {
  return [...new Set(failed.map(({ file }) => file))].filter(
    (file) => !notes.some((note) => note.file === file),
  );
}

/** The faults of a result. With `verbose`, its warnings or reasons too. */
export function describe(result, verbose) {
  const { repository, trial, className, status, notes, failed = [], unformatted = [] } = result;
  const firsts = failed.filter((test, index) => failed.findIndex(({ file }) => file === test.file) === index);
  const details = [
    ...firsts.map(({ file, name, error }) => {
      const count = failed.filter((test) => test.file === file).length;
      const summary = stripVTControlCharacters(error).replace(/\s+/g, ' ').slice(0, 200);
      return `${count} failed${unwarnedFiles(result).includes(file) ? ', unwarned,' : ''} in ${file}: ${name}: ${summary}`;
    }),
    ...unformatted.map((file) => `Prettier fails in ${file}`),
    ...(verbose ? notes.map(({ code, file, line, message }) => `${code} ${file}:${line} ${message}`) : []),
  ];
  return details.length > 0
    ? [`${trial} of ${className} in ${repository}: ${status}`, ...details.map((line) => `  ${line}`)]
    : [];
}

function tally(results) {
  // A conversion that no passing or failing test ran on proves nothing.
  const judged = results.filter(({ passed, failed }) => passed > 0 || failed?.length > 0);
  const failing = judged.filter(({ failed }) => failed.length > 0);
  return {
    refused: results.filter(({ status }) => status === 'refused').length,
    converted: judged.length,
    'all pass': judged.length - failing.length,
    'fail, warned': failing.filter((result) => unwarnedFiles(result).length === 0).length,
    'fail, unwarned': failing.filter((result) => unwarnedFiles(result).length > 0).length,
    'Prettier fails': results.filter(({ unformatted }) => unformatted?.length > 0).length,
  };
}

/** Prints the tables, and tells whether the targets are met. */
export function summarize(results) {
  for (const key of ['repository', 'trial']) {
    const names = [...new Set(results.map((result) => result[key]))];
    console.table(
      Object.fromEntries(
        names.map((name) => [name, tally(results.filter((result) => result[key] === name))]),
      ),
    );
  }
  const [kept, shared] = [true, false].map((wanted) =>
    tally(results.filter(({ trial }) => !!TRIALS[trial].kept === wanted)),
  );
  const misses = [
    kept['all pass'] < kept.converted && 'A test fails after a conversion that keeps behaviour.',
    shared['all pass'] < shared.converted * LEAST_PASSING &&
      `All tests pass after ${shared['all pass']} of the ${shared.converted} other conversions; the target is ${LEAST_PASSING * 100}%.`,
    shared['fail, unwarned'] > 0 && 'A test fails in a file that has no warning.',
    tally(results)['Prettier fails'] > 0 && 'A file newly fails Prettier.',
  ].filter(Boolean);
  for (const miss of misses) console.log(miss);
  return misses.length === 0;
}
