import { describe, expect, it } from 'vitest';
import { existingPatternOf } from '../../../src/patterns/parts/pattern';
import { existingSingletonOf } from '../../../src/patterns/parts/singleton';
import { parse } from '../../../src/syntax/parse';
import { classesIn } from '../../../src/syntax/classes';
import { expand, languages, snippetsFor } from '../../snippets/definitions';

const classOf = (source, extension = 'ts') => classesIn(parse(`/a.${extension}`, source))[0];

describe.each(languages)('a $language snippet', ({ language, extension }) => {
  const classFor = (wanted) =>
    classOf(expand(snippetsFor(language).find(({ prefix }) => prefix === wanted).body), extension);

  it.each([
    ['singleton', 'lazy'],
    ['singleton-eager', 'eager'],
    ['singleton-static-block', 'eager'],
    ['singleton-holder', 'lazy'],
    ['singleton-async', 'async'],
    ['singleton-global', 'global'],
    ['singleton-testable', 'lazy'],
    ['singleton-mediator', 'lazy'],
    ['singleton-registering', 'lazy'],
    ['multiton', undefined],
  ])('%s has the form %s', (prefix, form) => {
    expect(existingSingletonOf(classFor(prefix))?.form).toBe(form);
  });

  it('multiton is one', () => expect(existingPatternOf(classFor('multiton'))).toBe('multiton'));
});

describe('what only looks like a pattern', () => {
  it.each([
    ['one constant', 'class V { static ZERO = new V(0); constructor(n) {} }'],
    [
      'a constant behind a getter',
      'class V { static #zero = new V(0); static get zero() { return V.#zero; } constructor(n) {} }',
    ],
    [
      'a constant made on first use',
      'class V { static z; static zero() { return (V.z ??= new V(0)); } constructor(n) {} }',
    ],
    [
      'a constant beside a factory',
      'class O { static NONE = new O(); private constructor() {} static of() { return new O(); } }',
    ],
    ['two constants', 'class S { static leftInstance = new S(); static rightInstance = new S(); }'],
    [
      'the last object made',
      'class A { static instance; static make() { A.instance = new A(); return A.instance; } }',
    ],
    [
      'a cache of other things',
      'class A { static c = new Map(); static of(k) { if (!A.c.get(k)) A.c.set(k, 1); return new A(); } }',
    ],
    [
      'a register of all that was made',
      'class A { static all = {}; static of(k) { return (A.all[k] = new A()); } }',
    ],
    [
      'a map of its own call',
      'class A { static of(k) { const m = new Map(); if (!m.get(k)) m.set(k, new A()); return m; } }',
    ],
  ])('%s is none', (_, source) => {
    expect([existingSingletonOf(classOf(source)), existingPatternOf(classOf(source))]).toEqual([
      undefined,
      undefined,
    ]);
  });
});
