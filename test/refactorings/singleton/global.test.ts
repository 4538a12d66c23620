import { describe, expect, it } from 'vitest';
import { convert, refusal, run, tsconfig } from '../../support/project';

const GLOBAL = { form: 'global' };
const SOURCE = 'export class Bus {\n  count = 0;\n}\n';
const keyIn = (text) => /Symbol\.for\('(.*)'\)/.exec(text)[1];

describe('a global singleton', () => {
  it.each(['ts', 'js'])('is shared by a second copy of its %s module, and not by a namesake', (extension) => {
    const [bus, other] = ['bus', 'other'].map((stem) => {
      const file = `${stem}.${extension}`;
      return convert({ [file]: SOURCE }, 'Bus', 'singleton', GLOBAL).files[file];
    });
    run(
      { [`a.${extension}`]: bus, [`copy.${extension}`]: bus, [`other.${extension}`]: other },
      `import * as a from './a'; import * as copy from './copy'; import * as other from './other';
       assert.notEqual(a.Bus, copy.Bus);
       assert.equal(a.Bus.getInstance(), copy.Bus.getInstance());
       assert.notEqual(a.Bus.getInstance(), other.Bus.getInstance());`,
    );
  });

  it.each([
    [
      'its package',
      { 'libs/x/package.json': '{"name":"@acme/x"}', 'libs/x/src/bus.ts': SOURCE },
      '@acme/x/src/bus.ts#Bus',
    ],
    ['the workspace', { 'src/bus.ts': SOURCE }, 'src/bus.ts#Bus'],
    [
      'its function',
      { 'bus.ts': 'export function make() { class Bus { n = 0; } return new Bus(); }' },
      'bus.ts#make.Bus',
    ],
  ])('takes its key from %s', (_, files, key) => {
    expect(keyIn(Object.values(convert(files, 'Bus', 'singleton', GLOBAL).files).join())).toBe(key);
  });

  it("gives way to the file's own Record and the class's own names", () => {
    const source =
      'export interface Record { id: 1 }\nexport class Bus {\n  static registry = 1;\n  n = 0;\n}\n';
    convert({ 'bus.ts': source }, 'Bus', 'singleton', GLOBAL).run(
      `import { Bus } from './bus'; assert.equal(Bus.getInstance(), Bus.getInstance()); assert.equal(Bus.registry, 1);`,
    );
  });

  it('refuses where there is no Symbol to be had', () => {
    const old = { 'bus.ts': SOURCE, 'tsconfig.json': tsconfig({ lib: ['es5'] }) };
    expect(refusal(old, 'Bus', 'singleton', GLOBAL).code).toBe('old-library');
    expect(refusal({ 'bus.ts': `class Symbol {}\n${SOURCE}` }, 'Bus', 'singleton', GLOBAL).code).toBe(
      'name-clash',
    );
  });
});
