import assert from 'node:assert/strict';
import { join } from 'node:path';
import ts from 'typescript';
import { planConversion } from '../../../src/engine/plan';
import { applyEdits } from '../../../src/syntax/text-edits';
import { compileErrors, tsconfig, workspaceAt, writeProject } from '../../support/project';

export const STRICTEST = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  exactOptionalPropertyTypes: true,
  declaration: true,
};

/**
 * Pools the class `Item` of each of several modules that import nothing, and compiles them all in one go. A module is
 * its source, or `{ source, options }`. Gives a function that takes a module's name and fails if it is not sound.
 */
export function poolEach(modules, compilerOptions = {}, extension = 'ts') {
  const config = { 'tsconfig.json': tsconfig({ allowJs: extension !== 'ts', ...compilerOptions }) };
  const entries = Object.entries(modules).map(([name, module], index) => ({
    name,
    file: `item${index}.${extension}`,
    ...(typeof module === 'string' ? { source: module } : module),
  }));
  const filesOf = (field) => ({
    ...config,
    ...Object.fromEntries(entries.map((entry) => [entry.file, entry[field]])),
  });
  const root = writeProject(filesOf('source'));
  const workspace = workspaceAt(root);
  for (const entry of entries) {
    const request = {
      path: join(root, entry.file),
      className: 'Item',
      conversion: 'pool',
      options: entry.options,
    };
    entry.plan = planConversion(workspace, request, () => {});
    entry.text = applyEdits(entry.source, entry.plan.changes?.[0].edits ?? []);
  }
  const errors = compileErrors(filesOf('text'));
  const old = errors.length > 0 && extension !== 'ts' ? compileErrors(filesOf('source')) : [];

  return (name) => {
    const { file, source, text, plan } = entries.find((entry) => entry.name === name);
    const textAt = ({ start, end }) => source.slice(start, end);
    const notes = (plan.warnings ?? plan.reasons).map((note) => ({
      ...note,
      at: textAt(note.place),
      places: [note.place, ...(note.otherPlaces ?? [])].map(textAt),
    }));
    const added = errors.filter((error) => error.startsWith(`/${file} `) && !old.includes(error));
    assert.equal(added.length, 0, `${added.join('\n')}\n${text}`);
    const load = (code) => evaluate(code, file, JSON.parse(config['tsconfig.json']).compilerOptions);
    return {
      status: plan.status,
      text,
      notes,
      codes: notes.map(({ code }) => code),
      before: () => load(source),
      after() {
        assert.equal(plan.status, 'ready', `${notes[0]?.message}\n${source}`);
        return load(text);
      },
    };
  };
}

function evaluate(code, fileName, options) {
  const compilerOptions = { ...options, module: 'commonjs', declaration: false, ignoreDeprecations: '6.0' };
  const module = { exports: {} };
  const { outputText } = ts.transpileModule(code, { compilerOptions, fileName });
  new Function('module', 'exports', outputText)(module, module.exports);
  return module.exports;
}

/** All that can be told of an object: its keys in order, how each is defined, and what its `peek()` shows. */
export function appearanceOf(object) {
  const properties = Reflect.ownKeys(object).map((key) => {
    const { value, enumerable, writable, get } = Object.getOwnPropertyDescriptor(object, key);
    return [
      String(key),
      enumerable,
      writable ?? Boolean(get),
      JSON.stringify(value, readable) ?? typeof value,
    ];
  });
  return { properties, hidden: JSON.stringify(object.peek?.(), readable) };
}

function readable(_key, value) {
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'function' || value === undefined ? typeof value : value;
}

/**
 * Takes one object through its lives, an argument list each, and lets `dirty()` spoil it in between. Each time it
 * has to look just as the original class's new object does.
 */
export function assertRenewed(conversion, lives) {
  const [Original, { Item, spoil }] = [conversion.before().Item, conversion.after()];
  let previous;
  for (const args of lives) {
    const item = Item.acquire(...args);
    assert.ok(!previous || item === previous, `It is not reused:\n${conversion.text}`);
    const [actual, expected] = [item, new Original(...args)].map(appearanceOf);
    assert.deepEqual(actual, expected, `${JSON.stringify({ args, actual, expected })}\n${conversion.text}`);
    item.dirty?.();
    spoil?.(item);
    Item.release((previous = item));
  }
}
