// const own = new A();  beside  A.getInstance()
import { saysInstance } from '../patterns/vocabulary';
import { allUsesOf, productionUsesOf, type InstanceUse } from '../analysis/dependencies/instance-uses';
import type { Survey } from '../analysis/dependencies/survey';
import type { Entry } from '../patterns/join/entries';
import type { Rule } from './rule';

/** The forms that promise something which a `new` of the class breaks. */
const BYPASSABLE = /^(?:singleton (?:lazy|eager|async|global|accessor|di)|multiton .*|pool self)$/;

export const bypassed: Rule = {
  code: 'bypassed',
  severity: 'warning',
  title: 'Constructed directly',
  meaning: 'Production code calls `new` and goes around the accessor, the container or the pool',
  message: (name) =>
    `This constructs a second ${name}, which shares nothing with the others. Use the shared one.`,
  review: (entry, survey) =>
    bypassesOf(survey, entry).map(({ mention }) => ({
      place: survey.placeOf(mention),
      related: [{ message: `${entry.name} is declared here.`, place: entry.place }],
    })),
};

export function bypassesOf(survey: Survey, entry: Entry): InstanceUse[] {
  return productionUsesOf(survey, entry).filter((use) => isBypass(survey, use));
}

/** A test that makes its own instance goes around nothing. */
export function isBypass(survey: Survey, { entry, mention: { kind, target, path } }: InstanceUse): boolean {
  return (
    kind === 'new' &&
    target.definition === entry.definition &&
    target.members.length === 0 &&
    !entry.allowsNew &&
    !isInterned(survey, entry) &&
    BYPASSABLE.test(`${entry.pattern} ${entry.form}`) &&
    !survey.isTest(path)
  );
}

/** A class of values that has a cache of common ones is constructed freely. */
function isInterned(survey: Survey, entry: Entry): boolean {
  if (entry.pattern !== 'multiton' || entry.sightings[0].accessors.some(saysInstance)) return false;
  return (
    allUsesOf(survey, entry).filter(
      ({ mention, isMaking }) => mention.kind === 'new' && !isMaking && !survey.isTest(mention.path),
    ).length > 2
  );
}
