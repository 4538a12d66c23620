import type { Note } from '../../syntax/model';
import { freeName, hasWord } from '../../syntax/names';
import { noteAt, refuse } from '../../syntax/notes';
import { anchorOf } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import type { Call, Parameter } from '../construction/parameters';
import type { MovedCode } from '../dismantling/moved-code';
import { agreedLiterals } from '../timing/fixed-arguments';
import { disagreeingCalls, hasVaryingArgument } from '../warnings/sharing';
import { earlierWarnings } from '../warnings/timing';
import { dropArguments } from '../writing/calls';
import { instanceType, storedType } from '../writing/members';
import { refuseFrozenField } from '../writing/static-side';
import type { Subject } from '../../analysis/subject';
import { initializerParameters } from './async-arguments';
import { awaitCallers } from './async-callers';
import { initializerOf } from './async-initializer';
import { startOf } from './async-starts';
import { asyncForm } from './forms/async';
import { eagerForm, loadOrderWarnings } from './forms/eager';
import type { FormParts, Recipe } from './forms/form';
import { globalForm } from './forms/global';
import { lazyForm } from './forms/lazy';
import type { Origin } from './origin';

export interface Built extends FormParts {
  /** The accessor's. */
  parameters: Parameter[];
  callers: Draft;
}

/** The members of the chosen form, and its callers. */
export function build(subject: Subject, origin: Origin, options: Options): Built {
  const { form = 'lazy', testSeam = false } = options;
  if (form === 'eager' ? testSeam : form !== 'global') refuseFrozenField(subject, origin.field);
  if (form === 'eager') return buildEager(subject, origin, testSeam);
  if (form === 'async') return buildAsync(subject, origin, options);
  if (form === 'global') requireGlobal(subject, 'Symbol');
  const { parameters } = origin;
  const recipe = recipeFor(subject, origin, origin.making(), parameters, testSeam);
  const warnings = argumentWarnings(subject, origin);
  const parts = form === 'global' ? globalForm(subject, recipe) : lazyForm(subject, recipe);
  return { ...parts, parameters, callers: combine({ warnings }, rewriteSites(origin)) };
}

function buildEager(subject: Subject, origin: Origin, testSeam: boolean): Built {
  const calls = callsOf(origin);
  const values = agreedLiterals(subject, calls, origin.parameters);
  const reach = origin.reach(values.length);
  const unready = loadOrderWarnings(subject, reach);
  const warnings = unready.length > 0 || origin.ranOnLoad ? unready : earlierWarnings(subject, reach);
  return {
    ...eagerForm(subject, recipeFor(subject, origin, origin.making(values), [], testSeam)),
    parameters: [],
    callers: combine(rewriteSites(origin), { warnings, edits: calls.flatMap(dropArguments) }),
  };
}

function buildAsync(subject: Subject, origin: Origin, options: Options): Built {
  const initializer = initializerOf(subject, options.initializer);
  requireGlobal(subject, 'Promise');
  const starts = origin.sites.map((site) => startOf(site, initializer));
  const extra = initializerParameters(subject, initializer, starts, origin.parameters);
  const parameters = [...origin.parameters, ...extra];
  const recipe = recipeFor(subject, origin, origin.making(), parameters, options.testSeam === true);
  const warnings = [
    ...argumentWarnings(subject, origin),
    ...differentArguments(
      subject,
      starts.flatMap(({ call }) => call ?? []),
      extra,
    ),
  ];
  return {
    ...asyncForm(subject, recipe, initializer, extra),
    parameters,
    callers: combine({ warnings }, awaitCallers(subject, origin, initializer, starts)),
  };
}

function recipeFor(
  subject: Subject,
  origin: Origin,
  making: MovedCode,
  parameters: Parameter[],
  replaceable: boolean,
): Recipe {
  const names = [subject.self, ...parameters.map(({ name }) => name)];
  const code = [...names, ...making.before, making.creation, ...making.after('')].join('\n');
  return {
    making,
    field: origin.field,
    type: origin.existing?.givenType ?? instanceType(subject),
    keptType: origin.existing?.keptType ?? storedType(subject),
    local: (...wishes) => freeName(wishes, (name) => hasWord(code, name)),
    replaceable,
  };
}

function callsOf({ sites }: Origin): Call[] {
  return sites.filter((site) => ts.isNewExpression(site) || ts.isCallExpression(site));
}

function rewriteSites({ sites, rewrite }: Origin): Partial<Draft> {
  return { calls: sites, edits: sites.flatMap((site) => rewrite(site, false)) };
}

/** Callers of an existing singleton share it already. */
function argumentWarnings(subject: Subject, origin: Origin): Note[] {
  return origin.existing ? [] : differentArguments(subject, callsOf(origin), origin.parameters);
}

function differentArguments(subject: Subject, calls: Call[], parameters: Parameter[]): Note[] {
  const disagreeing = disagreeingCalls(subject, calls, parameters);
  const odd =
    disagreeing.length > 0 ? disagreeing : calls.filter((call) => hasVaryingArgument(subject, call));
  const message = `Callers ${disagreeing.length > 0 ? 'pass' : 'can pass'} ${subject.name} different arguments, and only the first call's will count. A multiton keeps an instance for each.`;
  return odd.map((call) => noteAt(call, 'different-arguments', message));
}

/** The form's code needs the built-in of this name: in the project's `lib`, and not hidden in the file. */
function requireGlobal({ checker, node, name }: Subject, global: 'Symbol' | 'Promise'): void {
  const flags = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  if (!checker.resolveName(global, node, flags, false))
    refuse(
      anchorOf(node),
      'old-library',
      `This form of ${name} needs ${global}, which this project's lib lacks. Add ES2015 to lib in tsconfig.json.`,
    );
  const namesake = global === 'Symbol' && checker.resolveName(global, node, flags, true)?.declarations?.[0];
  if (namesake)
    refuse(
      anchorOf(namesake),
      'name-clash',
      `The global form of ${name} needs the built-in Symbol, which this hides. Rename it first.`,
    );
}
