import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wholeFile } from '../../src/patterns/filter/excerpt';
import { FORMS } from '../../src/patterns/forms/all';
import { candidatesIn, scanFile } from '../../src/patterns/scan-file';
import { expand, languages, snippetsFor } from '../snippets/definitions';

test.each(languages)(
  'an excerpt of a long $language file gives what the whole file does',
  ({ language, extension }) => {
    const otherCode = readFileSync('scripts/build.mjs', 'utf8').replace(/^#!.*/, '');
    const shown = (candidates) =>
      candidates.map(({ pattern, form, declared, target }) => [pattern, form, declared ?? target]);
    for (const { body } of snippetsFor(language)) {
      const path = `/a.${extension}`;
      const text = `${otherCode}\n${expand(body)}\n${'use(`}${a}`, /[{]/, a / 2);\n'.repeat(100)}`;
      expect(shown(scanFile(path, text).candidates)).toEqual(
        shown(candidatesIn(wholeFile(path, text), FORMS)),
      );
    }
  },
);
