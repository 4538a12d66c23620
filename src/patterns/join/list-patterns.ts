import { groupBy } from '../../syntax/group-by';
import type { Project } from '../../project/project';
import type { Candidate, Declared, FileFacts } from '../facts';
import { FINDINGS } from '../../rules/codes';
import type { DetectedPattern, Pattern } from '../model';
import type { OnBroken } from '../unless-broken';
import { joinClasses } from './classes';

const ORDER: Pattern[] = ['singleton', 'multiton', 'pool', 'factory', 'marker', 'locator'];

/** Settles the candidates of all files: one entry a declaration and pattern, singletons first. */
export function listPatterns(
  project: Project,
  files: Map<string, FileFacts>,
  onBroken: OnBroken,
): DetectedPattern[] {
  const classes = joinClasses(project, files, onBroken);

  function subjectOf(
    { target, declared, maxConstructions, form }: Candidate,
    path: string,
  ): Declared | undefined {
    const resolved = target && classes.resolve(target, path);
    const subject = resolved ?? declared;
    if (!subject || maxConstructions === undefined || (target && !resolved)) return subject;
    // A test that makes its own instance does not undo an accessor. `module` has nothing but the count to go by.
    const counts = (other: string) => form === 'module' || other === path || !project.workspace.isTest(other);
    return classes.isConstructedMoreThan(maxConstructions, subject, counts) ? undefined : subject;
  }

  const settled = [...files].flatMap(([path, { candidates }]) =>
    candidates.flatMap((candidate) => {
      const subject = subjectOf(candidate, path);
      return subject ? [{ candidate, subject }] : [];
    }),
  );
  const groups = groupBy(
    settled,
    ({ candidate, subject: { place } }) => `${candidate.pattern} ${place.start} ${place.path}`,
  );
  return [...groups.values()]
    .map((group) =>
      group.reduce((best, other) => (other.candidate.rank < best.candidate.rank ? other : best)),
    )
    .map(({ candidate, subject }) => describe(candidate, subject))
    .sort(
      (a, b) =>
        ORDER.indexOf(a.pattern) - ORDER.indexOf(b.pattern) ||
        compare(a.place.path, b.place.path) ||
        a.place.start - b.place.start,
    );
}

function describe(
  { pattern, form, faults, handles, allowsNew, target, declared }: Candidate,
  subject: Declared,
): DetectedPattern {
  const findings = faults.map(({ code, place, isFixable }) => {
    const { explain, fixTitle } = FINDINGS[code];
    return { code, message: explain(subject.name), place, ...(isFixable && fixTitle ? { fixTitle } : {}) };
  });
  const standsIn = target !== undefined && subject === declared;
  return {
    pattern,
    form,
    ...subject,
    findings,
    ...(handles.length > 0 && { handles }),
    ...((allowsNew || standsIn) && { allowsNew: true }),
  };
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
