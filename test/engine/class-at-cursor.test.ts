import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { classNamedAt } from '../../src/engine/class-at-cursor';
import { lineColumnAt } from '../../src/syntax/positions';
import { workspaceAt, writeProject } from '../support/project';

const others = {
  'quiet.ts': 'export class Quiet { static LEVEL = 1; }\nexport interface Shape {}\nexport default class {}',
  'index.ts': "export * from './quiet';",
  'legacy.js': 'module.exports = class Legacy {};',
  'node_modules/lib/index.d.ts': 'export class Lib {}',
};

/** What is named at `|`. */
function named(marked, name = 'main.ts') {
  const text = marked.replace('|', '');
  const root = writeProject({ ...others, [name]: text });
  const position = lineColumnAt(text, marked.indexOf('|'));
  const found = classNamedAt(workspaceAt(root), { path: `${root}/${name}`, position }, () => {});
  return found?.origin === 'workspace'
    ? `${basename(found.header.path)} ${found.outline.name}`
    : found?.origin;
}

it.each([
  ["import { Quiet } from './quiet'; class Service { quiet = new |Quiet(); }", 'quiet.ts Quiet'],
  ["import type { Quiet } from './index'; let quiet: |Quiet[];", 'quiet.ts Quiet'],
  ["import { |Quiet as Other } from './quiet';", 'quiet.ts Quiet'],
  ["import { Quiet as |Other } from './quiet';", 'quiet.ts Quiet'],
  ["export { |Quiet } from './quiet';", 'quiet.ts Quiet'],
  ["import * as all from './index'; new all.|Quiet();", 'quiet.ts Quiet'],
  ["import { Quiet } from './quiet'; class Loud extends |Quiet {}", 'quiet.ts Quiet'],
  ["import { Quiet } from './quiet'; |Quiet.LEVEL;", 'quiet.ts Quiet'],
  ["import |Anonymous from './quiet';", 'quiet.ts default'],
  ['const Local = class {}; class Service { local?: InstanceType<typeof |Local> }', 'main.ts Local'],
  ['class Service { cache = new |Map(); }', 'library'],
  ['class Service { now?: |Date; }', 'library'],
  ["import { Lib } from 'lib'; class Service { lib = new |Lib(); }", 'library'],
  ["import { Gone } from './gone'; class Service { gone?: |Gone; }", 'library'],
  ["import { Shape } from './quiet'; class Service { shape?: |Shape; }", undefined],
  ["import { Quiet } from './quiet'; class Service { level = Quiet.|LEVEL; }", undefined],
  ['class Quiet {} class Service<Quiet> { value?: |Quiet; }', undefined],
  ["class Quiet {} class Service { text = '|Quiet'; }", undefined],
  ['class Quiet {} class Service { // |Quiet\n Quiet = 1; }', undefined],
  ['class Service { // |Map\n cache = 1; }', undefined],
  ['class Service { cache = new /* |Note */ Map(); }', undefined],
])('%s', (marked, expected) => {
  expect(named(marked)).toBe(expected);
});

it('follows require', () => {
  expect(named("const Old = require('./legacy'); new |Old();", 'main.js')).toBe('legacy.js Legacy');
});
