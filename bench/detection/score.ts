import type { Entry, Label } from './labels';

export interface Comparison {
  matches: { label: Label; report: Entry }[];
  misses: Label[];
  falseReports: Entry[];
}

/** Pairs reports with labels by file, name and pattern. A label pairs once, so a repeated report is false. */
export function compare(labels: Label[], reports: Entry[]): Comparison {
  const result: Comparison = { matches: [], misses: [...labels], falseReports: [] };
  for (const report of reports) {
    const index = result.misses.findIndex(
      (label) => sameDeclaration(label, report) && label.pattern === report.pattern,
    );
    if (index < 0) result.falseReports.push(report);
    else result.matches.push({ label: result.misses.splice(index, 1)[0], report });
  }
  return result;
}

export function sameDeclaration(a: Entry, b: Entry): boolean {
  return a.file === b.file && a.name === b.name;
}

export function combine(comparisons: Comparison[]): Comparison {
  return {
    matches: comparisons.flatMap(({ matches }) => matches),
    misses: comparisons.flatMap(({ misses }) => misses),
    falseReports: comparisons.flatMap(({ falseReports }) => falseReports),
  };
}

/** The part of a comparison that concerns some kinds of entry. A match goes by its label. */
export function restrict(comparison: Comparison, wanted: (entry: Entry) => boolean): Comparison {
  return {
    matches: comparison.matches.filter(({ label }) => wanted(label)),
    misses: comparison.misses.filter(wanted),
    falseReports: comparison.falseReports.filter(wanted),
  };
}

/** A ratio is NaN where there is nothing to count, and so meets no target. */
export function figuresOf({ matches, misses, falseReports }: Comparison) {
  const labelled = matches.length + misses.length;
  const reported = matches.length + falseReports.length;
  const sameForm = matches.filter(({ label, report }) => label.form === report.form);
  return {
    labelled,
    reported,
    precision: matches.length / reported,
    recall: matches.length / labelled,
    formAgreement: sameForm.length / matches.length,
  };
}
