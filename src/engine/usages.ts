import { posix } from 'node:path';
import { allUsesOf, partsOf, usesOf } from '../analysis/dependencies/instance-uses';
import type { Survey } from '../analysis/dependencies/survey';
import type { LinkedMention } from '../patterns/join/codebase';
import type { Entry } from '../patterns/join/entries';
import type { PatternKey, Usage } from '../patterns/model';
import { isBypass } from '../rules/bypassed';
import type { Place } from '../syntax/model';

const PREVIEW_LENGTH = 200;
/** A narrow view shows some 30 characters, and the use must be among them. */
const LONGEST_LEAD = 16;

/** Who uses a pattern: its class, or its instance by whatever name. Imports and its own code do not count. */
export function findUsages(survey: Survey, key: PatternKey): Usage[] {
  const entry = entryOf(survey, key);
  return (entry ? usesOf(survey, entry) : [])
    .map((use): Usage => {
      const place = survey.placeOf(use.mention);
      return {
        place,
        preview: previewOf(survey.textOf(place.path), place),
        user: userOf(survey, use.mention),
        inTest: survey.isTest(place.path),
        inTemplate: use.mention.kind === 'template',
        bypasses: isBypass(survey, use),
      };
    })
    .sort((a, b) => a.place.path.localeCompare(b.place.path) || a.place.start - b.place.start);
}

/** The file may have been edited since the pattern was listed, so the nearest of its name is meant. */
function entryOf({ entries }: Survey, { pattern, name, place }: PatternKey): Entry | undefined {
  const distance = (entry: Entry) => Math.abs(entry.place.from.line - place.from.line);
  return entries
    .filter((entry) => entry.pattern === pattern && entry.name === name && entry.place.path === place.path)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** The class or function that has a mention, or else the file. */
export function userOf({ codebase }: Survey, mention: LinkedMention): string {
  const name = codebase.ownerOf(mention)?.name ?? 'default';
  return name === 'default' ? posix.basename(mention.path) : name;
}

function previewOf(text: string, { start, from }: Place): string {
  const lead = text.slice(start - Math.min(from.character, PREVIEW_LENGTH), start).trimStart();
  const shown = lead.length <= LONGEST_LEAD ? lead : `…${lead.slice(-LONGEST_LEAD).replace(/^\S*\s*/, '')}`;
  return (shown + text.slice(start, start + PREVIEW_LENGTH).split(/[\r\n]/)[0]).trimEnd();
}

/** The pattern that the code at an offset uses or declares: `Config`, or the `get` of `Config.get()`. */
export function patternAt(survey: Survey, path: string, offset: number): PatternKey | undefined {
  if (!survey.codebase.files.has(path)) return undefined;
  const text = survey.textOf(path);
  const reaches = ({ start, end }: { start: number; end: number }) =>
    start <= offset && (offset <= end || /^(?:[?!]?\.[\w$#]*)+$/.test(text.slice(end, offset)));
  const { definitions } = survey.codebase.files.get(path)!;
  const entry = survey.entries.find(
    (candidate) =>
      allUsesOf(survey, candidate).some(({ mention }) => mention.path === path && reaches(mention)) ||
      [candidate.definition, ...partsOf(survey, candidate)].some(
        (part) => definitions.includes(part) && reaches(part),
      ),
  );
  return entry && { pattern: entry.pattern, name: entry.name, place: entry.place };
}
