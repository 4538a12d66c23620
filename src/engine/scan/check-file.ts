import { Codebase } from '../../patterns/join/codebase';
import { listEntries } from '../../patterns/join/entries';
import type { DetectedPattern, Severities } from '../../patterns/model';
import { placeIn } from '../../syntax/positions';
import { patternsIn } from './findings';
import { parseForScan, scanFile } from './scan-file';

/** The patterns and findings of a file, as if it were the whole workspace. It reads nothing else. */
export function checkFile(path: string, text: string, severities?: Severities): DetectedPattern[] {
  const facts = scanFile(path, text);
  if (!facts?.sightings.length) return [];
  const codebase = new Codebase(() => undefined);
  codebase.update(new Map([[path, facts]]), () => {});
  let tree: ReturnType<typeof parseForScan>;
  return patternsIn(
    {
      codebase,
      entries: listEntries(codebase, { lists: () => true, counts: () => true }),
      isTest: () => false,
      isExcluded: () => false,
      textOf: () => text,
      placeOf: (span) => placeIn(path, text, span),
      syntaxOf: () => (tree ??= parseForScan(path, text)),
    },
    severities,
  );
}
