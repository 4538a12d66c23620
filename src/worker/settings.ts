// From the user's settings to what the workers take. The editor and the command line read the same ones.
import type { Exclusions, Severities, SiblingRule } from '../patterns/model';
import type { ScanJob } from './protocol';

const EXCLUSION_SETTINGS = ['files.exclude', 'search.exclude', 'patternRefactor.explorer.exclude'];
const RULES_SETTING = 'patternRefactor.rules';

/** A change of any of these changes what a scan finds. */
export const SCAN_SETTINGS = [RULES_SETTING, ...EXCLUSION_SETTINGS];

const DEFAULT_MEMORY_MB = 2048;
const LEAST_MEMORY_MB = 64;
/** Under Electron, all threads of the extension host share one heap of 4 GB, and filling it ends every extension. */
export const MOST_MEMORY_MB = 3072;

export function memoryCapFrom(megabytes?: unknown): number {
  return typeof megabytes === 'number'
    ? Math.min(Math.max(megabytes, LEAST_MEMORY_MB), MOST_MEMORY_MB)
    : DEFAULT_MEMORY_MB;
}

type GlobEntry = [glob: string, value: boolean | { when?: unknown } | null];

/** The entries of a setting such as `files.exclude`. A plain list of globs turns them all on. */
export function globEntriesIn(globs: unknown): GlobEntry[] {
  const entries = Array.isArray(globs)
    ? globs.map((glob: string): GlobEntry => [glob, true])
    : typeof globs === 'object'
      ? (Object.entries(globs ?? {}) as GlobEntry[])
      : [];
  return entries.filter(([glob]) => typeof glob === 'string' && glob !== '');
}

/** `read` gives a setting's value in a workspace folder, or with none in the whole workspace. */
export function scanSettingsFrom(
  roots: string[],
  read: (setting: string, root?: string) => unknown,
): Pick<ScanJob, 'exclusions' | 'siblingRules' | 'severities'> {
  const exclusions: Exclusions = {};
  const siblingRules: SiblingRule[] = [];
  for (const root of roots) {
    const globs: string[] = (exclusions[root] = []);
    for (const [glob, value] of EXCLUSION_SETTINGS.flatMap((setting) => globEntriesIn(read(setting, root)))) {
      if (value === true) globs.push(glob);
      else if (value && typeof value.when === 'string')
        siblingRules.push({ root, glob, sibling: value.when });
    }
  }
  return { exclusions, siblingRules, severities: { ...(read(RULES_SETTING) as Severities) } };
}
