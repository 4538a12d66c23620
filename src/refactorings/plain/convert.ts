import { combine, type Draft } from '../draft';
import { looseType } from '../dismantling/types';
import { codeOf } from '../../patterns/parts/accessor';
import { existingSingletonOf, type ExistingSingleton } from '../../patterns/parts/singleton';
import { typeParametersOf } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { redirectCallers } from './callers';
import { openClass } from './constructor';
import { declareInstance } from './declaration';
import { gatherFacts } from './facts';
import { withWidenedRereads } from './narrowing';
import { retypeQueries, type Site } from './sites';
import { warningsOf } from './warnings';
import { obstacleAt, whyNoInstances } from '../obstacles';
import { PLAIN_NOTES } from './notes';
import type { Refactoring } from '../refactoring';

export const plain: Refactoring = {
  obstacle: (node) =>
    whyNoInstances(node) ??
    (existingSingletonOf(node)
      ? undefined
      : obstacleAt(node, 'not-a-singleton', 'is not a singleton with a static accessor or field.')),
  drafts: toPlainClass,
  notes: PLAIN_NOTES,
};

/** `Config.getInstance()` becomes `config`, one exported instance of an ordinary class. */
function* toPlainClass(subject: Subject): Iterable<Draft> {
  const facts = gatherFacts(subject);
  const { singleton, making, parts, members, moved, isSetUpInside, instance, after } = facts;
  const removal = {
    members: [...members, ...parts.guards],
    declarations: parts.declarations,
    moved: [...making.before, making.value, ...making.after, ...facts.defaults],
  };
  const opened = {
    edits: openClass(subject, members, parts.guards, isSetUpInside ? moved.after('this') : []),
  };
  const rest = combine({
    edits: retypeQueries(subject, singleton),
    warnings: warningsOf(subject, facts),
    alsoCheck: [...new Set(subject.uses.map((use) => use.node.getSourceFile()))],
  });
  const outside = isSetUpInside ? { ...moved, after: () => [] } : moved;
  function* draftsFor(sites: Site[]) {
    const callers = redirectCallers(subject, sites, instance, removal);
    for (const type of typesFor(subject, singleton)) {
      const edits = declareInstance(subject, singleton, { ...instance, making: outside, type, after });
      yield combine(opened, { edits }, callers, rest);
    }
  }
  yield* draftsFor(facts.callers);
  const widened = withWidenedRereads(subject, facts.callers);
  if (widened) yield* draftsFor(widened);
}

/**
 * The types to declare the instance with, best first. An interface that the accessor returned is kept. Callers of a
 * generic accessor may each have had a type of their own inferred.
 */
function typesFor(subject: Subject, { accessor }: ExistingSingleton): (string | undefined)[] {
  const { name, self, program, style } = subject;
  if (style.javascript) return [undefined];
  const mustBeWritten = program.getCompilerOptions().isolatedDeclarations === true;
  if (typeParametersOf(subject).length > 0)
    return [...(mustBeWritten ? [] : [undefined]), looseType(subject)];
  const code = accessor && codeOf(accessor);
  const returned = code?.typeParameters ? undefined : code?.type?.getText();
  const inferred = mustBeWritten ? name : undefined;
  return returned === undefined || returned === self ? [inferred] : [returned, inferred];
}
