// The calls in production code that take an object from a pool or give one back.
import type { LinkedMention } from '../../patterns/join/codebase';
import type { Entry } from '../../patterns/join/entries';
import { accessOf } from '../../patterns/syntax/accesses';
import { declarationOf, valuesOf } from '../../patterns/syntax/bindings';
import { allIn, lastName, methodCallOf } from '../../patterns/syntax/nodes';
import { writesTo } from '../../patterns/syntax/writes';
import { chainRootOf, unwrap } from '../../syntax/expressions';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import { ts } from '../../syntax/typescript';
import { allUsesOf, productionUsesOf, variableGivenBy } from './instance-uses';
import type { Survey } from './survey';

export interface PoolCalls {
  acquisitions: ts.CallExpression[];
  releases: { call: ts.CallExpression; object: ts.Node }[];
  /** The methods with which an object gives itself back. */
  releasingMethods: Set<string>;
}

const callsByEntry = memoize(
  (survey: Survey) => memoize((entry: Entry) => findCalls(survey, entry)),
  new WeakMap(),
);

export function poolCallsOf(survey: Survey, entry: Entry): PoolCalls {
  return callsByEntry(survey)(entry);
}

function findCalls(survey: Survey, entry: Entry): PoolCalls {
  const lenders = new Set(entry.sightings.flatMap(({ accessors }) => accessors));
  const releasers = new Set(entry.sightings.flatMap((sighting) => sighting.releasers));
  const releasingMethods = new Set(entry.form === 'self' ? releasers : []);
  for (const { mention, isOwn } of allUsesOf(survey, entry))
    if (isOwn && releasers.has(mention.target.members.at(-1)!) && entry.form === 'self')
      releasingMethods.add(mention.unit.member.replace('prototype.', ''));

  const direct = productionUsesOf(survey, entry).map(({ mention }) => mention);
  const throughVariables = direct
    .flatMap((mention) => (isNewPool(mention, lenders) && variableGivenBy(survey, mention)) || [])
    .flatMap((variable) => survey.codebase.mentionsOf(variable))
    .filter(({ path }) => !survey.isTest(path) && !survey.isExcluded(path));

  const found: PoolCalls = { acquisitions: [], releases: [], releasingMethods };
  for (const [path, mentions] of groupBy([...direct, ...throughVariables], (mention) => mention.path)) {
    const file = survey.syntaxOf(path);
    const starts = new Set(mentions.map(({ start }) => start));
    const isMentioned = (node: ts.Expression) => starts.has(chainRootOf(node).getStart());
    for (const call of file ? allIn(file, ts.isCallExpression) : []) {
      const name = lastName(call.expression);
      const receiver = methodCallOf(call)?.receiver;
      const isLender = lenders.has(name);
      if (!isLender && !releasers.has(name) && !releasingMethods.has(name)) continue;
      const isOnPool =
        isMentioned(call.expression) ||
        (entry.form === 'generic' &&
          !!receiver &&
          valuesIn(receiver).some(
            (value) =>
              ts.isCallOrNewExpression(value) &&
              isMentioned(value.expression) &&
              !lenders.has(lastName(value.expression)),
          ));
      const object = isOnPool
        ? call.arguments[0]
        : releasingMethods.has(name) && call.arguments.length === 0 && receiver;
      if (isLender && isOnPool) found.acquisitions.push(call);
      else if (!isLender && object) found.releases.push({ call, object: unwrap(object) });
    }
  }
  return found;
}

function isNewPool({ kind, target }: LinkedMention, lenders: Set<string>): boolean {
  return (
    (kind === 'new' || kind === 'call') && target.members.length === 0 && !lenders.has(target.definition.name)
  );
}

/** What a variable or a field is given. */
function valuesIn(holder: ts.Node): ts.Node[] {
  const variable = declarationOf(holder);
  const slot = accessOf(holder)?.slot;
  return [
    ...(variable ? valuesOf(variable) : []),
    ...(slot ? writesTo(slot).map(({ value }) => value) : []),
  ].map((value) => unwrap(value));
}
