import { anchorOf } from '../../source/classes';
import { contains, declaredName, isStatic } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import { existingSingletonOf, type ExistingSingleton } from '../shared/existing-singleton';
import { typeParametersOf } from '../shared/members';
import { ownParameters } from '../shared/parameters';
import { dismantle } from '../shared/plumbing/dismantle';
import { makingOf } from '../shared/plumbing/making';
import { moveMaking } from '../shared/plumbing/moved-code';
import { siblingsOf, statementOf } from '../shared/plumbing/syntax';
import { agreedLiterals } from '../shared/up-front/fixed-arguments';
import { reachOfMaking } from '../shared/up-front/making-reach';
import { reachOfConstruction } from '../shared/up-front/reach';
import { reentryWarnings } from '../shared/up-front/reentry';
import type { Subject } from '../subject';
import { redirectCallers } from './callers';
import { openClass } from './constructor';
import { declareInstance } from './declaration';
import { classNameBeside } from './exports';
import { adoptableVariables, instanceNameFor, type Instance } from './instance-name';
import { lastNeededStatement, reachUpTo } from './placement';
import { placeOfSetUp } from './set-up';
import { retypeQueries, sitesOf, type Site } from './sites';
import { meaningWarnings, timingWarnings } from './warnings';

/** `Config.getInstance()` becomes `config`, one exported instance of an ordinary class. */
export function toPlainClass(subject: Subject): Draft[] {
  const singleton = synchronousSingletonOf(subject);
  const making = makingOf(subject, singleton);
  const parts = dismantle(subject, singleton, making);
  const sites = sitesOf(subject, singleton, parts);
  const members = [...parts.members, ...accessorsOf(subject, singleton)];
  const gone = [...members, ...parts.declarations, ...parts.guards];

  const values = argumentsOf(subject, singleton, sites);
  const moved = moveMaking(subject, singleton, making, { self: classNameBeside(subject), values });
  const isSetUpInside = placeOfSetUp(subject, making, gone) === 'constructor';
  const steps = [...making.before, making.value, ...making.after];
  const running = reachOfMaking(subject, singleton, making, parts.guards, values.length);
  const after = lastNeededStatement(subject, running, making.value, gone);
  const instance = instanceFor(subject, sites, after, gone);
  const callers = sites.filter(({ node }) => !(instance.adopted && contains(instance.adopted, node)));

  const unfinished = reachOfConstruction(subject, [...making.before, ...(isSetUpInside ? making.after : [])]);
  const askers = callers.map(({ node }) => node);
  const shared = combine(
    { edits: openClass(subject, members, parts.guards, isSetUpInside ? moved.after('this') : []) },
    {
      warnings: [unfinished, reachUpTo(subject, after, gone)].flatMap((reach) =>
        reentryWarnings(subject, askers, reach),
      ),
    },
    { warnings: singleton.form === 'eager' ? [] : timingWarnings(subject, sites, running) },
    { warnings: meaningWarnings(subject, singleton, sites, instance.name) },
    {
      edits: retypeQueries(subject, singleton),
      alsoCheck: [...new Set(subject.uses.map((use) => use.node.getSourceFile()))],
    },
  );
  const redirected = redirectCallers(subject, callers, instance, {
    members: [...members, ...parts.guards],
    declarations: parts.declarations,
    moved: steps,
  });
  const outside = isSetUpInside ? { ...moved, after: () => [] } : moved;
  return typesFor(subject).map((type) =>
    combine(
      shared,
      { edits: declareInstance(subject, singleton, { ...instance, making: outside, type, after }) },
      redirected,
    ),
  );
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
    .map(({ node }) => node)
    .filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  const passing = calls.filter((call) => call.arguments?.length);
  return accessor ? agreedLiterals(subject, passing, ownParameters(subject, accessor)) : [];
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

/** Best first. Callers of a generic accessor may each have had a type of their own inferred. */
function typesFor(subject: Subject): (string | undefined)[] {
  const { name, program, style } = subject;
  const loose = typeParametersOf(subject).map(() => 'any');
  if (style.javascript) return [undefined];
  const isWritten = program.getCompilerOptions().isolatedDeclarations === true;
  if (loose.length === 0) return [isWritten ? name : undefined];
  return [...(isWritten ? [] : [undefined]), `${name}<${loose.join(', ')}>`];
}
