import { expect, it } from 'vitest';
import { outlineClasses } from '../../../src/engine/outline';
import { likelyIdentity } from '../../../src/refactorings/multiton/identity';
import { code, convert, plan, refusal } from '../../support/project';

const link = (parameter, ...args) => ({
  'link.ts': code`
    export class Link {
      constructor(${parameter}) {}
    }
    export const links = () => [${args.map((argument) => `new Link(${argument})`).join(', ')}];
  `,
});
const OPTIONS = 'readonly options: { name: string; retries?: number }';

it('keys by a property, which the helpers take by itself', () => {
  const given = link(OPTIONS, "{ name: 'a' }", "{ name: 'a' }", "{ name: 'b' }");
  const { files, codes, run } = convert(given, 'Link', 'multiton', { keys: ['options.name'] });
  expect(codes).toEqual([]);
  expect(files['link.ts']).toContain('new Map<string, Link>()');
  run(`import { Link, links } from './link';
    const [a, again, b] = links();
    assert.deepEqual([a === again, a === b, Link.deleteInstance('a'), Link.hasInstance('a')], [true, false, true, false]);`);
});

it.each([
  ["{ name = 'main' }: { name?: string } = {}", 'options.name', '', "{ name: 'main' }", "{ name: 'b' }"],
  ['options?: { db?: { host: string } }', 'options.db.host', '', '{}', "{ db: { host: 'b' } }"],
  ['options?: { default: number }', 'options.default', '{ default: 1 }', '{ default: 1 }', ''],
])('keys constructor(%s) by %s', (parameter, key, ...args) => {
  convert(link(parameter, ...args), 'Link', 'multiton', { keys: [key] }).run(`import { links } from './link';
    const [a, again, b] = links();
    assert.deepEqual([a === again, a === b], [true, false]);`);
});

it('warns where callers differ in a property that is no key', () => {
  const given = link(OPTIONS, "{ name: 'a' }", "{ name: 'b', retries: 1 }", "{ name: 'a', retries: 3 }");
  expect(plan(given, 'Link', 'multiton', { keys: ['options.name'] }).notes).toMatchObject([
    { code: 'ignored-arguments', at: "link.ts: { name: 'a' }" },
    { code: 'ignored-arguments', at: "link.ts: { name: 'a', retries: 3 }" },
  ]);
});

it.each([
  [OPTIONS, "{ retries: 1, name: 'a' }", 'Key it by options.name.'],
  ['parts: number[]', '[1]', 'Pass a value that repeats'],
])('gives a remedy that constructor(%s) allows', (parameter, argument, remedy) => {
  expect(plan(link(parameter, argument), 'Link', 'multiton').notes[0].message).toContain(remedy);
});

it.each([
  [{ keys: ['options.nmae'] }, 'Choose from name, retries.'],
  [{ keys: ['options.name()'] }, 'is not a parameter followed by property names'],
  [{ name: 'get it' }, 'must be a JavaScript identifier'],
  [{ name: 'hasInstance' }, 'Choose another name.'],
  [{ name: 'prototype' }, 'Choose another name.'],
])('refuses %j', (options, message) => {
  const note = refusal(link(OPTIONS), 'Link', 'multiton', options);
  expect([note.code, note.message]).toEqual(['bad-option', expect.stringContaining(message)]);
});

it('takes a name for the accessor, and leaves the helpers out, so that their names may be taken', () => {
  const source = `export class Log { constructor(id: string) {} static hasInstance() {} }\nexport const log = new Log('a');`;
  const { files, run } = convert({ 'log.ts': source }, 'Log', 'multiton', { name: 'for', helpers: false });
  expect(files['log.ts']).not.toMatch(/getInstance|deleteInstance/);
  run(`import { Log, log } from './log'; assert.equal(Log.for('a'), log);`);
});

it('takes a name for the factory method, so that create may be taken', () => {
  const source = `export class Log { static create() {} }\nexport const log = new Log();`;
  expect(convert({ 'log.ts': source }, 'Log', 'factory', { name: 'of' }).files['log.ts']).toContain(
    '= Log.of();',
  );
});

it.each([
  ['constructor(level: number, name: string) {}', ['name']],
  ['constructor(client: Client, userId: string) {}', ['userId']],
  ['constructor(host: string, port: number, secure: boolean) {}', ['host', 'port']],
  ['constructor(options: Options) {}', ['options.url']],
  ['constructor({ retries, id }) {}', ['options.id']],
  ['constructor(settings) { this.table = settings.tableName; }', ['settings.tableName']],
  ['constructor(x: number, grid: number) {}', []],
])('proposes a key for %s', (constructor, keys) => {
  const [{ keyCandidates }] = outlineClasses(
    '/a.ts',
    `interface Options { url: string }\nclass A { ${constructor} }`,
  );
  expect(likelyIdentity(keyCandidates)).toEqual(keys);
});
