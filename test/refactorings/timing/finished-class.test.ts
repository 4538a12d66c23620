import { describe, expect, it } from 'vitest';
import { convert, plan, refusal, tsconfig } from '../../support/project';

const ACCESSOR = 'static instance; static getInstance() { return (Bell.instance ??= new Bell()); }';
const COMMON_JS = { 'tsconfig.json': tsconfig({ module: 'commonjs', strict: false }) };
const LEGACY = {
  'tsconfig.json': tsconfig({ experimentalDecorators: true, useDefineForClassFields: false }),
};

/** What the constructor does, and the code below the class that it depends on. */
const FINISHED_BY = {
  'a helper that is given the class': [
    'this.tune()',
    'function blend(target) { target.prototype.tune = () => 1; }\nblend(Bell);',
  ],
  'a write to its prototype': ['this.tune()', 'Bell.prototype.tune = () => 1;'],
  'a loop over names': ['this.tune()', `['tune'].forEach((name) => { Bell.prototype[name] = () => 1; });`],
  'a registry': ['1', 'const elements = new Map();\nelements.set("x-bell", Bell);'],
  'statics that are assigned': ['Bell.size', 'Object.assign(Bell, { size: 1 });'],
};

const withConstructor = (value, members = '') =>
  `export class Bell {\n  ${members}\n  constructor() { this.sound = ${value}; }\n}\n`;

describe.each(Object.entries(FINISHED_BY))('a class that is finished by %s', (_, [value, below]) => {
  it('has its plain instance made afterwards', () => {
    const files = { 'bell.js': `${withConstructor(value, ACCESSOR)}${below}\n` };
    const result = convert(files, 'Bell', 'plain', {}, { brokenBefore: true });
    expect(result.files['bell.js']).toContain(`${below}\n\nexport const bell = new Bell();`);
    result.run(`import { bell } from './bell'; assert.equal(bell.sound, 1);`);
  });

  it('cannot be eager', () => {
    const note = refusal({ 'bell.js': withConstructor(value) + below }, 'Bell', 'singleton', {
      form: 'eager',
    });
    expect(note.code).toBe('not-yet-initialized');
    expect(below).toContain(note.at.replace('bell.js: ', ''));
  });
});

it.each([
  ['target.prototype.tune = () => 1;', []],
  ['target.getInstance();', ['class-as-value']],
])('warns of a helper only if it may ask for the instance: %s', (body, codes) => {
  const below = `function blend(target) { ${body} }\nblend(Bell);\n`;
  expect(plan({ 'bell.js': withConstructor('1', ACCESSOR) + below }, 'Bell', 'plain').codes).toEqual(codes);
});

it('does not wait for what came after the first caller', () => {
  const below = 'export const first = Bell.getInstance().sound;\nconsole.log(Bell);\n';
  const { files } = convert({ 'bell.js': withConstructor('1', ACCESSOR) + below }, 'Bell', 'plain');
  expect(files['bell.js']).toContain('export const bell = new Bell();\nexport const first = bell.sound;');
});

describe('a module that is loaded below the class', () => {
  const plug = { 'plug.js': 'class Plug { volts = 230; }\nmodule.exports = { Plug };\n' };
  const required = (members) =>
    `class Bell {\n  ${members}\n  plug = new Plug();\n}\nmodule.exports = { Bell };\nconst { Plug } = require('./plug');\n`;
  const imported = (members) => ({
    'bell.ts': `export class Bell {\n  ${members}\n  plug = new Plug();\n}\nimport { Plug } from './plug';\n`,
    'plug.ts': 'export class Plug {}\n',
  });

  it('comes before the plain instance', () => {
    convert({ 'bell.js': required(ACCESSOR), ...plug }, 'Bell', 'plain').run(
      `import all from './bell'; assert.equal(all.bell.plug.volts, 230);`,
    );
    const { files } = convert({ ...imported(ACCESSOR), ...COMMON_JS }, 'Bell', 'plain');
    expect(files['bell.ts']).toMatch(/import .*\n\nexport const bell/);
  });

  it('rules out the eager form, unless its import is hoisted', () => {
    const eager = (files) => plan(files, 'Bell', 'singleton', { form: 'eager' }).status;
    expect(eager({ 'bell.js': required(''), ...plug })).toBe('refused');
    expect(eager({ ...imported(''), ...COMMON_JS })).toBe('refused');
    expect(eager({ ...imported(''), 'tsconfig.json': tsconfig({ module: 'esnext' }) })).toBe('ready');
  });

  it('is waited for if it may patch the class', () => {
    const files = {
      'bell.js': `class Bell {\n  ${ACCESSOR}\n  sound = this.tune();\n}\nmodule.exports = { Bell };\nrequire('./patch');\n`,
      'patch.js': `require('./bell').Bell.prototype.tune = () => 1;\n`,
    };
    convert(files, 'Bell', 'plain', {}, { brokenBefore: true }).run(
      `import all from './bell'; assert.equal(all.bell.sound, 1);`,
    );
  });

  it('is refused if it would copy the instance before there is one', () => {
    const cyclic = `const { Bell } = require('./bell');\nexports.Plug = class { ring() { return Bell.getInstance(); } };\n`;
    expect(refusal({ 'bell.js': required(ACCESSOR), 'plug.js': cyclic }, 'Bell', 'plain')).toMatchObject({
      code: 'not-yet-initialized',
      at: 'plug.js: Bell.getInstance()',
    });
  });
});

describe('a decorated member', () => {
  const eager = (members, config) =>
    plan(
      { 'bell.ts': `declare const marked: any;\nexport class Bell { ${members} }`, ...config },
      'Bell',
      'singleton',
      {
        form: 'eager',
      },
    );

  it.each([
    '@marked unit!: string; title = this.unit;',
    '@marked volume = 1;',
    '@marked ring() {} constructor() { this.ring(); }',
    '@marked ring() {} constructor() { Object.seal(this); }',
  ])('rules out the eager form where decorators run last: %s', (members) => {
    expect(eager(members, LEGACY)).toMatchObject({ status: 'refused', notes: [{ at: 'bell.ts: @marked' }] });
  });

  it('does not if the construction cannot notice it, or if decorators run first', () => {
    expect(eager('volume = 1; @marked ring() {}', LEGACY)).toMatchObject({ status: 'ready', codes: [] });
    expect(eager('@marked volume = 1;', { 'tsconfig.json': tsconfig() })).toMatchObject({
      status: 'ready',
      codes: [],
    });
  });
});
