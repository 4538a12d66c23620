import { PATTERNS, type Entry, type Label } from './labels';
import { figuresOf, restrict, sameDeclaration, type Comparison } from './score';

export function printFigures(title: string, comparison: Comparison): void {
  const { labelled, reported, precision, recall, formAgreement } = figuresOf(comparison);
  console.log(
    `${title.padEnd(28)} precision ${ratio(precision)}  recall ${ratio(recall)}  ` +
      `form agreement ${ratio(formAgreement)}  (${labelled} labelled, ${reported} reported)`,
  );
}

export function printDisagreements({ matches, misses, falseReports }: Comparison, rejected: Label[]): void {
  for (const label of misses) console.log(`  missed  ${describe(label)}: ${label.evidence}`);
  for (const report of falseReports) {
    const reason = rejected.find((label) => sameDeclaration(label, report))?.evidence;
    console.log(`  false   ${describe(report)}${reason ? `: ${reason}` : ''}`);
  }
  for (const { label, report } of matches)
    if (label.form !== report.form) console.log(`  form    ${describe(label)}: reported as ${report.form}`);
}

/** Container registrations are many and alike, so the total alone would hide how the rest fares. */
export function printBreakdown(total: Comparison): void {
  for (const pattern of PATTERNS)
    printFigures(
      `  ${pattern}s`,
      restrict(total, (entry) => entry.pattern === pattern),
    );
  printFigures(
    '  all but the di form',
    restrict(total, (entry) => entry.form !== 'di'),
  );
}

function describe({ file, name, pattern, form }: Entry): string {
  return `${name} (${pattern}, ${form}) ${file}`;
}

function ratio(value: number): string {
  return Number.isNaN(value) ? '    -' : value.toFixed(3);
}
