import { groupBy } from '../../src/syntax/group-by';

/** Runs the tests once for all the conversions whose edits keep apart. A run with a failure is halved until one is to blame. */
export function* judgeTogether(judge, attempts) {
  const [batch, later] = [[], []];
  for (const attempt of attempts)
    (batch.some((other) => clash(attempt, other)) ? later : batch).push(attempt);
  const changes = [
    ...groupBy(
      batch.flatMap((attempt) => attempt.changes),
      ({ path }) => path,
    ).values(),
  ].map((same) => ({
    ...same[0],
    edits: same.flatMap(({ edits }) => edits),
  }));
  const { passed, failed } = judge(changes, [...new Set(batch.flatMap(({ testFiles }) => testFiles))]);
  if (failed.length > 0 && batch.length > 1) {
    yield* judgeTogether(judge, batch.slice(0, batch.length >> 1));
    yield* judgeTogether(judge, batch.slice(batch.length >> 1));
  } else {
    for (const { result, testFiles } of batch)
      yield { ...result, failed, passed: passed.filter(({ file }) => testFiles.includes(file)).length };
  }
  if (later.length > 0) yield* judgeTogether(judge, later);
}

function clash(a, b) {
  return a.changes.some(({ path, edits }) =>
    (b.changes.find((other) => other.path === path)?.edits ?? []).some((other) =>
      edits.some(({ start, end }) => start <= other.end && other.start <= end),
    ),
  );
}
