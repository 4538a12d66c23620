// const own = new A();  beside  A.getInstance()
import { saysInstance } from '../patterns/vocabulary';
import {
  allUsesOf,
  productionUsesOf,
  variableGivenBy,
  type InstanceUse,
} from '../analysis/dependencies/instance-uses';
import type { Survey } from '../analysis/dependencies/survey';
import type { Entry } from '../patterns/join/entries';
import { hasBase, hasOpenConstructor } from '../patterns/syntax/class-traits';
import { memberAround } from '../patterns/syntax/classes';
import { isThisValue } from '../patterns/syntax/nodes';
import { writesIn } from '../patterns/syntax/writes';
import { isStatic } from '../syntax/declarations';
import { chainRootOf, isStep } from '../syntax/expressions';
import { subtreeOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { isWrittenOut, nodeAround, runsApart } from './callers';
import type { Rule } from './rule';

/** The forms that promise something which a `new` of the class breaks. */
const BYPASSABLE = /^(?:singleton (?:lazy|eager|async|global|accessor|di)|multiton .*|pool self)$/;

/** A class that is constructed in more places than this is meant to be constructed. */
const MOST_STRAYS = 3;

export const bypassed: Rule = {
  code: 'bypassed',
  severity: 'warning',
  title: 'Constructed directly',
  meaning:
    'Production code calls `new` and goes around the accessor, the container or the pool. A hint if the second object looks intended',
  message: (name) =>
    `This constructs a second ${name}, which shares nothing with the others. Use the shared one.`,
  review: (entry, survey) =>
    bypassesOf(survey, entry).map((use) => ({
      place: survey.placeOf(use.mention),
      severity: looksIntended(survey, use) ? 'hint' : undefined,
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

/** A second object that splits no state, or is meant to differ from the shared one. */
export function looksIntended(survey: Survey, use: InstanceUse): boolean {
  const { entry, mention } = use;
  if (runsApart(mention.path, entry)) return true;
  const owner = nodeAround(survey, entry.place, ts.isClassLike);
  if (entry.pattern !== 'singleton' || (owner && !hasOpenConstructor(owner))) return false;
  const [{ storesThis, field = '', accessors }] = entry.sightings;
  // The new object takes the place of the shared one, or that is only a default.
  if (storesThis || /default|fallback/i.test([field, ...accessors].join())) return true;
  if (bypassesOf(survey, entry).length > MOST_STRAYS) return true;
  // A free function or a container only offers an instance. The class itself promises nothing.
  const isOffered = entry.form === 'accessor' || entry.form === 'di';
  // A class with few methods may not have got its state yet. One with many and no state is a set of functions.
  const methods =
    owner?.members.filter((member) => ts.isMethodDeclaration(member) && !isStatic(member)) ?? [];
  if (owner && (isOffered || methods.length > 2) && !hasState(owner)) return true;
  // Where nothing calls the accessor, an object that is wired up or kept by a module in its place is the only one.
  const replacesAccessor =
    entry.form === 'accessor' || mention.hasArguments || variableGivenBy(survey, mention) !== undefined;
  if (replacesAccessor && !productionUsesOf(survey, entry).some(({ taken }) => taken)) return true;
  return hasOwnSettings(survey, use);
}

/** It changes a field, or makes or starts something as it is constructed. */
function hasState(owner: ts.ClassLikeDeclaration): boolean {
  const isSetUp = (node: ts.Node) => {
    const member = memberAround(node);
    return !!member && !member.isStatic && (member.isConstructor || ts.isPropertyDeclaration(member.node));
  };
  return (
    hasBase(owner) ||
    subtreeOf(owner).some((node) =>
      isStep(node) ? isThisValue(chainRootOf(node.operand)) : ts.isCallOrNewExpression(node) && isSetUp(node),
    ) ||
    writesIn(owner.getSourceFile()).some(
      ({ slot, node }) => slot.kind === 'field' && slot.home === owner && !isSetUp(node),
    )
  );
}

/** `new Logger({ prefix: 'db' })`, or any argument where the shared instance gets none. */
function hasOwnSettings(survey: Survey, { entry, mention }: InstanceUse): boolean {
  if (!mention.hasArguments) return false;
  const isSharedGivenAny = allUsesOf(survey, entry).some(
    (use) => use.isMaking && use.mention.kind === 'new' && use.mention.hasArguments,
  );
  return (
    !isSharedGivenAny || !!nodeAround(survey, mention, ts.isNewExpression)?.arguments?.some(isWrittenOut)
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
