import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert } from './support/project';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (path) => readFileSync(path, 'utf8');

/** A fence opened by `ts before <class> <conversion> [options]`, and the next, opened by `ts after`. */
const EXAMPLE = /^```([jt]s) before (\S+) (\w+) ?(.*)\n([^]*?)^```\n[^]*?^```[jt]s after\n([^]*?)^```$/gm;

describe.each(pages)('%s', (page) => {
  for (const [, extension, className, conversion, options, before, after] of textOf(page).matchAll(EXAMPLE)) {
    test(`shows what ${conversion} ${options} does to ${className}`, () => {
      const name = `${className.toLowerCase()}.${extension}`;
      expect(
        convert({ [name]: before }, className, conversion, JSON.parse(options || '{}')).files[name],
      ).toBe(after);
    });
  }

  test('links to files that exist', () => {
    const targets = [...textOf(page).matchAll(/]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});

test('every warning and refusal has an entry', () => {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.ts'),
  );
  // A code is a hyphenated word in quotes, just after `code:` or just before a message.
  const CODE = /code: '([a-z-]+)'|'([a-z]+(?:-[a-z]+)+)',\s*(?:`|message\b)/g;
  const codes = new Set(
    sources.flatMap((path) =>
      [...textOf(join('src', path)).matchAll(CODE)].map(([, named, bare]) => named ?? bare),
    ),
  );
  const manual = pages.map(textOf).join();
  expect(codes.size).toBeGreaterThan(40);
  expect([...codes].filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
