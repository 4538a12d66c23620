import { isAsync, isPromiseType, returnTypeOf } from '../../../syntax/declarations';
import { ts } from '../../../syntax/typescript';
import { argumentList, type Parameter } from '../../construction/parameters';
import { field, fromStore, indented } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import type { Initializer } from '../async-initializer';
import { localFor, type FormParts, type Recipe } from './form';

export const RETRY_COMMENT = '// A failed start is forgotten, so that the next call tries again.';

/** The promise is kept, not the object, so that callers who arrive during the start share it. */
export function asyncForm(
  subject: Subject,
  recipe: Recipe,
  initializer: Initializer,
  parameters: Parameter[],
): FormParts {
  const { making, local, replaceable } = recipe;
  const store = `${subject.self}.${recipe.field}`;
  const [made, started] = [localFor(subject, recipe), local('started')];
  const { name } = initializer.member;
  const call = `${made}${ts.isMemberName(name) ? `.${name.text}` : `[${name.getText()}]`}(${argumentList(parameters)})`;
  const start = givesPromise(initializer) ? call : `Promise.resolve(${call})`;
  // By the time that a start fails, a test may have put in another instance.
  const forget = `${replaceable ? `if (${store} === ${started}) ` : ''}${store} = undefined;`;
  const body = [
    `if (!${store}) {`,
    ...indented([
      ...making.before,
      `const ${made} = ${making.creation};`,
      ...making.after(made),
      `const ${started} = ${start}.then(() => ${made});`,
      `${store} = ${started};`,
      RETRY_COMMENT,
      `${started}.catch(() => {`,
      ...indented([forget]),
      '});',
    ]),
    '}',
    `return ${fromStore(subject, store, `Promise<${recipe.type}>`)};`,
  ];
  return {
    fields: [field(subject, { name: recipe.field, type: `Promise<${recipe.keptType}> | undefined` })],
    store,
    body,
    seam: { set: (value) => [`${store} = Promise.resolve(${value});`], reset: [`${store} = undefined;`] },
  };
}

/** The JSDoc of an async method may claim another type, and the compiler believes it. */
function givesPromise({ code }: Initializer): boolean {
  const type = returnTypeOf(code);
  return isAsync(code) && (!type || isPromiseType(type));
}
