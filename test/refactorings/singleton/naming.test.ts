import { describe, expect, it } from 'vitest';
import { accessorConventionNear } from '../../../src/engine/accessor-convention';
import { outlineClasses } from '../../../src/engine/outline';
import { singletonDescriptor } from '../../../src/refactorings/singleton/descriptor';
import { convert, refusal, workspaceAt, writeProject } from '../../support/project';
import { COUNTS_ON, projectOf, STYLES } from './styles';

const counter = (use, parameters = '', extension = 'ts') =>
  projectOf([
    `counter.${extension}`,
    use,
    `export class Counter {\n  count = 1;\n  constructor(${parameters}) {}\n}\n`,
  ]);

describe('the accessor of a new singleton', () => {
  it.each([
    [{ name: 'shared' }, 'Counter.shared().count'],
    [{ name: 'instance' }, 'Counter.instance().count'],
    [{ getter: true }, 'Counter.instance.count'],
    [{ getter: true, name: 'Instance', form: 'eager', testSeam: true }, 'Counter.Instance.count'],
    [{ getter: true, form: 'global' }, 'Counter.instance.count'],
  ])('follows %j', (options, use) => {
    for (const extension of ['ts', 'js']) {
      const result = convert(counter('new Counter()', '', extension), 'Counter', 'singleton', options);
      expect(result.files[`main.${extension}`]).toContain(use);
      result.run(COUNTS_ON);
    }
  });

  it.each([
    ['(new Counter)', '', 'lazy', '(Counter.instance).count'],
    ['new Counter()', 'public step = 1', 'lazy', 'Counter.instance.count'],
    ['new Counter(2)', 'public step: number', 'eager', 'Counter.instance.count'],
  ])('is a getter for %s', (use, parameters, form, expected) => {
    const result = convert(counter(use, parameters), 'Counter', 'singleton', { getter: true, form });
    expect(result.files['main.ts']).toContain(expected);
    result.run(COUNTS_ON);
  });

  it('is read with void where the instance was only made', () => {
    const { files } = convert({ 'a.ts': 'export class A {}\nnew A();\n' }, 'A', 'singleton', {
      getter: true,
    });
    expect(files['a.ts']).toContain('\nvoid A.instance;\n');
  });

  it('is named in a class of statics too', () => {
    const files = projectOf(['counter.ts', 'Counter', 'export class Counter {\n  static count = 1;\n}\n']);
    const result = convert(files, 'Counter', 'singleton', { getter: true, name: 'current' });
    expect(result.files['main.ts']).toContain('Counter.current.count');
    result.run(COUNTS_ON);
  });

  it('gets round a getInstance that means something else', () => {
    const files = {
      'a.ts': 'export class A {\n  n = 1;\n  static getInstance() { return 1; }\n}\nnew A();\n',
    };
    expect(refusal(files, 'A', 'singleton').code).toBe('name-clash');
    expect(convert(files, 'A', 'singleton', { name: 'shared' }).files['a.ts']).toContain('A.shared();');
  });

  it.each([
    [{ getter: true }, counter('new Counter(2)', 'public step = 1'), 'main.ts: new Counter(2)'],
    [{ getter: true, form: 'async' }, counter('new Counter()'), 'counter.ts: Counter'],
    [{ getter: true }, { 'counter.ts': 'export class Counter<T> { last?: T; }' }, 'counter.ts: Counter'],
    [{ name: 'resetInstance', testSeam: true }, counter('new Counter()'), 'counter.ts: Counter'],
  ])('refuses %j', (options, files, at) => {
    expect(refusal(files, 'Counter', 'singleton', options)).toMatchObject({ code: 'bad-option', at });
  });

  it('is not renamed in silence where it exists', () => {
    const { codes } = convert(projectOf(STYLES['an if']), 'Counter', 'singleton', {
      name: 'one',
      testSeam: true,
    });
    expect(codes).toEqual(['unused-option']);
  });
});

describe("a plain class's instance", () => {
  it('takes the name that is given', () => {
    const result = convert(projectOf(STYLES['an if']), 'Counter', 'plain', { name: 'tally' });
    expect(result.files['main.ts']).toContain(`import { tally } from './counter';`);
    result.run(COUNTS_ON);
  });

  it.each(['Counter', 'class'])('cannot be called %s', (name) => {
    expect(refusal(projectOf(STYLES['an if']), 'Counter', 'plain', { name })).toMatchObject({
      code: 'name-clash',
      message: expect.stringContaining('such as counter'),
    });
  });
});

describe("the project's convention", () => {
  const singleton = (name, accessor) =>
    `export class ${name} { private static one?: ${name}; static ${accessor}() { return (${name}.one ??= new ${name}()); } }`;

  function conventionOf(files) {
    const root = writeProject(files);
    return accessorConventionNear(workspaceAt(root), `${root}/src/next.ts`, () => {});
  }

  async function proposalsFor(source, convention) {
    const prompter = { pickOne: async (_, __, initial) => initial, identifier: async (_, value) => value };
    const [outline] = outlineClasses('/next.ts', source);
    const context = { outline, label: 'Next', defaults: {}, chosen: {}, convention: async () => convention };
    for (const option of ['getter', 'name'])
      context.chosen[option] = await singletonDescriptor.options[option].ask(prompter, context);
    return context.chosen;
  }

  it('is that of most of its singletons, tests apart', () => {
    expect(
      conventionOf({
        'src/a.ts': singleton('A', 'shared'),
        'lib/b.ts': singleton('B', 'get Instance'),
        'lib/c.ts': singleton('C', 'get Instance'),
        'src/d.test.ts': singleton('D', 'shared') + singleton('E', 'shared'),
      }),
    ).toEqual({ name: 'Instance', getter: true, example: 'B' });
  });

  it("is not a name that repeats the class's", () => {
    expect(conventionOf({ 'src/a.ts': singleton('Logger', 'getLogger') })).toBeUndefined();
  });

  it('is proposed where it can be followed', async () => {
    const usual = { name: 'Instance', getter: true, example: 'B' };
    expect(await proposalsFor('class Next {}', usual)).toEqual({ getter: true, name: 'Instance' });
    expect(await proposalsFor('class Next { constructor(url) {} }', usual)).toEqual({ name: 'getInstance' });
    expect(await proposalsFor('class Next {}', undefined)).toEqual({ getter: false, name: 'getInstance' });
  });
});
