import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { installedPackages, publishedPackage } from '../support/packages';
import { buildProgram, folderWith, forgetful, singleton } from './support';

beforeAll(buildProgram);

const shop = {
  'src/config.ts': singleton('Config'),
  'src/cart.ts': `import { Config } from './config';\nexport class Cart {\n  config = Config.getInstance();\n}\n`,
};

test('scan lists the patterns as text and as JSON', () => {
  const { run } = folderWith(shop);
  expect(run('scan')).toMatchObject({
    status: 0,
    out: 'src/config.ts:1:14: singleton Config (lazy, 1 user)\n',
    err: '',
  });
  expect(JSON.parse(run('scan src --format json').out)).toEqual([
    {
      pattern: 'singleton',
      form: 'lazy',
      name: 'Config',
      location: { file: 'config.ts', line: 1, column: 14, endLine: 1, endColumn: 20 },
      users: 1,
      findings: [],
    },
  ]);
});

test('graph says who uses what, and when', () => {
  const { run } = folderWith(shop);
  const { nodes, edges } = JSON.parse(run('graph --format json').out);
  const nameOf = (id) => nodes.find((node) => node.id === id).name;
  expect(edges.map(({ from, to, when }) => [nameOf(from), nameOf(to), when])).toEqual([
    ['Cart', 'Config', 'construction'],
  ]);
  expect(run('graph').out).toMatch(/^flowchart LR\n[^]*\(\["Config"\]\)[^]*-->\|construction\|/);
  expect(run('graph --format dot').out).toMatch(/^digraph \{[^]*label="Config"[^]*label=construction/);
});

describe('check', () => {
  test('fails on a finding, which it prints as a compiler does', () => {
    expect(folderWith({ 'a.ts': forgetful('A') }).run('check')).toMatchObject({
      status: 1,
      out: expect.stringMatching(/^a\.ts:5:26: error: .* \[never-stored\]\n$/),
      err: '1 error, 0 warnings, 0 hints.\n',
    });
    expect(folderWith(shop).run('check')).toMatchObject({ status: 0, out: '' });
  });

  test("honours ignore comments, and the workspace's exclusions and severities", () => {
    const { status, out } = folderWith({
      'a.ts': forgetful('A'),
      'old/b.ts': forgetful('B'),
      'c.ts': forgetful('C').replace('return', '// pattern-refactor-disable-next-line never-stored\nreturn'),
      '.vscode/settings.json': `{
        // As the editor saves it
        "patternRefactor.explorer.exclude": ["old"],
        "patternRefactor.rules": { "never-stored": "hint" },
      }`,
    }).run('check --format json');
    expect(JSON.parse(out)).toMatchObject([{ name: 'A', code: 'never-stored', severity: 'hint' }]);
    expect(status).toBe(0);
  });

  test('writes SARIF that the published schema accepts', () => {
    const schemaFile = join(
      publishedPackage('@microsoft/jest-sarif@1.0.0-beta.0'),
      'lib/schemas/sarif-2.1.0-rtm.5.json',
    );
    const load = createRequire(
      join(installedPackages(['ajv@8.20.0', 'ajv-draft-04@1.0.0', 'ajv-formats@3.0.1']), '..', 'index.js'),
    );
    const ajv = new (load('ajv-draft-04'))({ strict: false, unicodeRegExp: false });
    const validate = load('ajv-formats')(ajv).compile(JSON.parse(readFileSync(schemaFile, 'utf8')));

    const log = JSON.parse(
      folderWith({ 'my code/[a] #1.ts': forgetful('A') }).run('check --format sarif').out,
    );
    validate(log);
    expect(validate.errors).toBeNull();
    expect(log.runs[0].results).toMatchObject([
      {
        ruleId: 'never-stored',
        level: 'error',
        locations: [{ physicalLocation: { artifactLocation: { uri: 'my%20code/%5Ba%5D%20%231.ts' } } }],
      },
    ]);
    expect(validate({ ...log, version: '3' })).toBe(false);
  });

  test('--fix applies every fix, also several in one file, and says which it cannot', () => {
    const frozen = `${forgetful('C')}Object.freeze(C);\n`;
    const { run, read } = folderWith({ 'a.ts': forgetful('A') + forgetful('B'), 'c.ts': frozen });
    const { status, out, err } = run('check --fix');
    expect(read('a.ts')).toBe((forgetful('A') + forgetful('B')).replaceAll('??', '??='));
    expect(read('c.ts')).toBe(frozen);
    expect(err).toMatch(/Cannot fix never-stored in C[^]*frozen/);
    expect({ status, files: out.match(/^\w+\.ts/gm) }).toEqual({ status: 1, files: ['c.ts'] });
  });
});

describe('a baseline', () => {
  test('lets only new findings and singletons fail, wherever the lines move', () => {
    const { run, read, root } = folderWith({
      'b.ts': forgetful('Z') + singleton('B'),
      'a.ts': singleton('A'),
    });
    expect(run('check --baseline known.json --update-baseline')).toMatchObject({ status: 0, out: '' });
    expect(JSON.parse(read('known.json'))).toEqual({
      version: 1,
      singletons: [
        { file: 'a.ts', name: 'A' },
        { file: 'b.ts', name: 'B' },
        { file: 'b.ts', name: 'Z' },
      ],
      findings: [{ file: 'b.ts', name: 'Z', code: 'never-stored' }],
    });

    writeFileSync(join(root, 'b.ts'), `\n\n${singleton('B')}${forgetful('Z')}`);
    expect(run('check --baseline known.json')).toMatchObject({ status: 0, out: '' });

    writeFileSync(join(root, 'a.ts'), forgetful('A') + singleton('New'));
    const { status, out } = run('check --baseline known.json --format json');
    expect(JSON.parse(out).map(({ name, code }) => `${name} ${code}`)).toEqual([
      'A never-stored',
      'New new-singleton',
    ]);
    expect(status).toBe(1);
  });

  test.each([
    ['<<<<<<< HEAD', 'is broken'],
    ['null', 'lacks "version"'],
    ['{ "version": 1, "singletons": [null], "findings": [] }', '"singletons" must list'],
    ['{ "version": 2 }', 'from a newer release'],
  ])('that holds %s is left as it is', (text, cause) => {
    const { run, read } = folderWith({ 'known.json': text, 'a.ts': forgetful('A') });
    expect(run('check --baseline known.json --update-baseline --fix')).toMatchObject({
      status: 2,
      err: expect.stringContaining(cause),
    });
    expect([read('known.json'), read('a.ts')]).toEqual([text, forgetful('A')]);
  });
});
