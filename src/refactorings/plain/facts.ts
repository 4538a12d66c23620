import { constructorOf } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { contains, siblingsOf, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Options } from '../model';
import { ownParameters } from '../construction/parameters';
import { dismantle, type Dismantling } from '../dismantling/dismantle';
import { foreignUsesOf } from '../dismantling/global-slot';
import { firstRunOf, type FirstRun } from '../dismantling/guards';
import { delegatingAccessors, sitesThrough } from './delegates';
import { unusedEmptyings } from './emptyings';
import { makingOf, type Making } from '../dismantling/making';
import { moveMaking, type MovedCode } from '../dismantling/moved-code';
import { codeOf } from '../../patterns/parts/accessor';
import { existingSingletonOf, type ExistingSingleton } from '../../patterns/parts/singleton';
import { agreedLiterals } from '../timing/fixed-arguments';
import { defaultsOf, reachOfMaking } from '../timing/making-reach';
import type { Reach } from '../../analysis/reach';
import type { Subject } from '../../analysis/subject';
import { classNameBeside } from './exports';
import { adoptableVariables, instanceNameFor, type Instance } from './instance-name';
import { lastNeededStatement, reachUpTo } from './placement';
import { placeOfSetUp } from './set-up';
import { sitesOf, type Site } from './sites';

/** All that has to be known, or refused, before a singleton is taken apart. */
export interface Facts {
  singleton: ExistingSingleton;
  making: Making;
  /** The making, as it is to be written beside the class. */
  moved: MovedCode;
  /** The accessor's defaults that take the place of arguments. */
  defaults: ts.Expression[];
  /** The code that the making runs. */
  running: Reach;
  /** The statements that set up the instance go into the constructor. */
  isSetUpInside: boolean;
  parts: Dismantling;
  /** The members that go: the store, the accessor and the seam. */
  members: ts.ClassElement[];
  /** All the code that goes. */
  gone: ts.Node[];
  instance: Instance;
  /** The statement that the instance has to follow. */
  after: ts.Statement;
  callers: Site[];
  /** The constructor's test around its set-up. */
  firstRun: FirstRun | undefined;
  /** The statements that empty the store, in members that nothing calls. */
  emptyings: ts.Statement[];
  /** Where other code finds the instance on the global object. */
  slotUses: ts.Node[];
}

export function gatherFacts(subject: Subject, { name }: Options): Facts {
  const singleton = existingSingletonOf(subject.node)!;
  const making = makingOf(subject, singleton);
  const firstRun = firstRunOf(subject.node, singleton.store);
  const dismantled = dismantle(subject, singleton, making);
  const emptyings = unusedEmptyings(subject, singleton, dismantled);
  const parts = { ...dismantled, guards: [...dismantled.guards, ...(firstRun?.guards ?? [])] };
  const delegates = delegatingAccessors(subject, singleton, parts);
  const members = [...parts.members, ...accessorsOf(subject, singleton), ...delegates];
  const tests = [...parts.guards, ...(firstRun?.dropped ?? [])];
  const gone = [...members, ...parts.declarations, ...tests, ...emptyings];
  const sites = [
    ...sitesOf(subject, singleton, parts, gone, firstRun),
    ...delegates.flatMap((delegate) => sitesThrough(subject, delegate)),
  ].filter(({ node }) => !delegates.some((delegate) => contains(delegate, node)));

  const values = argumentsOf(subject, singleton, sites);
  const defaults = defaultsOf(singleton, values.length);
  const moved = moveMaking(subject, singleton, making, { self: classNameBeside(subject), values });
  const isSetUpInside = placeOfSetUp(subject, making, defaults, gone) === 'constructor';
  const running = reachOfMaking(subject, singleton, making, tests, values.length);
  const after = lastNeededStatement(subject, singleton, running, sites, gone);
  const instance = instanceFor(subject, sites, after, gone, name);
  const callers = sites.filter(({ node }) => !(instance.adopted && contains(instance.adopted, node)));
  return {
    singleton,
    making,
    moved,
    defaults,
    running,
    isSetUpInside,
    parts,
    members,
    gone,
    instance,
    after,
    callers,
    firstRun,
    emptyings,
    slotUses: foreignUsesOf(subject, singleton.store),
  };
}

/** The accessor with its overloads, and the seam. */
function accessorsOf({ node }: Subject, { accessor, seam }: ExistingSingleton): ts.ClassElement[] {
  const named = node.members.filter(
    (member) => accessor && isStatic(member) && declaredName(member) === declaredName(accessor),
  );
  return [...new Set([...named, ...seam])];
}

/** Callers that pass nothing rely on another having come first. */
function argumentsOf(
  subject: Subject,
  { accessor, creation }: ExistingSingleton,
  sites: Site[],
): readonly ts.Expression[] {
  const calls = sites
    .filter(({ isUncalled }) => !isUncalled)
    .map(({ node }) => node)
    .filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  const passing = calls.filter((call) => call.arguments?.length);
  const taker = creation ? accessor && codeOf(accessor) : constructorOf(subject.node);
  return taker || !creation
    ? agreedLiterals(
        subject,
        passing.length > 0 ? passing : calls,
        taker ? ownParameters(subject, taker) : [],
      )
    : [];
}

/** A constant that holds the instance already is kept, if it comes late enough and no caller runs before it. */
function instanceFor(
  subject: Subject,
  sites: Site[],
  after: ts.Statement,
  gone: ts.Node[],
  wish: string | undefined,
): Instance {
  const adopted = adoptableVariables(subject, sites, gone, wish).find((variable) => {
    const statement = statementOf(variable);
    const previous = siblingsOf(statement).findLast(({ pos }) => pos < statement.pos);
    if (!previous || statement.pos <= after.pos) return false;
    const earlier = reachUpTo(subject, previous, gone);
    return !sites.some(({ node }) => earlier.has(node));
  });
  return adopted
    ? { name: adopted.name.getText(), adopted }
    : { name: instanceNameFor(subject, sites, gone, wish) };
}
