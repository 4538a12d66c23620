// Forms that take more than one statement, or more than one file, to tell from their look-alikes.
import { describe, expect, test } from 'vitest';
import { inEveryStyle, listedInEveryStyle } from './listing';

async function expectListed(files, expected) {
  expect(await listedInEveryStyle(files)).toEqual(inEveryStyle(expected));
}

describe('a client on the global object', () => {
  const fill = 'if (!global.db) { global.db = new Client(); }';
  const connect = (home) =>
    `let client;\nlet ready;\nif (isDevelopment) { if (!${home}.ready) { client = new Client(); ${home}.ready = client.connect(); } ready = ${home}.ready; } else { client = new Client(); ready = client.connect(); }\nexport default ready;`;

  test.each([
    ['prisma', `let prisma;\n${fill}\nprisma = global.db;\nexport default prisma;`],
    [
      'prisma',
      `let prisma;\nif (isProduction) { prisma = new Client(); } else { ${fill} prisma = global.db; }\nexport { prisma };`,
    ],
    ['db', `${fill}\nexport default global.db;`],
    ['db', `${fill}\nmodule.exports = global.db;`],
    ['ready', connect('global')],
    ['ready', `const globalWithClient = global as any;\n${connect('globalWithClient')}`],
  ])('goes by %s in %s', (name, source) =>
    expectListed(`import { Client } from 'x';\n${source}`, [`singleton global ${name}`]),
  );
});

describe('a class with an exported instance', () => {
  const api = 'export default class Api {}\nexport const api = new Api();';
  const common = 'class Api {}\nmodule.exports = Api;\nmodule.exports.api = new Api();';
  const user = (clause, from, name = 'Client') =>
    `import ${clause} from '${from}';\nexport const make = () => new ${name}();`;

  test.each([
    { 'a.ts': api, 'all.ts': `export { default } from './a';`, 'b.ts': user('Client', './all') },
    {
      'a.ts': api,
      'all.ts': `export { default as Client } from './a';`,
      'b.ts': user('{ Client }', './all'),
    },
    { 'a.ts': api, 'all.ts': `import It from './a';\nexport default It;`, 'b.ts': user('Client', './all') },
    {
      'a.ts': api,
      'all.ts': `import Client from './a';\nexport { Client };`,
      'b.ts': user('{ Client }', './all'),
    },
    { 'api/index.ts': api, 'api/b.ts': user('Client', '.') },
    { 'a.ts': api, 'b.ts': user('Client, { api }', './a') },
    { 'a.ts': api, 'b.ts': user('* as all', './a', 'all.default') },
    {
      'a.ts': api,
      'b.ts': user('Client', '@sdk'),
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@sdk": ["./a.ts"] } } }',
    },
    { 'a.ts': api.replace('default ', ''), 'b.ts': user('{ Api as client }', './a', 'client') },
    { 'a.ts': api, 'b.ts': `export const make = async () => new (await import('./a')).default();` },
    { 'a.js': common, 'b.js': `exports.make = () => new (require('./a'))();` },
    {
      'a.js': common,
      'all.js': `module.exports = require('./a');`,
      'b.js': `const Client = require('./all');\nexports.make = () => new Client();`,
    },
  ])('is no singleton if it is constructed elsewhere: %j', (files) => expectListed(files, []));

  test('is one if the other import is of another class', () =>
    expectListed(
      { 'a.ts': api, 'other/a.ts': 'export default class Other {}', 'b.ts': user('Client', './other/a') },
      ['singleton module Api'],
    ));
});

test.each([
  ['@nestjs/common', '{ scope: Scope.REQUEST }', 'options', false],
  ['@nestjs/common', '{ scope: Scope.REQUEST }', '{ ...options, durable: true }', false],
  ['@nestjs/common', '{}', 'imported', false],
  ['@nestjs/common', '{ scope: Scope.DEFAULT }', 'options', true],
  ['@nestjs/common', '{ durable: false }', '{ ...options }', true],
  ['@angular/core', `{ providedIn: 'root' }`, 'options', true],
  ['@angular/core', `{ providedIn: 'any' }`, 'options', false],
])('Injectable of %s reads the options %s through %s', (from, options, argument, isListed) =>
  expectListed(
    `import { Injectable, Scope } from '${from}';\nimport { imported } from './b';\nconst options = ${options};\n@Injectable(${argument})\nexport class A {}`,
    isListed ? ['singleton di A'] : [],
  ),
);

describe('constants of a class', () => {
  const color = (members) =>
    `export class Color { ${['RED', 'GREEN', 'BLUE', 'BLACK', 'WHITE'].map((name) => `static readonly ${name} = new Color('${name}');`).join(' ')} private constructor(readonly name: string) {} ${members} }`;
  const values = 'static values() { return [Color.BLACK, Color.WHITE]; }';
  const choose = (fallback) =>
    `static of(name) { switch (name) { case 'black': return Color.BLACK; default: return ${fallback}; } }`;

  test.each([
    choose('Color.WHITE'),
    `${values} static of(name) { return Color.values().find((color) => color.name === name); }`,
    `${values} static of(name) { for (const color of this.values()) if (color.name === name) return color; }`,
  ])('are a fixed multiton with %s', (members) => expectListed(color(members), ['multiton fixed Color']));

  test.each([
    values,
    choose('new Color(name)'),
    `${choose('Color.WHITE')} darker() { return new Color('dark'); }`,
    `static of(name) { return others.find((other) => other.name === name); }`,
  ])('are none with %s', (members) => expectListed(color(members), []));
});

describe('a set of idle objects', () => {
  test.each([
    'let [item] = this.idle;',
    'let item = [...this.idle][0];',
    'let item = Array.from(this.idle).pop();',
  ])('is a pool with %s', (take) =>
    expectListed(
      `export class Links { idle = new Set(); busy = new Set(); acquire() { ${take} if (item) this.idle.delete(item); else item = new Link(); this.busy.add(item); return item; } release(item) { this.busy.delete(item); this.idle.add(item); } }`,
      ['pool generic Links'],
    ),
  );

  test('is none if its first entry is only looked at', () =>
    expectListed(
      'export class Tabs { all = new Set(); first() { const [tab] = this.all; return tab ?? new Tab(); } add(tab) { this.all.add(tab); } }',
      [],
    ));
});
