import { anchorOf } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { contains, siblingsOf, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { ownParameters } from '../construction/parameters';
import { dismantle, type Dismantling } from '../dismantling/dismantle';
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
}

export function gatherFacts(subject: Subject): Facts {
  const singleton = synchronousSingletonOf(subject);
  const making = makingOf(subject, singleton);
  const parts = dismantle(subject, singleton, making);
  const sites = sitesOf(subject, singleton, parts);
  const members = [...parts.members, ...accessorsOf(subject, singleton)];
  const gone = [...members, ...parts.declarations, ...parts.guards];

  const values = argumentsOf(subject, singleton, sites);
  const defaults = defaultsOf(singleton, values.length);
  const moved = moveMaking(subject, singleton, making, { self: classNameBeside(subject), values });
  const isSetUpInside = placeOfSetUp(subject, making, defaults, gone) === 'constructor';
  const running = reachOfMaking(subject, singleton, making, parts.guards, values.length);
  const after = lastNeededStatement(subject, running, making.value, gone);
  const instance = instanceFor(subject, sites, after, gone);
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
  };
}

function synchronousSingletonOf({ node, name }: Subject): ExistingSingleton {
  const singleton = existingSingletonOf(node)!;
  if (singleton.form === 'async')
    refuse(
      anchorOf(singleton.accessor!),
      'async-singleton',
      `${name} has to be awaited, and an exported instance is not. Change it to the lazy form first.`,
    );
  return singleton;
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
  { accessor }: ExistingSingleton,
  sites: Site[],
): readonly ts.Expression[] {
  const calls = sites
    .filter(({ isUncalled }) => !isUncalled)
    .map(({ node }) => node)
    .filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  const passing = calls.filter((call) => call.arguments?.length);
  return accessor ? agreedLiterals(subject, passing, ownParameters(subject, codeOf(accessor))) : [];
}

/** A constant that holds the instance already is kept, if it comes late enough and no caller runs before it. */
function instanceFor(subject: Subject, sites: Site[], after: ts.Statement, gone: ts.Node[]): Instance {
  const adopted = adoptableVariables(subject, sites, gone).find((variable) => {
    const statement = statementOf(variable);
    const previous = siblingsOf(statement).findLast(({ pos }) => pos < statement.pos);
    if (!previous || statement.pos <= after.pos) return false;
    const earlier = reachUpTo(subject, previous, gone);
    return !sites.some(({ node }) => earlier.has(node));
  });
  return adopted
    ? { name: adopted.name.getText(), adopted }
    : { name: instanceNameFor(subject, sites, gone) };
}
