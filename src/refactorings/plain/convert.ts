import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { looseType } from '../dismantling/types';
import { codeOf } from '../../patterns/parts/accessor';
import { idiomsOf } from '../../analysis/tests/singleton-idioms';
import { existingSingletonOf, type ExistingSingleton } from '../../patterns/parts/singleton';
import { typeParametersOf } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { redirectCallers } from './callers';
import { openClass, withoutTest } from './constructor';
import { declareInstance } from './declaration';
import { gatherFacts } from './facts';
import { withWidenedRereads } from './narrowing';
import { retypeQueries, type Site } from './sites';
import { adaptTests } from './test-idioms';
import { warningsOf } from './warnings';
import { explainObstacle, whyNotPlain } from './obstacles';
import { slotOutsideClass } from '../dismantling/global-slot';
import { codeOfMaking } from '../dismantling/making';
import { redeclare } from './declaration-file';
import { PLAIN_NOTES } from './notes';
import type { Refactoring } from '../refactoring';

export const plain: Refactoring = {
  obstacle: whyNotPlain,
  explain: explainObstacle,
  drafts: toPlainClass,
  notes: PLAIN_NOTES,
};

/** `Config.getInstance()` becomes `config`, one exported instance of an ordinary class. */
function* toPlainClass(whole: Subject, options: Options): Iterable<Draft> {
  const idioms = whole.inTests ? idiomsOf(whole, existingSingletonOf(whole.node)!) : [];
  const subject = { ...whole, uses: whole.uses.filter((use) => !idioms.some((idiom) => idiom.use === use)) };
  const facts = gatherFacts(subject, options);
  const tests = adaptTests(whole, facts, idioms);
  const { singleton, making, parts, members, moved, isSetUpInside, instance, after, firstRun, slotUses } =
    facts;
  const { store } = singleton;
  const removal = {
    members: [...members, ...parts.guards, ...(firstRun?.dropped ?? [])],
    declarations: [...parts.declarations, ...facts.emptyings],
    moved: [
      ...codeOfMaking(making),
      ...facts.defaults,
      ...(slotUses.length > 0 ? [store.target!, ...store.locals, ...store.supports] : []),
    ],
  };
  const opened = {
    edits: openClass(subject, members, parts.guards, isSetUpInside ? moved.after('this') : []),
  };
  const rest = combine({
    edits: [...retypeQueries(subject, singleton), ...redeclare(subject, members, instance.name)],
    warnings: warningsOf(subject, facts),
    alsoCheck: [...new Set(subject.uses.map((use) => use.node.getSourceFile()))],
  });
  // Code that finds the instance on the global object still does.
  const published = slotUses.length > 0 ? [`${slotOutsideClass(store)} = ${instance.name};`] : [];
  const setUp = isSetUpInside ? [] : moved.after(instance.name);
  const outside = {
    ...moved,
    after: () => (making.isStoredFirst ? [...published, ...setUp] : [...setUp, ...published]),
  };
  function* draftsFor(sites: Site[]) {
    const callers = redirectCallers(subject, [...sites, ...tests.sites], instance, removal);
    for (const type of typesFor(subject, singleton)) {
      const edits = declareInstance(subject, singleton, { ...instance, making: outside, type, after });
      const draft = combine(opened, { edits }, callers, rest, tests);
      yield firstRun ? { ...draft, edits: withoutTest(firstRun, draft.edits) } : draft;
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
function typesFor(subject: Subject, { accessor, store }: ExistingSingleton): (string | undefined)[] {
  const { name, self, program, style } = subject;
  if (style.javascript) return [undefined];
  const mustBeWritten = program.getCompilerOptions().isolatedDeclarations === true;
  if (typeParametersOf(subject).length > 0)
    return [...(mustBeWritten ? [] : [undefined]), looseType(subject)];
  const code = accessor && codeOf(accessor);
  const returned = code?.typeParameters ? undefined : presentType(code ? code.type : store.declaration?.type);
  const inferred = mustBeWritten ? name : undefined;
  return returned === undefined || returned === self ? [inferred] : [returned, inferred];
}

/** Without its `| undefined` or `| null`. */
function presentType(type: ts.TypeNode | undefined): string | undefined {
  const members = type && ts.isUnionTypeNode(type) ? type.types : type ? [type] : [];
  const present = members
    .map((member) => member.getText())
    .filter((text) => !/^(?:null|undefined)$/.test(text));
  return present.join(' | ') || undefined;
}
