const round = (value) => Number(value.toPrecision(3));

function shown({ ms, ns, mb }) {
  return (ns === undefined ? `${round(ms)} ms` : `${round(ns)} ns`) + (mb ? `, ${Math.round(mb)} MB` : '');
}

/** One line of the report. The target is `faster`, or `slower` at most, and may ask to be `leaner` too: all factors. */
export function row(work, ours, baseline, { faster = undefined, slower = undefined, leaner = undefined }) {
  const speedUp = (baseline.ms ?? baseline.ns) / (ours.ms ?? ours.ns);
  const memory = (factor) => (leaner ? `, 1/${round(factor)} of the memory` : '');
  return {
    work,
    ours: shown(ours),
    baseline: shown(baseline),
    ratio:
      (faster ? `${round(speedUp)}x faster` : `${round(1 / speedUp)}x the time`) +
      memory(baseline.mb / ours.mb),
    target: (faster ? `${faster}x faster` : `at most ${slower}x`) + memory(leaner ?? 1),
    met: speedUp >= (faster ?? 1 / slower) && (!leaner || baseline.mb / ours.mb >= leaner),
  };
}

export function limitRow(work, ms, limit) {
  return { work, ours: shown({ ms }), baseline: '', ratio: '', target: `under ${limit} ms`, met: ms < limit };
}
