import { expect, test } from 'vitest';
import { convert, refusal } from '../../support/project';

const lazy = (parameter) => `export class A {
  static #instance;
  constructor(options) {
    this.size = options?.size;
  }
  static get(${parameter}) {
    return (A.#instance ??= new A(options));
  }
}
`;

test.each([
  ['plain', {}],
  ['singleton', { form: 'eager' }],
])('%s does not leave out an untyped argument that no caller shows', (conversion, options) => {
  expect(refusal({ 'a.js': lazy('options') }, 'A', conversion, options)).toMatchObject({
    code: 'arguments-needed',
    at: 'a.js: options',
  });
  expect(convert({ 'a.js': lazy('options = {}') }, 'A', conversion, options).codes).toEqual([]);
  expect(convert({ 'a.js': `${lazy('options')}A.get();\n` }, 'A', conversion, options).codes).toEqual([]);
});
