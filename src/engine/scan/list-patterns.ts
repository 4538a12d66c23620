import { groupBy } from '../../syntax/group-by';
import type { Project } from '../../project/project';
import { idOf, joinClasses } from '../../patterns/join/classes';
import type { Declared } from '../../patterns/join/module-facts';
import type { DetectedPattern, Pattern } from '../../patterns/model';
import { RULES } from '../../rules/all';
import type { FileFacts, SightingFacts } from './scan-file';

const ORDER: Pattern[] = ['singleton', 'multiton', 'pool', 'factory', 'marker', 'locator'];

/** Settles the sightings of all files: one entry a declaration and pattern, singletons first. */
export function listPatterns(project: Project, files: Map<string, FileFacts>): DetectedPattern[] {
  const classes = joinClasses(project, files);

  function subjectOf(
    { target, declared, maxConstructions, form }: SightingFacts,
    path: string,
  ): Declared | undefined {
    const resolved = target && classes.resolve(target, path);
    const subject = resolved ?? declared;
    if (!subject || maxConstructions === undefined || (target && !resolved)) return subject;
    // A test that makes its own instance does not undo an accessor. `module` has nothing but the count to go by.
    const counts = (other: string) => form === 'module' || other === path || !project.workspace.isTest(other);
    let count = 0;
    return classes.constructionsOf(subject).some((other) => counts(other) && ++count > maxConstructions)
      ? undefined
      : subject;
  }

  const settled = [...files].flatMap(([path, { sightings }]) =>
    sightings.flatMap((sighting) => {
      const subject = subjectOf(sighting, path);
      return subject ? [{ sighting, subject }] : [];
    }),
  );
  const groups = groupBy(settled, ({ sighting, subject }) => `${sighting.pattern} ${idOf(subject)}`);
  return [...groups.values()]
    .map((group) => group.reduce((best, other) => (other.sighting.rank < best.sighting.rank ? other : best)))
    .map(({ sighting, subject }) => describe(sighting, subject))
    .sort(
      (a, b) =>
        ORDER.indexOf(a.pattern) - ORDER.indexOf(b.pattern) ||
        compare(a.place.path, b.place.path) ||
        a.place.start - b.place.start,
    );
}

function describe(
  { pattern, form, faults, handles, allowsNew, conversions, target, declared }: SightingFacts,
  subject: Declared,
): DetectedPattern {
  const findings = faults.map(({ code, place, isFixable }) => {
    const { severity, title, message, fix } = RULES.find((rule) => rule.code === code)!;
    return {
      code,
      severity,
      title,
      message: message(subject.name),
      place,
      ...(isFixable && fix && { fix: fix.id, fixTitle: fix.title }),
    };
  });
  const standsIn = target !== undefined && subject === declared;
  return {
    pattern,
    form,
    ...subject,
    findings,
    ...(handles.length > 0 && { handles }),
    ...(conversions && { conversions }),
    ...((allowsNew || standsIn) && { allowsNew: true }),
  };
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
