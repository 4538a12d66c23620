import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sketchOf } from '../../src/patterns/filter/sketch';
import { NAME } from '../../src/patterns/filter/search';

const NAMES = ['a', 'ab', 'abc', 'abcd', 'abce', '$', '_1', 'größe', 'ÿ', '名前', '名札'];
const GAPS = [
  ' ',
  '\n',
  '.',
  '. ',
  '?.\n',
  '(',
  ' + ',
  '\u2028',
  ' /* abc */ ',
  ' // ab\n',
  ' "a 名前" ',
  ' `abc${a}ab` ',
];

test('the index of a file finds each name where a search of its code does', () => {
  const pair = fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(...GAPS));
  fc.assert(
    fc.property(fc.array(pair, { maxLength: 40 }), fc.constantFrom('', '{'), (pairs, unpaired) => {
      const text = unpaired + pairs.flat().join('');
      const { code, words } = sketchOf('/a.ts', text);
      const all = [...code.matchAll(new RegExp(NAME, 'g'))];
      const offsetsWhere = (test) => all.filter(([word]) => test(word)).map(({ index }) => index);
      expect(code).toHaveLength(text.length);
      for (const { 0: word, index } of all) expect(text.startsWith(word, index)).toBe(true);
      for (const name of NAMES) expect(words.offsetsOf(name)).toEqual(offsetsWhere((word) => word === name));
      expect(words.startingWith('abc')).toEqual(offsetsWhere((word) => word.startsWith('abc')));
    }),
    { seed: 1 },
  );
});

test.each([2 ** 17 - 1, 2 ** 17, 2 ** 19])(
  'an index holds all of %i one-letter words, and outlives the next',
  (count) => {
    const { words } = sketchOf('/a.ts', 'a '.repeat(count).trimEnd());
    sketchOf('/b.ts', 'b b');
    expect(words.offsetsOf('a')).toHaveLength(count);
  },
);

test('a character beyond Latin-1 joins two words only if it can be in a name, and is never taken for a sign', () => {
  const chars = Array.from({ length: 0xff00 }, (_, index) => String.fromCharCode(0x100 + index));
  const text = chars.map((char) => `a${char}b`).join(';');
  const { code, words, root } = sketchOf('/a.ts', text);
  const isLetter = new RegExp(NAME);
  expect(root).toBeDefined();
  expect(code).toBe(chars.map((char) => (isLetter.test(char) ? `a${char}b` : 'a b')).join(';'));
  expect(words.offsetsOf('b').map((offset) => text[offset - 1])).toEqual(
    chars.filter((char) => !isLetter.test(char)),
  );
});
