const round = (value) => Number(value.toPrecision(3));

function shown({ ms, ns, mb }) {
  return (ns === undefined ? `${round(ms)} ms` : `${round(ns)} ns`) + (mb ? `, ${Math.round(mb)} MB` : '');
}

/** One line of the report. The target is a factor: `faster`, or `slower` at most. */
export function row(work, ours, baseline, { faster = undefined, slower = undefined }) {
  const speedUp = (baseline.ms ?? baseline.ns) / (ours.ms ?? ours.ns);
  return {
    work,
    ours: shown(ours),
    baseline: shown(baseline),
    ratio: faster ? `${round(speedUp)}x faster` : `${round(1 / speedUp)}x the time`,
    target: faster ? `${faster}x faster` : `at most ${slower}x`,
    met: speedUp >= (faster ?? 1 / slower),
  };
}

export function limitRow(work, ms, limit) {
  return { work, ours: shown({ ms }), baseline: '', ratio: '', target: `under ${limit} ms`, met: ms < limit };
}
