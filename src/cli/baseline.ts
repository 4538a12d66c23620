import { existsSync, readFileSync } from 'node:fs';
import type { DetectedPattern, Finding } from '../patterns/model';
import { decode } from '../project/workspace/decode';
import { CommandError } from './command';
import { relativePath } from './terminal';
import { writeAll } from './write-files';

const VERSION = 1;

/** An entry has no line number, so it survives code that moves within its file. One that repeats is listed again. */
interface Baseline {
  version: number;
  singletons: { file: string; name: string }[];
  findings: { file: string; name: string; code: string }[];
}

const FIELDS = { singletons: ['file', 'name'], findings: ['file', 'name', 'code'] } as const;

type Entry = Partial<Baseline['findings'][number]>;

const keyOf = ({ file, name, code }: Entry) => JSON.stringify([file, name, code]);

const singletonEntry = (root: string, { place, name }: DetectedPattern) => ({
  file: relativePath(root, place.path),
  name,
});

const findingEntry = (root: string, { place, name }: DetectedPattern, finding: Finding) => ({
  file: relativePath(root, (finding.place ?? place).path),
  name,
  code: finding.code,
});

const NEW_SINGLETON = {
  code: 'new-singleton',
  severity: 'warning',
  title: 'New singleton',
  meaning: 'A singleton that the baseline does not list',
} as const;

/** Takes out the findings that a baseline knows, and adds one for each singleton that it does not. */
export function beyondBaseline(
  root: string,
  patterns: DetectedPattern[],
  baseline: Baseline,
): DetectedPattern[] {
  const allowances = new Map<string, number>();
  for (const key of [...baseline.singletons, ...baseline.findings].map(keyOf))
    allowances.set(key, (allowances.get(key) ?? 0) + 1);
  const isNew = (entry: Entry) => {
    const left = allowances.get(keyOf(entry)) ?? 0;
    allowances.set(keyOf(entry), left - 1);
    return left <= 0;
  };
  return patterns.map((found) => {
    const findings = found.findings.filter((finding) => isNew(findingEntry(root, found, finding)));
    if (found.pattern === 'singleton' && isNew(singletonEntry(root, found))) {
      const message = `${found.name} is a singleton that the baseline lacks. Pass the instance to its users, or accept it with --update-baseline.`;
      findings.unshift({ ...NEW_SINGLETON, message, place: found.place });
    }
    return { ...found, findings };
  });
}

export function baselineOf(root: string, patterns: DetectedPattern[]): Baseline {
  // By code unit, which no locale changes.
  const sorted = <T extends Entry>(entries: T[]) =>
    entries.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  return {
    version: VERSION,
    singletons: sorted(
      patterns.filter(({ pattern }) => pattern === 'singleton').map((found) => singletonEntry(root, found)),
    ),
    findings: sorted(
      patterns.flatMap((found) => found.findings.map((finding) => findingEntry(root, found, finding))),
    ),
  };
}

/** Undefined if there is no such file. */
export function readBaseline(path: string): Baseline | undefined {
  if (!existsSync(path)) return undefined;
  const broken = (why: string) =>
    new CommandError(
      `The baseline ${path} is broken: ${why}. Mend it, or delete it and run with --update-baseline.`,
    );
  const { text } = decode(readFileSync(path));
  let stored: Partial<Baseline> | null;
  try {
    stored = JSON.parse(text) as typeof stored;
  } catch (error) {
    throw broken((error as Error).message);
  }
  const version = stored?.version;
  if (typeof version === 'number' && version > VERSION)
    throw new CommandError(
      `The baseline ${path} has version ${version}, from a newer release. Upgrade pattern-refactor.`,
    );
  if (!stored || version !== VERSION) throw broken(`it lacks "version": ${VERSION}`);
  for (const [list, fields] of Object.entries(FIELDS)) {
    const entries: unknown = stored[list as keyof typeof FIELDS];
    const isWhole = (entry: Entry | null) => fields.every((field) => typeof entry?.[field] === 'string');
    if (!Array.isArray(entries) || !entries.every(isWhole))
      throw broken(`"${list}" must list objects with ${fields.join(', ')}`);
  }
  return stored as Baseline;
}

export function writeBaseline(path: string, baseline: Baseline): void {
  const before = existsSync(path) ? readFileSync(path) : undefined;
  writeAll([{ path, before, after: Buffer.from(`${JSON.stringify(baseline, null, 2)}\n`) }]);
}
