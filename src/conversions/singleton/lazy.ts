import { field, fromStore, storedType } from '../shared/members';
import { orUndefined } from '../shared/parameters';
import type { Subject } from '../subject';
import type { FormParts, Recipe } from './form';

export function lazyForm(subject: Subject, recipe: Recipe): FormParts {
  const store = `${subject.self}.${recipe.field}`;
  return {
    fields: [field(subject, { name: recipe.field, type: orUndefined(storedType(subject)) })],
    accessor: { body: [returnStored(subject, store, recipe.creation)] },
    seam: { set: `${store} = instance;`, reset: `${store} = undefined;` },
  };
}

export function returnStored(subject: Subject, store: string, creation: string): string {
  return `return ${fromStore(subject, `(${store} ??= ${creation})`).replace(/^(\/\*\*.*?\*\/ )\((\(.*\))\)$/, '$1$2')};`;
}
