import { orUndefined } from '../../construction/parameters';
import { field, fromStore, indented, typeParametersOf } from '../../writing/members';
import { allows } from '../../../project/toolchain';
import type { Subject } from '../../../analysis/subject';
import { hasSteps, localFor, type FormParts, type Recipe } from './form';

export function lazyForm(subject: Subject, recipe: Recipe): FormParts {
  const store = `${subject.self}.${recipe.field}`;
  return {
    fields: [field(subject, { name: recipe.field, type: orUndefined(recipe.keptType) })],
    store,
    body: makeOnFirstUse(subject, store, recipe),
    seam: { set: (value) => [`${store} = ${value};`], reset: [`${store} = undefined;`] },
  };
}

export function makeOnFirstUse(subject: Subject, store: string, recipe: Recipe): string[] {
  const { making, type } = recipe;
  if (hasSteps(making) || !allows(subject, 'logicalAssignment')) return makeInSteps(subject, store, recipe);
  const assignment = `${store} ??= ${making.creation}`;
  // A JSDoc cast brings its own parentheses.
  const isCastInDocs = subject.style.javascript && typeParametersOf(subject).length > 0;
  return [`return ${fromStore(subject, isCastInDocs ? assignment : `(${assignment})`, type)};`];
}

/** The compiler follows what a plain field holds, but not a slot of the global object or a generic's store. */
function makeInSteps(subject: Subject, store: string, recipe: Recipe): string[] {
  if (keepsItsType(subject, store))
    return [`if (!${store}) {`, ...indented(makeAndStore(subject, store, recipe)), '}', `return ${store};`];
  const [kept, made] = [recipe.local('kept'), localFor(subject, recipe)];
  return [
    `const ${kept} = ${store};`,
    `if (${kept}) return ${fromStore(subject, kept, recipe.type)};`,
    ...makeThroughLocal(made, store, recipe),
    `return ${made};`,
  ];
}

/** The statements that make the instance, set it up and keep it, in the order that they had. */
export function makeAndStore(subject: Subject, store: string, recipe: Recipe): string[] {
  const { before, creation, after, isStoredFirst } = recipe.making;
  const needsNoLocal = after(store).length === 0 || (isStoredFirst && keepsItsType(subject, store));
  return needsNoLocal
    ? [...before, `${store} = ${creation};`, ...after(store)]
    : makeThroughLocal(localFor(subject, recipe), store, recipe);
}

function makeThroughLocal(made: string, store: string, { making }: Recipe): string[] {
  const storing = `${store} = ${made};`;
  const rest = making.isStoredFirst ? [storing, ...making.after(made)] : [...making.after(made), storing];
  return [...making.before, `const ${made} = ${making.creation};`, ...rest];
}

function keepsItsType(subject: Subject, store: string): boolean {
  return typeParametersOf(subject).length === 0 && !store.endsWith(']');
}
