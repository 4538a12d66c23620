import { anchorOf } from '../../source/classes';
import type { Edit } from '../../source/edits';
import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import type { Options } from '../model';
import { dropArguments } from '../shared/calls';
import { agreedLiterals, type Call } from '../shared/fixed-arguments';
import { ownParameters, type Parameter } from '../shared/parameters';
import { reachOfConstruction, type Reach } from '../shared/reach';
import { firstDisagreement } from '../shared/sharing-warnings';
import type { Subject } from '../subject';
import { asyncForm } from './async';
import { awaitCallers, initializerCalls } from './async-callers';
import { initializerOf } from './async-initializer';
import { eagerForm, loadOrderWarnings } from './eager';
import type { FormParts, Recipe } from './form';
import { globalForm } from './global';
import { lazyForm } from './lazy';

/** Where a singleton comes from: a class that is constructed, one with only statics, or another form. */
export interface Origin {
  field: string;
  parameters: Parameter[];
  /** `new X(…)`: given no values, from the parameters. */
  creation(values?: readonly ts.Expression[]): string;
  /** The expressions that are to give the instance. */
  sites: ts.Expression[];
  /** The edits that make a site a call of the accessor. */
  rewrite(site: ts.Expression, awaited: boolean): Edit[];
  reach?: () => Reach;
}

export interface Built extends FormParts {
  /** The accessor's. */
  parameters: Parameter[];
  callers: Draft;
}

/** The members of the chosen form, and its callers. */
export function build(subject: Subject, origin: Origin, options: Options): Built {
  const { field, parameters, sites } = origin;
  const recipe: Recipe = {
    field,
    creation: origin.creation(),
    taken: parameters.map(({ name }) => name),
    testSeam: options.testSeam === true,
  };
  const calls = sites.filter((site): site is Call => ts.isNewExpression(site) || ts.isCallExpression(site));
  const rewritten = () => ({ calls: sites, edits: sites.flatMap((site) => origin.rewrite(site, false)) });

  if (options.form === 'eager') {
    const creation = origin.creation(agreedLiterals(subject, calls, parameters));
    const warnings = loadOrderWarnings(subject, origin.reach?.() ?? reachOfConstruction(subject));
    const callers = combine(rewritten(), { warnings, edits: calls.flatMap(dropArguments) });
    return { ...eagerForm(subject, { ...recipe, creation }), parameters: [], callers };
  }
  const warnings = differentArguments(subject, calls, parameters);
  if (options.form !== 'async') {
    const parts = options.form === 'global' ? globalForm(subject, recipe) : lazyForm(subject, recipe);
    return { ...parts, parameters, callers: combine({ warnings }, rewritten()) };
  }

  const initializer = initializerOf(subject, options.initializer);
  const starts = initializerCalls(sites, initializer);
  const extra = initializerParameters(subject, initializer, starts, parameters, calls);
  const parts = asyncForm(
    subject,
    { ...recipe, taken: [...recipe.taken, ...extra.map(({ name }) => name)] },
    initializer,
    extra,
  );
  const callers = awaitCallers(subject, sites, initializer, (site, awaited) => origin.rewrite(site, awaited));
  return {
    ...parts,
    parameters: [...parameters, ...extra],
    callers: combine({ warnings: [...warnings, ...differentArguments(subject, starts, extra)] }, callers),
  };
}

function differentArguments(subject: Subject, calls: Call[], parameters: Parameter[]): Note[] {
  const odd = firstDisagreement(subject, calls, parameters);
  const message = `Callers pass ${subject.name} different arguments, and only the first call's will count. A multiton keeps an instance for each.`;
  return odd ? [noteAt(odd, 'different-arguments', message)] : [];
}

/** Where the initializer is given arguments, the accessor takes them after the constructor's. */
function initializerParameters(
  subject: Subject,
  initializer: ts.MethodDeclaration,
  starts: ts.CallExpression[],
  before: Parameter[],
  calls: Call[],
): Parameter[] {
  const own = ownParameters(subject, initializer);
  if (
    starts.every((call) => call.arguments.length === 0) &&
    own.every(({ optional, rest }) => optional || rest)
  )
    return [];
  const short = calls.find(
    (call) => (call.arguments?.length ?? 0) !== before.length || call.arguments?.some(ts.isSpreadElement),
  );
  if (short ?? before.some(({ rest }) => rest)) {
    refuse(
      short ?? anchorOf(initializer),
      'arguments-needed',
      `The initializer's arguments have to follow those of ${subject.name}'s constructor, so every caller must pass all of those.`,
    );
  }
  return own.map((parameter) =>
    before.some(({ name }) => name === parameter.name)
      ? { ...parameter, name: `${parameter.name}ToStart` }
      : parameter,
  );
}
