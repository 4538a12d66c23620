import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import { plan, writeProject } from '../support/project';

export const config = 'export class Config {\n  value = 1;\n}\n';
export const declared = 'export declare class Config {\n  value: number;\n}\n';
export const caller = (specifier) =>
  `import { Config } from '${specifier}';\nexport const made = new Config();\n`;
export const barrel = (specifier) => `export * from '${specifier}';\n`;

/** Converts the first file's class, with a test as any caller. Objects are written as JSON. */
export function outcome(layout, { links = {}, ...where } = {}) {
  const files = Object.fromEntries(
    Object.entries(layout).map(([name, text]) => [
      name,
      typeof text === 'string' ? text : JSON.stringify(text),
    ]),
  );
  const root = writeProject(files);
  for (const [link, target] of Object.entries<string>(links)) {
    mkdirSync(dirname(join(root, link)), { recursive: true });
    symlinkSync(join(root, target), join(root, link), 'junction');
  }
  const { status, changes, notes } = plan(
    files,
    'Config',
    'singleton',
    { tests: 'rewrite' },
    { root, ...where },
  );
  expect(status).toBe('ready');
  const others = notes
    .filter(({ code }) => /^(?:skipped-file|bad-config|template-.*)$/.test(code))
    .map(({ code, at }) => `${code} ${at}`);
  return {
    callers: changes
      .filter(({ original }) => original.includes('new '))
      .map(({ path }) => relative(root, path).replaceAll('\\', '/')),
    ...(others.length > 0 && { others }),
    unresolved: notes.filter(({ code }) => code === 'unresolved-import').map(({ at }) => at),
  };
}
