import { camelCase, freeName } from '../../source/names';
import { ts } from '../../source/typescript';
import { field, fromStore, indented, instanceType, storedType } from '../shared/members';
import { argumentList, type Parameter } from '../shared/parameters';
import type { Subject } from '../subject';
import { isAsync } from './async-initializer';
import type { FormParts, Recipe } from './form';

/** The promise is kept, not the object, so that callers who arrive during the start share it. */
export function asyncForm(
  subject: Subject,
  recipe: Recipe,
  initializer: ts.MethodDeclaration,
  parameters: Parameter[],
): FormParts {
  const { self } = subject;
  const store = `${self}.${recipe.field}`;
  const local = (...wishes: string[]) =>
    freeName(wishes, (name) => name === self || recipe.taken.includes(name));
  const [made, started] = [local(camelCase(self), 'instance'), local('started')];
  const member = ts.isMemberName(initializer.name)
    ? `.${initializer.name.text}`
    : `[${initializer.name.getText()}]`;
  const start = `${made}${member}(${argumentList(parameters)})`;
  const returns = `Promise<${instanceType(subject)}>`;
  const body = [
    `if (!${store}) {`,
    ...indented([
      `const ${made} = ${recipe.creation};`,
      `const ${started} = ${isAsync(initializer) ? start : `Promise.resolve(${start})`}.then(() => ${made});`,
      `${store} = ${started};`,
      '// A failed start is forgotten, so that the next call tries again.',
      `${started}.catch(() => {`,
      recipe.testSeam ? `\tif (${store} === ${started}) ${store} = undefined;` : `\t${store} = undefined;`,
      '});',
    ]),
    '}',
    `return ${fromStore(subject, store, returns)};`,
  ];
  return {
    fields: [field(subject, { name: recipe.field, type: `Promise<${storedType(subject)}> | undefined` })],
    accessor: { prefix: 'async', returns, body },
    seam: { set: `${store} = Promise.resolve(instance);`, reset: `${store} = undefined;` },
  };
}
