import { Codebase } from '../../patterns/join/codebase';
import { listEntries } from '../../patterns/join/entries';
import type { FileFacts, Target } from '../../patterns/join/facts';
import type { DetectedPattern, Severities } from '../../patterns/model';
import { readText } from '../../project/disk';
import { openProject } from '../../project/project';
import { statOf } from '../../project/workspace/file-system';
import { Workspace } from '../../project/workspace/workspace';
import { forgetNodes, memoize } from '../../syntax/memoize';
import { kindOf } from '../../syntax/paths';
import { placeIn } from '../../syntax/positions';
import { patternsIn } from './findings';
import { parseForScan, scanFile } from './scan-file';

/** A check follows each pause in typing, so it reads only so much. */
const MOST_FILES = 60;
const LARGEST_IMPORT = 300_000;

const saved = new Map<string, { stamp: number; facts?: FileFacts }>();

/** A file's patterns, and others that have findings in it. It reads the modules that the file imports, and walks no folder. */
export function checkFile(path: string, text: string, severities?: Severities): DetectedPattern[] {
  const own = scanFile(path, text);
  if (!own) return [];
  const project = openProject(new Workspace(), () => {});
  const codebase = new Codebase((specifier, importer) => project.resolve(specifier, importer));
  const files = new Map([[path, own]]);
  for (const [importer, facts] of files) {
    // Of an imported module, only what it passes on.
    const targets = facts === own ? facts.targets : facts.exports.map(([, target]) => target);
    for (const specifier of new Set([...specifiersOf(targets), ...facts.starExports])) {
      const imported = files.size < MOST_FILES ? codebase.moduleOf(specifier, importer) : undefined;
      const known = imported && !files.has(imported) && savedFactsOf(imported);
      if (known) files.set(imported, known);
    }
  }
  codebase.update(files, () => {});

  const textOf = memoize((file: string) => (file === path ? text : (readText(file) ?? '')));
  const patterns = patternsIn(
    {
      codebase,
      entries: listEntries(codebase, { lists: () => true, counts: () => true }),
      isTest: () => false,
      isExcluded: () => false,
      textOf,
      placeOf: (span) => placeIn(span.path, textOf(span.path), span),
      syntaxOf: memoize((file: string) => parseForScan(file, textOf(file))),
    },
    severities,
  );
  forgetNodes();
  return patterns
    .map((found) => ({ ...found, findings: found.findings.filter(({ place }) => place?.path === path) }))
    .filter(({ place, findings }) => place.path === path || findings.length > 0);
}

function specifiersOf(targets: Target[]): string[] {
  return targets.flatMap((target) => ('specifier' in target && target.specifier) || []);
}

function savedFactsOf(path: string): FileFacts | undefined {
  const stats = kindOf(path) === 'script' && !path.includes('/node_modules/') ? statOf(path) : undefined;
  if (!stats || stats.size > LARGEST_IMPORT) return undefined;
  if (saved.get(path)?.stamp !== stats.mtimeMs)
    saved.set(path, { stamp: stats.mtimeMs, facts: scanFile(path, readText(path) ?? '') });
  return saved.get(path)!.facts;
}
