import { beforeAll, describe, it } from 'vitest';
import { TYPED, UNTYPED } from './javascript-classes';
import { assertRenewed, poolEach, STRICTEST } from './support';
import { DEFINED_ONLY, MODERN, PLAIN } from './typescript-classes';

const {
  '#private fields': withPrivate,
  'a base': withBase,
  'a property that is locked after it is set': locked,
} = { ...PLAIN, ...MODERN };

describe.each([
  [
    'TypeScript that assigns fields',
    { ...PLAIN, ...MODERN },
    { ...STRICTEST, useDefineForClassFields: false },
    'ts',
  ],
  ['TypeScript that defines fields', { ...PLAIN, ...MODERN, ...DEFINED_ONLY }, STRICTEST, 'ts'],
  ['ES5', PLAIN, { target: 'es5', lib: ['es5'], strict: false }, 'ts'],
  ['ES2015', { withPrivate, withBase, locked }, { target: 'es2015', lib: ['es2015'] }, 'ts'],
  ['checked JavaScript', TYPED, { checkJs: true }, 'js'],
  ['JavaScript', { ...TYPED, ...UNTYPED }, { strict: false }, 'js'],
])('a reused object is as the original class made a new one, in %s', (_, modules, options, extension) => {
  let pooled;
  beforeAll(() => void (pooled = poolEach(modules, options, extension)));
  it.each(Object.keys(modules))('%s', (name) => assertRenewed(pooled(name), [[2], [1], [2], [3], [3]]));
});
