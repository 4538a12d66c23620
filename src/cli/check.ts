import type { DetectedPattern, Severity } from '../patterns/model';
import { count } from '../syntax/count';
import { baselineOf, beyondBaseline, readBaseline, writeBaseline } from './baseline';
import { CommandError, EXIT, type Command } from './command';
import { versionsOf } from './file-versions';
import { findingJson, toJson } from './json';
import { toSarif } from './sarif';
import { noteLines, placeText, print, tell } from './terminal';
import { FolderWorkspace } from './workspace';
import { writeAll } from './write-files';

export const check: Command = {
  summary: 'Print the findings, and fail on an error or a warning',
  operands: ['[FOLDER]'],
  flags: {
    format: { choices: ['text', 'json', 'sarif'], meaning: 'Default: text' },
    baseline: { value: 'FILE', meaning: 'Report only the findings and singletons that this file lacks' },
    'update-baseline': { meaning: 'Record all of them in that file' },
    fix: { meaning: 'Apply the fixes of the findings that are reported, then report what is left' },
  },

  async run({ operands: [folder], flags }) {
    const baselinePath = flags.baseline as string | undefined;
    const updates = flags['update-baseline'];
    if (updates && !baselinePath) throw new CommandError('--update-baseline needs --baseline FILE.');
    const workspace = new FolderWorkspace(folder);
    const { root } = workspace;
    let baseline = baselinePath === undefined ? undefined : readBaseline(baselinePath);
    if (baselinePath && !baseline && !updates)
      throw new CommandError(`There is no baseline ${baselinePath}. Add --update-baseline to write it.`);
    const toReport = (patterns: DetectedPattern[]) =>
      baseline ? beyondBaseline(root, patterns, baseline) : patterns;

    if (flags.fix) await applyFixes(workspace, toReport);
    const patterns = await workspace.findPatterns();
    if (updates && baselinePath) {
      baseline = baselineOf(root, patterns);
      writeBaseline(baselinePath, baseline);
      tell(
        `Recorded ${count(baseline.singletons.length, 'singleton')} and ${count(baseline.findings.length, 'finding')} in ${baselinePath}.`,
      );
    }
    return report(root, toReport(patterns), flags.format);
  },
};

function report(root: string, patterns: DetectedPattern[], format: unknown): number {
  const all = patterns.flatMap((found) => found.findings.map((finding) => ({ found, finding })));
  if (format === 'sarif') print(toJson(toSarif(root, patterns)));
  else if (format === 'json')
    print(toJson(all.map(({ found, finding }) => findingJson(root, found, finding))));
  else
    print(
      all
        .map(({ found, finding }) => noteLines(finding.severity, { place: found.place, ...finding }))
        .join('\n'),
    );

  const total = (severity: Severity) => all.filter(({ finding }) => finding.severity === severity).length;
  tell(
    `${(['error', 'warning', 'hint'] as const).map((severity) => count(total(severity), severity)).join(', ')}.`,
  );
  return total('error') + total('warning') > 0 ? EXIT.faults : EXIT.success;
}

/** One fix at a time, each on a new scan, since a fix moves the code under the next and may settle it. */
async function applyFixes(
  workspace: FolderWorkspace,
  toReport: (patterns: DetectedPattern[]) => DetectedPattern[],
) {
  const tried = new Set<string>();
  const keyOf = ({ place, name }: DetectedPattern, code: string) => JSON.stringify([place.path, name, code]);
  for (;;) {
    const [next] = toReport(await workspace.findPatterns()).flatMap((pattern) =>
      pattern.findings.flatMap((finding) =>
        finding.fix && !tried.has(keyOf(pattern, finding.code)) ? { pattern, finding } : [],
      ),
    );
    if (!next) return;
    const { pattern, finding } = next;
    const job = { state: workspace.state, pattern, findingCode: finding.code };
    const { plan } = await workspace.call(`Fixing ${pattern.name}`, 'planFix', job);
    const what = `${finding.code} in ${pattern.name} (${placeText(finding.place ?? pattern.place)})`;
    tried.add(keyOf(pattern, finding.code));
    if (plan.status === 'ready') writeAll(plan.changes.map(versionsOf));
    tell(`${plan.status === 'ready' ? 'Fixed' : 'Cannot fix'} ${what}`);
    for (const note of plan.status === 'ready' ? plan.warnings : plan.reasons)
      tell(`  ${noteLines('note', note)}`);
  }
}
