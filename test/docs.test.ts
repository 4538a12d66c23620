import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pagesWithTables, withCurrentTables } from '../scripts/manual/pages';
import { optionsOf } from '../src/refactorings/descriptor';
import { DESCRIPTORS } from '../src/refactorings/descriptors';
import { convert } from './support/project';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** A fence opened by `ts before <class> <conversion> [options]`, and the next, opened by `ts after`. */
const EXAMPLE = /^```([jt]s) before (\S+) (\w+) ?(.*)\n([^]*?)^```\n[^]*?^```[jt]s after\n([^]*?)^```$/gm;

test('every example is run, whatever the line ends', () => {
  const manual = pages.map(textOf).join('\n');
  const fences = manual.match(/^```[jt]s before /gm);
  expect(fences.length).toBeGreaterThan(0);
  expect([...manual.matchAll(EXAMPLE)]).toHaveLength(fences.length);
});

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

test.each(pagesWithTables())('%s has current tables; if not, run `npm run manual`', async (page) => {
  expect(textOf(page)).toBe(await withCurrentTables(page, textOf(page)));
});

test('the manifest has a command for each conversion, and a setting for each default', () => {
  const { commands, configuration } = JSON.parse(textOf('package.json')).contributes;
  const settings = Object.assign({}, ...[configuration].flat().map(({ properties }) => properties));
  for (const descriptor of Object.values(DESCRIPTORS)) {
    expect(commands).toContainEqual(
      expect.objectContaining({ command: `patternRefactor.${descriptor.command}`, title: descriptor.title }),
    );
    for (const [, { setting, byDefault }] of optionsOf(descriptor))
      if (setting) expect(String(settings[`patternRefactor.${setting}`].default)).toBe(byDefault);
  }
});
