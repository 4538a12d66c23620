import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { code, convert, plan, refusal, run, tsconfig } from '../../support/project';

describe('a JavaScript base whose subclass has a create() of another signature', () => {
  const source = code`
    export class Zone {
      offset = 0;
    }
    export class NamedZone extends Zone {
      /** @param {string} name */
      static create(name) {
        return Object.assign(new NamedZone(), { name });
      }
    }
    export const zones = [new Zone(), NamedZone.create('UTC')];
  `;

  it('is refused where the project checks it', () => {
    const files = { 'zone.js': source, 'jsconfig.json': tsconfig({ checkJs: true }) };
    expect(refusal(files, 'Zone', 'factory').code).toBe('inherited-clash');
  });

  it('is converted where it does not, and each class keeps its own', () => {
    const { changes, codes } = plan({ 'zone.js': source }, 'Zone', 'factory');
    expect(codes).toEqual(['open-constructor']);
    const script =
      "import { NamedZone, zones } from './zone'; console.log(zones.map((z) => z instanceof NamedZone).join());";
    expect(run({ 'zone.js': applyEdits(source, changes[0].edits) }, script)).toBe('false,true');
  });
});

describe('a create() that a subclass inherits from above the class', () => {
  const project = (rest) => ({
    'a.js': `class Model { static create() { return new this(); } }\nexport class A extends Model {}\n${rest}`,
  });

  it.each([
    ['B.create', 'export class B extends A {}\nB.create();'],
    ['C.create', 'class B extends A {}\nexport class C extends B {}\nC.create();'],
    ['this.create', 'export class B extends A { static make() { return this.create(); } }'],
    ['super.create', 'export class B extends A { static create() { return super.create(); } }'],
  ])('is not taken from %s', (at, rest) => {
    expect(refusal(project(rest), 'A', 'factory')).toMatchObject({
      code: 'inherited-clash',
      at: `a.js: ${at}`,
    });
  });

  it('is no obstacle below a subclass that has its own', () => {
    const rest =
      'class B extends A { static create() { return new this(); } }\nexport class C extends B {}\nexport const c = C.create();';
    convert(project(rest), 'A', 'factory').run("import { C, c } from './a'; assert.ok(c instanceof C);");
  });
});
