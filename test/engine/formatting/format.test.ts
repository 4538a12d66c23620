import { join, relative } from 'node:path';
import * as prettier from 'prettier';
import { describe, expect, it } from 'vitest';
import { withFormatting } from '../../../src/engine/formatting/format';
import { createPrettierConfigs } from '../../../src/engine/formatting/prettier-config';
import { applyEdits } from '../../../src/syntax/text-edits';
import { code, plan, workspaceAt, writeProject } from '../../support/project';

const palette = code`
  export class Palette {
    private static instance: Palette;

    static getInstance(): Palette {
      if (!Palette.instance) Palette.instance = new Palette();
      return Palette.instance;
    }

    accent = 'teal';
  }
`;
const badge = code`
  import { Palette } from './palette';

  export function badge(label: string): boolean {
    const usesAccentColour =
      label.length > 0 && label === Palette.getInstance().accent;
    return usesAccentColour;
  }
`;
const joined = 'const usesAccentColour = label.length > 0 && label === palette.accent;';
const sources = { 'palette.ts': palette, 'badge.ts': badge, '.prettierrc': '{"singleQuote":true}' };

async function formatted(files, className = 'Palette', conversion = 'plain') {
  const planned = plan(files, className, conversion);
  const { changes } = await withFormatting(workspaceAt(planned.root), planned, () => {});
  return Object.fromEntries(
    changes.map(({ path, original, edits }) => [relative(planned.root, path), applyEdits(original, edits)]),
  );
}

describe('a file that passed Prettier', () => {
  it('passes after', async () => {
    const after = await formatted(sources);
    expect(after['badge.ts']).toContain(joined);
    for (const [filepath, text] of Object.entries(after))
      expect(await prettier.check(text, { filepath, singleQuote: true })).toBe(true);
  });

  it('is formatted around its edits when it is long', async () => {
    const filler = (name) =>
      Array.from({ length: 80 }, (_, n) => `\n/** One. */\nexport const ${name}${n} = ${n}; // Kept.\n`).join(
        '',
      );
    const methods = (name) =>
      Array.from({ length: 40 }, (_, n) => `\n  ${name}${n}() {\n    return this.#hidden;\n  }\n`).join('');
    const tone = `\n  tone(label: string) {\n    return (\n      this.#hidden > 0 && label.length > 0 && label === Palette.getInstance().accent\n    );\n  }\n`;
    const long = `${badge}${filler('a')}\nexport class Chip {\n  size = 1;\n${methods('b')}\n  #hidden = 1;\n${methods('c')}${tone}${methods('d')}}\n${filler('e')}`;
    const options = { filepath: 'badge.ts', singleQuote: true };
    const files = { ...sources, 'badge.ts': await prettier.format(long, options) };
    const { original, edits } = plan(files, 'Palette', 'plain').changes.find(({ path }) =>
      path.endsWith('badge.ts'),
    );
    const expected = await prettier.format(applyEdits(original, edits), options);
    expect(expected).toContain('return this.#hidden > 0 &&');
    expect((await formatted(files))['badge.ts']).toBe(expected);
  });

  it('keeps its line ends', async () => {
    const after = await formatted({ ...sources, 'badge.ts': badge.replaceAll('\n', '\r\n') });
    expect(after['badge.ts']).toContain(`${joined}\r\n`);
    expect(after['badge.ts']).not.toMatch(/[^\r]\n/);
  });

  it('may be a Vue component', async () => {
    const component = `<script lang="ts">\n${badge}</script>\n\n<template>\n  <p>Hi</p>\n</template>\n`;
    const after = await formatted({ ...sources, 'Badge.vue': component });
    expect(after['Badge.vue']).toContain(joined);
  });

  it('keeps the lines that another version of Prettier wrote', async () => {
    const older = "export const tone = (n: number) =>\n  n > 1\n  ? 'a'\n  : 'b';\n";
    const after = await formatted({ ...sources, 'badge.ts': `${badge}\n${older}` });
    expect(after['badge.ts']).toContain(joined);
    expect(after['badge.ts']).toContain(older);
  });
});

it.each([
  ['in a project without Prettier', { 'palette.ts': palette, 'badge.ts': badge }],
  ['that is ignored', { ...sources, '.prettierignore': 'badge.*' }],
  ['that did not pass before', { ...sources, '.prettierrc': '{"singleQuote":true,"tabWidth":8}' }],
  ['under options that Prettier rejects', { ...sources, '.prettierrc': '{"printWidth":"wide"}' }],
  ['under a config that does not parse', { ...sources, '.prettierrc': '{"useTabs": true, [' }],
])('leaves alone a file %s', async (_, files) => {
  expect((await formatted(files))['badge.ts']).toContain('const usesAccentColour =\n    label.length');
});

describe('configuration', () => {
  async function optionsIn(files) {
    const root = writeProject({ 'src/a.ts': '', ...files });
    const path = join(root, 'src/a.ts');
    return { path, ours: await createPrettierConfigs(workspaceAt(root))(path) };
  }
  const overrides =
    "overrides: [{ files: '*.ts', options: { tabWidth: 3 } }, { files: 'lib/**', options: { semi: true } }]";

  it.each([
    { 'package.json': '{"prettier":{"semi":false}}' },
    { 'package.json': '{"prettier":"./shared.json"}', 'shared.json': '{"semi":false}' },
    { '.prettierrc': 'semi: false # none\nprintWidth: 90' },
    { '.prettierrc.yml': `semi: false\n${overrides}` },
    { '.prettierrc.json5': "// none\n{ semi: false, quoteProps: 'preserve', }" },
    {
      '.prettierrc.toml': 'semi = false\n[[overrides]]\nfiles = "src/*"\n[overrides.options]\nuseTabs = true',
    },
    { 'prettier.config.mjs': `const config = { semi: false, ${overrides} };\nexport default config;` },
    {
      '.prettierrc.cjs': "module.exports = { ...require('style/base.json'), tabWidth: 3 };",
      'node_modules/style/base.json': '{"semi":false,"tabWidth":5}',
    },
    { '.prettierrc': '{"semi":true}', 'src/.prettierrc': '{"semi":false}' },
    {
      '.prettierrc': '{"printWidth":70}',
      '.editorconfig':
        'root = true\n[*]\nindent_style = space\nindent_size = 4\nmax_line_length = 99\n[*.md]\nindent_size = 1',
    },
    {
      '.prettierrc': '{}',
      '.editorconfig': '[src/**.{js,ts}]\nindent_style = tab\ntab_width = 8\nmax_line_length = 60',
    },
  ])('is read as Prettier reads it: %j', async (files) => {
    const { path, ours } = await optionsIn(files);
    const theirs = await prettier.resolveConfig(path, { editorconfig: true });
    expect(Object.keys(theirs).length).toBeGreaterThan(0);
    expect(ours).toMatchObject(theirs);
  });

  it('has the defaults of the version in use', async () => {
    const { ours } = await optionsIn({ 'package.json': '{"devDependencies":{"prettier":"^2.8.0"}}' });
    expect(ours.trailingComma).toBe('es5');
  });

  it('is never run', async () => {
    const { ours } = await optionsIn({
      '.prettierrc.js': "throw new Error('ran'); module.exports = { semi: false };",
    });
    expect(ours.semi).toBe(false);
  });
});
