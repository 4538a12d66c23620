import { expect, it } from 'vitest';
import { search } from '../../src/editor/snippets/search';
import { snippetsFor } from './definitions';

const snippets = snippetsFor('typescript');
const prefixes = (query) => search(snippets, query).map(({ prefix }) => prefix);

it.each([
  ['hot reload', 'singleton-global'],
  ['reloading', 'singleton-global'],
  ['connection', 'pool-async'],
  ['Database Connections', 'pool-async'],
  ['fake', 'singleton-testable'],
  ['mocking', 'singleton-testable'],
  ['lazy singleton', 'singleton'],
  ['singleton lazy', 'singleton'],
  ['object pool', 'pool'],
  ['async singleton', 'singleton-async'],
  ['instance per key', 'multiton'],
  ['dependency injection', 'singleton-container'],
  ['undo xyzzy', 'singleton-command'],
])('puts the best match for "%s" first', (query, prefix) => {
  expect(prefixes(query)[0]).toBe(prefix);
});

it('puts each snippet first for its own prefix, and finds it while that is typed', () => {
  for (const { prefix } of snippets) {
    expect(prefixes(prefix)[0]).toBe(prefix);
    for (let length = 1; length < prefix.length; length++)
      expect(prefixes(prefix.slice(0, length))).toContain(prefix);
  }
});

it('finds nothing for words that no snippet has', () => {
  expect(prefixes('xyzzy')).toEqual([]);
});
