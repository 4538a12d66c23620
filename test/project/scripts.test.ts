// Scripts whose top-level names are globals, though they look like modules.
import { describe, expect, test } from 'vitest';
import { openProject } from '../../src/project/project';
import { locateClass } from '../../src/engine/locate';
import { subjectOf } from '../../src/analysis/subject';
import { isHarmless } from '../../src/refactorings/verify';
import { convert, plan, refusal, workspaceAt, writeProject } from '../support/project';

const REQUIRE = "const { ipcRenderer } = require('electron');\n";
const CLASS = 'class Store {\n  value = 1;\n}\n';
const SINGLETON =
  'class Store {\n  static #instance;\n  static getInstance() {\n    return (Store.#instance ??= new Store());\n  }\n}\n';
const GUARDED = "if (typeof module !== 'undefined') module.exports = Store;\n";
const PAGE = { 'index.html': '<script src="./a.js"></script><script src="b.js"></script>' };

const notesOf = (files, name = 'Store') =>
  plan(files, name, 'singleton').notes.map(({ code, at }) => `${code} ${at}`);

describe('a class in a script that calls require', () => {
  test('has its callers rewritten in TypeScript, where it is a global', () => {
    const { files } = convert({ 'a.ts': REQUIRE + CLASS, 'b.ts': 'new Store();' }, 'Store', 'singleton');
    expect(files['b.ts']).toBe('Store.getInstance();');
  });

  test.each([
    ['exports nothing', '', {}],
    ['exports it if it can', 'try {\n  module.exports = Store;\n} catch {}', {}],
    ['exports it, and is loaded by a page', 'module.exports = Store;', PAGE],
  ])('has its likely callers pointed out if the script %s', (_, ending, page) => {
    const files = { 'a.js': REQUIRE + CLASS + ending, 'b.js': 'new Store();', ...page };
    expect(notesOf(files)).toEqual(['unfollowed-caller b.js: new Store()']);
  });

  test('does not lose the accessor that another script calls', () => {
    const files = { 'a.js': REQUIRE + SINGLETON, 'b.js': 'Store.getInstance();' };
    expect(refusal(files, 'Store', 'plain')).toMatchObject({
      code: 'indirect-use',
      at: 'b.js: Store.getInstance',
    });
  });

  test.each([
    ['an import', { 'b.js': "function f() {\n  const { Store } = require('x');\n  new Store();\n}" }],
    ['a parameter', { 'b.js': '(Store) => new Store();' }],
    ['a property', { 'b.js': 'new lib.Store();' }],
    ['the class of a plain script', { 'b.js': 'new Store();', 'c.js': CLASS }],
  ])('is not taken for %s', (_, others) => {
    expect(notesOf({ 'a.js': REQUIRE + CLASS, ...others })).toEqual([]);
  });

  test('is not taken for a built-in, unless a page loads it', () => {
    const files = { 'a.js': `${REQUIRE}class Worker {}`, 'b.js': "new Worker('w.js');" };
    expect(notesOf(files, 'Worker')).toEqual([]);
    expect(notesOf({ ...files, ...PAGE }, 'Worker')).toEqual(["unfollowed-caller b.js: new Worker('w.js')"]);
  });
});

describe('the names that the compiler hides in a script with a guarded export', () => {
  test('are there for a script that calls require', () => {
    const files = { 'a.js': SINGLETON + GUARDED, 'b.js': `${REQUIRE}Store.getInstance().run();` };
    const { changes } = plan(files, 'Store', 'plain');
    expect(changes?.find(({ path }) => path.endsWith('b.js')).edits).toMatchObject([{ text: 'store' }]);
  });

  test.each([
    [2304, "Cannot find name 'Store'.", true],
    [2339, "Property 'getInstance' does not exist on type 'typeof Store'.", true],
    [2304, "Cannot find name 'other'.", false],
    [2552, "Cannot find name 'store'. Did you mean 'Store'?", false],
    [2339, "Property 'getInstance' does not exist on type 'typeof Other'.", false],
    [2339, "Property 'value' does not exist on type 'Promise<Store>'.", false],
  ])('excuse error %i, %s: %s', (code, message, expected) => {
    const root = writeProject({ 'a.js': CLASS + GUARDED, 'b.js': 'new Store();' });
    const project = openProject(workspaceAt(root), () => {});
    const subject = subjectOf(
      project,
      project.wrap(locateClass(project, { path: `${root}/a.js`, className: 'Store' })),
    );
    const error = { code, message, place: { path: `${root}/b.js` } };
    expect(isHarmless(subject, error, { edits: [] })).toBe(expected);
  });
});
