import { productionUsesOf } from '../../analysis/dependencies/instance-uses';
import type { Survey } from '../../analysis/dependencies/survey';
import type { Codebase } from '../../patterns/join/codebase';
import type { Entry } from '../../patterns/join/entries';
import type { DetectedPattern, Finding, Severities } from '../../patterns/model';
import { RULES } from '../../rules/all';
import type { Evidence, Rule } from '../../rules/rule';

/** Every pattern, with its findings and its number of users. */
export function patternsIn(survey: Survey, severities: Severities = {}): DetectedPattern[] {
  return survey.entries.map((entry) => ({
    ...describe(
      survey.codebase,
      entry,
      severities,
      (rule, checked) => rule.review?.(entry, survey, checked) ?? checked,
    ),
    users: new Set(
      productionUsesOf(survey, entry).map(({ mention }) => `${mention.unit.owner} ${mention.path}`),
    ).size,
  }));
}

/** What can be said of a pattern while other files are unread: no users, and no finding that they have a say in. */
export function describeEarly(
  codebase: Codebase,
  entry: Entry,
  severities: Severities = {},
): DetectedPattern {
  return describe(codebase, entry, severities, (rule, checked) => (rule.review ? [] : checked));
}

function describe(
  codebase: Codebase,
  { pattern, form, name, place, definition, sightings: [{ faults, conversions }] }: Entry,
  severities: Severities,
  review: (rule: Rule, checked: Evidence[]) => Evidence[],
): DetectedPattern {
  const findings = RULES.flatMap((rule) => {
    const setting = severities[rule.code];
    if (setting === 'off') return [];
    const chosen = setting === 'error' || setting === 'warning' || setting === 'hint' ? setting : undefined;
    return review(
      rule,
      faults.filter(({ code }) => code === rule.code),
    )
      .filter((evidence) => !isSilenced(codebase, rule, evidence))
      .map((evidence) => findingOf(rule, name, { ...evidence, severity: chosen ?? evidence.severity }));
  });
  return {
    pattern,
    form,
    name,
    place,
    isClass: definition.kind === 'class',
    findings,
    ...(conversions && { conversions }),
  };
}

function isSilenced({ files }: Codebase, { code }: Rule, { place }: Evidence): boolean {
  return files
    .get(place.path)!
    .silenced.some(
      ({ line, codes }) => line === place.from.line && (codes.length === 0 || codes.includes(code)),
    );
}

function findingOf(
  { code, title, meaning, message, fix, ...rule }: Rule,
  name: string,
  evidence: Evidence,
): Finding {
  const { place, severity = rule.severity, detail, related, isFixable } = evidence;
  return {
    code,
    severity,
    title,
    meaning,
    message: message(name, detail),
    place,
    ...(related && { related: related.map((note) => ({ code, ...note })) }),
    ...(isFixable && fix && { fix: fix.id, fixTitle: fix.title }),
  };
}
