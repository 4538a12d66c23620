const LARGEST_BATCH = 80;

/**
 * Gives each ready plan its new errors. A whole-project compile takes ten seconds and more, so plans that have nothing
 * to do with each other are compiled together. A batch with any new error is halved until each is pinned on one plan.
 */
export function judgeInBatches(judge, attempts) {
  const batches = [];
  for (const attempt of attempts) {
    const batch = batches.find(
      (others) => others.length < LARGEST_BATCH && others.every((other) => areIndependent(attempt, other)),
    );
    if (batch) batch.push(attempt);
    else batches.push([attempt]);
  }
  const broken = new Map();
  for (const batch of batches) {
    const errors = judge.newErrors(batch.flatMap(({ plan }) => plan.changes));
    if (errors.length === 0) continue;
    if (batch.length === 1) broken.set(batch[0], errors);
    else batches.push(...split(batch, errors));
  }
  return broken;
}

/** Sets apart the plans that edit a file with an error, as they are the likely cause. */
function split(batch, errors) {
  const isSuspect = ({ plan }) =>
    plan.changes.some(({ path }) => errors.some((error) => path.endsWith(error.split(/ TS| fails/)[0])));
  const suspects = batch.filter(isSuspect);
  if (suspects.length > 0 && suspects.length < batch.length)
    return [suspects, batch.filter((attempt) => !isSuspect(attempt))];
  return [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)];
}

function areIndependent(a, b) {
  if (a.lineage.includes(b.name) || b.lineage.includes(a.name)) return false;
  const overlap = (x, y) =>
    x.path === y.path &&
    x.edits.some((one) => y.edits.some((other) => one.start <= other.end && other.start <= one.end));
  return !a.plan.changes.some((x) => b.plan.changes.some((y) => overlap(x, y)));
}
